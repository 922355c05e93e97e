import fc from 'fast-check';
import { element, serialize, text } from '@ckeditor5-redline/document';

const WORDS = 'rent is due on the first day of each month tenant owner shall repair notice deposit 50 café 合同 🙋 . ,'.split( ' ' );
const IMAGE = { src: 'data:image/gif;base64,R0lGODlhAQABAAAAACw=' };

/**
 * A random document and a randomly edited copy of it, as two strings.
 *
 * @param isWild Whether to use all of HTML, and not only what an editor holds.
 */
export function editedHtml( isWild ) {
	return fc.tuple( fc.noBias( fc.integer() ), fc.integer( { min: 1, max: 6 } ), fc.integer( { min: 1, max: 6 } ) ).map( ( [ seed, size, edits ] ) => {
		const author = new Author( seed, isWild );
		const root = element( 'body', {}, Array.from( { length: size }, () => author.block( 0 ) ) );
		const before = serialize( root.children, 'html' );

		author.times( edits, edits, () => author.edit( root ) );

		return [ before, serialize( root.children, 'html' ) ];
	} );
}

class Author {
	constructor( seed, isWild ) {
		this.seed = seed;
		this.isWild = isWild;
	}

	below( limit ) {
		this.seed = Math.imul( this.seed, 1103515245 ) + 12345 >>> 0;

		return Math.floor( this.seed / 2 ** 32 * limit );
	}

	pick( tame, wild = [] ) {
		const all = this.isWild ? [ ...tame, ...wild ] : tame;

		return all[ this.below( all.length ) ];
	}

	times( least, most, make ) {
		return Array.from( { length: least + this.below( most - least + 1 ) }, make );
	}

	words() {
		return text( this.times( 1, 5, () => this.pick( WORDS ) ).join( ' ' ) + this.pick( [ ' ', ' ', '' ], [ '\n ' ] ) );
	}

	formatting( children ) {
		return element( ...this.pick(
			[ [ 'strong', {} ], [ 'i', {} ], [ 'a', { href: `/${ this.below( 2 ) }` } ] ],
			[ [ 'span', { id: `s${ this.below( 9 ) }` } ], [ 'span', { class: 'x' } ] ]
		), children );
	}

	inline() {
		const words = () => this.words();

		return this.times( 1, 3, () => this.pick(
			[ words, words, words, words, words, () => this.formatting( [ words() ] ), () => this.formatting( [ words() ] ), () => element( 'img', IMAGE ) ],
			[ () => element( 'br' ), () => this.formatting( this.pick( [ [], [ text( ' ' ) ], this.inline() ] ) ) ]
		)() );
	}

	list( depth ) {
		return element( this.pick( [ 'ul', 'ul', 'ol' ] ), {}, this.times( 1, 3, () => this.item( depth ) ) );
	}

	item( depth ) {
		const own = this.pick( [ 1, 1, 1, 1 ], [ 0 ] ) ? this.inline() : this.times( 0, 2, () => this.block( 2 ) );

		return element( 'li', {}, [ ...own, ...depth < 2 && !this.below( 4 ) ? [ this.list( depth + 1 ) ] : [] ] );
	}

	cell() {
		return element( 'td', {}, this.pick( [ () => [ this.words() ], () => this.inline(), () => [] ], [ () => [ this.block( 2 ) ] ] )() );
	}

	block( depth ) {
		const paragraph = () => element( this.pick( [ 'p', 'p', 'p', 'h2' ], [ 'pre' ] ), {}, this.inline() );
		const container = name => element( name, {}, this.times( 1, 3, () => this.isWild ? this.block( depth + 1 ) : paragraph() ) );
		const width = 1 + this.below( 3 );
		const row = () => element( 'tr', {}, this.times( width, width, () => this.cell() ) );
		const table = () => element( 'table', {}, [ element( 'tbody', {}, this.times( 1, 3, row ) ) ] );

		return depth > 1 ? paragraph() : this.pick(
			[ paragraph, paragraph, paragraph, () => this.list( depth ), () => this.list( depth ), () => container( 'blockquote' ), table ],
			[ () => container( 'div' ), () => element( 'div', {}, this.inline() ), () => element( 'hr' ), () => this.words(), () => element( 'p' ) ]
		)();
	}

