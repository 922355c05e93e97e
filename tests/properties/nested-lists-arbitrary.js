import fc from 'fast-check';
import { line } from '../support/tracked-html.js';

/**
 * Random nested lists and a randomly edited copy, as two strings. They are made and edited as an editor holds them: a row of
 * blocks, each with a depth and a list type.
 */
export function editedLists( mostBlocks = 7, mostEdits = 4 ) {
	const block = fc.record( { depth: fc.constantFrom( 0, 0, 0, 1, 1, 1, 2, 2, -1 ), type: fc.constantFrom( 'ul', 'ul', 'ol' ) } );
	const edit = fc.record( { name: fc.constantFrom( ...Object.keys( EDITS ) ), at: fc.nat( 20 ), to: fc.nat( 20 ), block } );
	const list = ( item, maxLength ) => fc.array( item, { minLength: 1, maxLength, size: 'max' } );

	return fc.noBias( fc.tuple( list( block, mostBlocks ), list( edit, mostEdits ) ) ).map( ( [ shapes, edits ] ) => {
		let count = 0;

		const withWords = shape => ( { ...shape, words: [ 'a', 'b' ].map( end => `${ ( count + 10 ).toString( 36 ) }${ end }` ), id: count++ } );
		const blocks = settle( shapes.map( withWords ) );
		const before = spell( blocks );

		for ( const { name, at, to, block: shape } of edits ) {
			if ( blocks.length ) {
				EDITS[ name ]( blocks, at % blocks.length, withWords( shape ), to % blocks.length );
				settle( blocks );
			}
		}

		return [ before, spell( blocks ) ];
	} );
}

/** Tracked nested lists in which any item may come, go or be joined, whatever is nested in it. A comparison never gives such changes. */
export const markedLists = fc.noBias( fc.array( fc.record( {
	depth: fc.constantFrom( -1, 0, 0, 1, 1, 2, 2, 3, 3, 4 ),
	type: fc.constantFrom( 'ul', 'ul', 'ol' ),
	mark: fc.constantFrom( '', '', '', 'insert', 'delete', 'delete', 'join', 'split' ),
	change: fc.integer( { min: 1, max: 3 } )
} ), { minLength: 2, maxLength: 9, size: 'max' } ) ).map( blocks => spell( settle( blocks.map( ( { depth, type, mark, change }, index ) => {
	const word = ( index + 10 ).toString( 36 );

	return { depth, type, words: [ mark && depth >= 0 ? line( word, `${ mark } ${ change }` ) : word ] };
} ) ) ) + '<p>z</p>' );

/** The block and those nested in it. */
function branch( blocks, at ) {
	const end = blocks.findIndex( ( block, index ) => index > at && block.depth <= Math.max( blocks[ at ].depth, 0 ) );

	return blocks.slice( at, end < 0 ? undefined : end );
}

const EDITS = {
	insert: ( blocks, at, block ) => blocks.splice( at, 0, block ),
	append: ( blocks, at, block ) => blocks.splice( at + 1, 0, block ),
	remove: ( blocks, at ) => blocks.splice( at, 1 ),
	removeBranch: ( blocks, at ) => blocks.splice( at, branch( blocks, at ).length ),
	move: ( blocks, at, _, to ) => blocks.splice( to, 0, ...blocks.splice( at, branch( blocks, at ).length ) ),
	indent: ( blocks, at ) => branch( blocks, at ).forEach( block => block.depth++ ),
	outdent: ( blocks, at ) => branch( blocks, at ).forEach( block => block.depth = Math.max( block.depth - 1, -1 ) ),
	reshape: ( blocks, at, { depth, type } ) => Object.assign( blocks[ at ], { depth, type } ),
	retype: ( blocks, at, { type } ) => blocks.filter( block => block.depth === blocks[ at ].depth ).forEach( block => block.type = type ),
	reword: ( blocks, at, { words } ) => blocks[ at ].words.push( words[ 0 ] ),
	split: ( blocks, at, block ) => blocks[ at ].words.length > 1 && blocks.splice( at + 1, 0, { ...block, words: blocks[ at ].words.splice( 1 ) } ),
	join: ( blocks, at ) => blocks[ at ].words.push( ...blocks.splice( at + 1, 1 )[ 0 ]?.words ?? [] )
};

/** No item is more than one level below the block before it. */
function settle( blocks ) {
	blocks.forEach( ( block, index ) => block.depth = Math.min( block.depth, ( blocks[ index - 1 ]?.depth ?? -1 ) + 1 ) );

	return blocks;
}

function spell( blocks ) {
	const open = [];
	const close = depth => open.splice( depth ).reverse().map( type => `</li></${ type }>` ).join( '' );

	return blocks.map( ( { depth, type, words } ) => {
		if ( depth < 0 ) {
			return `${ close( 0 ) }<p>${ words.join( ' ' ) }</p>`;
		}

		const start = open[ depth ] === type ? `${ close( depth + 1 ) }</li>` : `${ close( depth ) }<${ type }>`;

		open[ depth ] = type;

		return `${ start }<li>${ words.join( ' ' ) }`;
	} ).join( '' ) + close( 0 );
}
