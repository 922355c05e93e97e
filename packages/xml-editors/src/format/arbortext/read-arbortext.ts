import {
	Namespaces, formatMark, isBlank, isElement, serialize, tagOf, text, textOf, toIsoTime, withChildren, withMarks,
	type ChangeInit, type ElementNode, type Mark, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { ChangeList } from '../change-list.js';
import { parseTags } from './parse-tags.js';
import { ATICT, type Marker, type Spelling } from './spelling.js';

const TAG_MARKER = /^(?:addm|delm|chgm|(?:split|join)[12])$/;
const SECONDS = /^\s*\d{1,11}\s*$/;

export function readArbortext( source: string ): TrackedDocument {
	return new Reader( source ).read();
}

/** A marker with the element that it is about. */
interface Placed {
	readonly node: ElementNode;
	readonly local: string;
	readonly marker: Marker;
}

/** The element that may have the second half, and the `add` or `del` elements before it that were made with the first. */
interface Following {
	readonly between: Array<ElementNode>;
	readonly second: ElementNode | undefined;
}

class Reader {
	private readonly list: ChangeList<Spelling>;
	private readonly fullNames = new Map<string, string>();
	private readonly locals = new Map<Node, string>();

	/** The change of each half of a split or join that has its partner, and of the content between the two. */
	private readonly breaks = new Map<ElementNode, string>();

	constructor( private readonly source: string ) {
		this.list = new ChangeList( 'arbortext', source );
	}

	public read(): TrackedDocument {
		const nodes = parseTags( this.source );

		this.findMarkup( nodes, new Namespaces( { atict: ATICT } ) );

		return this.list.toDocument( this.readAll( nodes ) );
	}

	private findMarkup( nodes: ReadonlyArray<Node>, outer: Namespaces ): void {
		for ( const node of nodes ) {
			if ( !isElement( node ) ) {
				continue;
			}

			const namespaces = outer.enter( node );
			const { uri, local } = namespaces.ofElement( node.name );

			if ( uri === ATICT ) {
				this.locals.set( node, local );
			}

			if ( uri === ATICT && local === 'user' && node.attributes.fullname ) {
				this.fullNames.set( node.attributes.user, node.attributes.fullname );
			}

			this.findMarkup( node.children, namespaces );
		}
	}

	private readAll( nodes: ReadonlyArray<Node> ): Array<Node> {
		return nodes.flatMap( ( node, index ): Node | Array<Node> => {
			const local = this.locals.get( node );

			if ( !isElement( node ) ) {
				return node;
			}

			if ( local === 'add' || local === 'del' ) {
				const kind = local === 'add' ? 'insertion' : 'deletion';
				const change = this.breaks.get( node ) ?? this.addChange( node, { kind }, textOf( [ node ] ) );
				const content = this.readAll( node.children );
				const mark: Mark = { type: local === 'add' ? 'insert' : 'delete', change };

				return ( content.length ? content : [ text( '' ) ] ).map( child => withMarks( child, [ mark ] ) );
			}

			if ( local === undefined ) {
				return this.readElement( node, half => this.following( nodes, index, half ) );
			}

			if ( local !== 'info' && local !== 'user' ) {
				this.list.warn( `<${ node.name }> is not known in this place. It is kept, but cannot be decided.`, node.source!.offset );
			}

			// Settings and the table of users are no content.
			return { type: 'declaration', raw: this.rawOf( node ), marks: [] };
		} );
	}

	private readElement( node: ElementNode, next: ( half: Placed ) => Following ): Node {
		const markers = this.markersOf( node );

		if ( !markers.length ) {
			return withChildren( node, this.readAll( node.children ) );
		}

		const marks: Array<Mark> = [];
		const states: Array<{ placed: Placed; before?: Tag }> = [];

		for ( const placed of markers ) {
			const { local } = placed;

			if ( local === 'chgm' ) {
				this.earlierTags( placed ).forEach( state => states.push( state ) );
			} else if ( local === 'addm' || local === 'delm' ) {
				const change = this.addChange( placed.node, { kind: 'format' }, textOf( [ node ] ), placed.marker );

				marks.push( { type: local === 'addm' ? 'wrap' : 'unwrap', change } );
			} else {
				this.readHalf( placed, node, next ).forEach( mark => marks.push( mark ) );
			}
		}

		// With no times to go by, the newest comes first, as it is written nearest to the tag that it explains.
		states.reverse().sort( ( a, b ) => Number( a.placed.node.attributes.time ) - Number( b.placed.node.attributes.time ) || 0 );
		states.forEach( ( { placed, before }, index ) => {
			const after = states.slice( index + 1 ).find( state => state.before )?.before ?? node;
			const change = this.addChange( placed.node, { kind: 'format', irreversible: !before }, node.name, placed.marker, before );

			marks.push( before && formatMark( change, before, after ) || { type: 'format', change } );
		} );

		const content = node.children.filter( child => !markers.some( placed => placed.node === child ) );

		return withMarks( withChildren( node, this.readAll( content ) ), marks );
	}

	/** A `chgm` holds the earlier tag, which may have a `chgm` of its own. Newest first. */
	private earlierTags( placed: Placed ): Array<{ placed: Placed; before?: Tag }> {
		const earlier = placed.node.children.find( child => isElement( child ) && !this.locals.has( child ) ) as ElementNode | undefined;
		const older = earlier ? this.markersOf( earlier ).filter( other => other.local === 'chgm' ) : [];
		const { open, close } = placed.node.source!;
		const raw = older.length ? open + serialize( [ { ...earlier!, children: [] } ], 'xml' ) + close : placed.marker.raw;

		return [
			{ placed: { ...placed, marker: { ...placed.marker, raw } }, before: earlier && tagOf( earlier ) },
			...older.flatMap( other => this.earlierTags( other ) )
		];
	}

	private readHalf( placed: Placed, parent: ElementNode, next: ( half: Placed ) => Following ): Array<Mark> {
		const { node, local, marker } = placed;
		const type = local.startsWith( 'split' ) ? 'split' : 'join';
		const isFirst = local.endsWith( '1' );
		const kind = type === 'split' ? 'insertion' : 'deletion';

		if ( isFirst && !this.breaks.has( node ) ) {
			const { between, second } = next( placed );

			this.pair( placed, parent, second, () => {
				const id = this.addChange( node, { kind }, node.attributes.ref ?? '' );
				const { open, close } = ( between[ 0 ] ?? node ).source!;

				between.forEach( content => this.breaks.set( content, id ) );
				this.list.spellings.set( id, { ...this.list.spellings.get( id )!, open, close } );

				return id;
			} );
		}

		const change = this.breaks.get( node );

		if ( change !== undefined ) {
			this.list.spellings.get( change )![ isFirst ? 'firsts' : 'seconds' ].push( marker );

			return isFirst ? [ { type, change } ] : [];
		}

		const lone = this.addChange( node, { kind, irreversible: true }, '', marker );

		this.list.warn( `<${ node.name }> has no partner in the element beside it. Deciding it only removes the marker.`, marker.offset, lone );

		return [ { type: 'note', change: lone } ];
	}

	/** Also pairs the halves that meet once these two elements are one, since they can only be decided together. */
	private pair( half: Placed, first: ElementNode, second: ElementNode | undefined, changeOf: () => string ): void {
		const partner = second && this.markersOf( second ).find(
			other => other.local === half.local.replace( '1', '2' ) && other.node.attributes.ref === half.node.attributes.ref
		);

		if ( !partner ) {
			return;
		}

		const change = changeOf();
		const isContent = ( node: Node ): boolean => !isBlank( node ) && !this.locals.has( node );
		const [ last, next ] = [ first.children.findLast( isContent ), second.children.find( isContent ) ];
		const inner = isElement( last ) && this.markersOf( last ).find( other => other.local === half.local );

		this.breaks.set( half.node, change ).set( partner.node, change );

		if ( inner && isElement( next ) ) {
			this.pair( inner, last, next, () => change );
		}
	}

	private following( nodes: ReadonlyArray<Node>, index: number, { local, node: { attributes } }: Placed ): Following {
		const between: Array<ElementNode> = [];

		while ( ++index < nodes.length ) {
			const next = nodes[ index ];

			if ( isElement( next ) && this.locals.get( next ) === ( local === 'split1' ? 'add' : 'del' ) &&
				next.attributes.user === attributes.user && next.attributes.time === attributes.time ) {
				between.push( next );
			} else if ( !isBlank( next ) ) {
				return { between, second: isElement( next ) ? next : undefined };
			}
		}

		return { between, second: undefined };
	}

	private markersOf( parent: ElementNode ): Array<Placed> {
		let lead: string | undefined = '';

		return !parent.children.some( node => TAG_MARKER.test( this.locals.get( node ) ?? '' ) ) ? [] : parent.children.flatMap( node => {
			const local = this.locals.get( node ) ?? '';

			if ( isElement( node ) && TAG_MARKER.test( local ) ) {
				return { node, local, marker: { raw: this.rawOf( node ), offset: node.source!.offset, lead } };
			}

			lead = lead !== undefined && isBlank( node ) ? lead + serialize( [ node ], 'xml' ) : undefined;

			return [];
		} );
	}

	private rawOf( node: Node ): string {
		return isElement( node ) ?
			node.source!.open + node.children.map( child => this.rawOf( child ) ).join( '' ) + node.source!.close :
				serialize( [ node ], 'xml' );
	}

	private addChange( node: ElementNode, fields: Partial<ChangeInit>, sample: string, marker?: Marker, before?: Tag ): string {
		const { user, time = '' } = node.attributes;
		const { open, close } = node.source!;
		const fullName = this.fullNames.get( user );

		return this.list.add( open + sample.slice( 0, 100 ), {
			...fields,
			author: fullName ?? user,
			authorId: fullName && user,
			time: SECONDS.test( time ) ? new Date( Number( time ) * 1000 ).toISOString().replace( '.000', '' ) : toIsoTime( time )
		}, { open, close, before, firsts: marker ? [ marker ] : [], seconds: [] } );
	}
}