	/** Changes the tree in place. */
	edit( root ) {
		const places = [];
		const collect = parent => parent.children?.forEach( ( node, index ) => places.push( [ node, index, parent ] ) && collect( node ) );

		collect( root );

		const [ node, index, parent ] = this.pick( places ) ?? [ element( 'p' ), 0, root ];
		const siblings = parent.children;
		const next = siblings[ index + 1 ];
		const replace = ( ...nodes ) => siblings.splice( index, 1, ...nodes );
		const remove = () => ( this.isWild || siblings.length > 1 ) && replace();
		const move = () => siblings.splice( this.below( siblings.length ), 0, ...replace() );
		const join = () => next?.name === node.name && node.children.push( text( ' ' ), ...siblings.splice( index + 1, 1 )[ 0 ].children );
		const unwrap = () => replace( ...node.children );
		const addBlock = () => replace( this.block( parent === root ? 0 : 2 ), node );

		const halves = ( { value } ) => {
			const words = value.split( ' ' );
			const at = this.below( words.length );

			return [ text( words.slice( 0, at ).map( word => `${ word } ` ).join( '' ) ), text( words.slice( at ).join( ' ' ) ) ];
		};

		const split = () => {
			const parts = node.children.flatMap( child => child.type === 'text' ? halves( child ).filter( half => half.value ) : child );
			const at = 1 + this.below( parts.length - 1 );

			return ( this.isWild || parts[ at ]?.type === 'text' ) &&
				replace( { ...node, children: parts.slice( 0, at ) }, { ...node, children: parts.slice( at ) } );
		};

		const column = edit => {
			const at = this.below( node.children[ 0 ]?.children.length ?? 0 );

			node.children.forEach( row => edit( row.children, at ) );
		};

		const isText = node.type === 'text';
		const [ head, tail ] = isText ? halves( node ) : [];
		const listType = () => node.name = node.name === 'ul' ? 'ol' : 'ul';

		const textBlock = [ [ remove, move, split, split, join, addBlock, () => node.name = this.pick( [ 'p', 'h2', 'h3' ], [ 'div', 'pre' ] ),
			() => replace( element( 'ul', {}, [ element( 'li', {}, node.children ) ] ) ),
			() => parent === root && replace( element( 'blockquote', {}, [ node ] ) ),
			() => node.attributes = { style: 'text-align:right;' }
		], [ unwrap, () => replace( element( 'div', {}, [ node ] ) ) ] ];

		const list = [ [ remove, listType ], [ split, addBlock, move ] ];
		const container = [ [ remove, unwrap, move ], [ split, join, () => node.attributes = { class: 'y' } ] ];

		const edits = isText ? [ [
			() => replace( head, this.words(), tail ),
			() => replace( head, this.words() ),
			() => replace( tail ),
			() => tail.value && ( this.isWild || !/^(a|i|strong)$/.test( parent.name ) ) && replace( head, this.formatting( [ tail ] ) )
		] ] : {
			p: textBlock,
			h2: textBlock,
			pre: textBlock,
			ul: list,
			ol: list,
			div: container,
			blockquote: container,
			li: [ [ remove, move, split, () => replace( this.item( 1 ), node ),
				() => next && node.children.push( element( parent.name, {}, siblings.splice( index + 1, 1 ) ) )
			], [ join ] ],
			tbody: [ [
				() => column( ( cells, at ) => cells.splice( at, 0, this.cell() ) ),
				() => column( ( cells, at ) => cells.length > 1 && cells.splice( at, 1 ) )
			] ],
			tr: [ [ remove, move, () => replace( node, element( 'tr', {}, node.children.map( () => this.cell() ) ) ) ] ],
			td: [ [ () => replace( this.cell() ) ], [ remove, () => node.name = 'th', () => node.attributes = { colspan: '2' } ] ],
			table: [ [ remove, move, addBlock ] ]
		}[ node.name ] ?? [ [ remove, unwrap ] ];

		this.pick( ...edits )();
	}
}
