import fc from 'fast-check';
import { del, format, ins, marks, place, run } from '../support/tracked-html.js';

/*
 * A word processor in miniature, with no code of the product. It holds a flat list of letters and breaks, each with the
 * change that made it, the change that removed it, and the history of its properties. Any version is a filter on that list.
 */

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const TYPES = [ 'p', 'h2', 'h3', 'ul', 'ol', 'blockquote' ];

const edit = fc.record( {
	action: fc.constantFrom( 'type', 'type', 'delete', 'delete', 'enter', 'bold', 'italic', 'link', 'retype' ),
	at: fc.nat( 99 ),
	length: fc.integer( { min: 1, max: 7 } ),
	type: fc.constantFrom( ...TYPES )
} );

/** Gives `html`, a tracked document, and `versions`, its plain HTML before each change and after the last. */
export const trackedHtml = fc.record( {
	blocks: fc.array( fc.record( { type: fc.constantFrom( ...TYPES ), length: fc.integer( { min: 1, max: 4 } ) } ), { minLength: 1, maxLength: 4 } ),
	edits: fc.array( edit, { minLength: 1, maxLength: 7 } )
} ).map( ( { blocks, edits } ) => {
	let count = 0;

	const letters = ( length, born ) => Array.from( { length }, () => ( { letter: LETTERS[ count++ % LETTERS.length ], born, states: [ [ 0, {} ] ] } ) );
	const items = blocks.flatMap( ( { type, length } ) => [ { born: 0, states: [ [ 0, { type } ] ] }, ...letters( length, 0 ) ] );

	edits.forEach( ( step, index ) => apply( items, step, index + 1, letters ) );

	return {
		html: spellTracked( items ),
		versions: Array.from( { length: edits.length + 1 }, ( _, version ) => spellVersion( items, version ) )
	};
} );

const stateAt = ( item, version ) => item.states.findLast( ( [ change ] ) => change <= version )[ 1 ];
const current = item => item.states.at( -1 )[ 1 ];

function apply( items, { action, at, length, type }, change, letters ) {
	const live = items.filter( item => !item.died );
	const start = 1 + at % live.length;
	const range = live.slice( start, start + length );
	const index = items.indexOf( live[ start - 1 ] ) + 1;
	const block = live.slice( 0, start ).findLast( item => !item.letter );

	if ( action === 'type' ) {
		items.splice( index, 0, ...letters( Math.min( length, 3 ), change ) );
	} else if ( action === 'enter' ) {
		items.splice( index, 0, { born: change, states: [ [ 0, current( block ) ] ] } );
	} else if ( action === 'delete' ) {
		range.forEach( item => ( item.died = change ) );
	} else if ( action === 'retype' ) {
		block.states.push( ...current( block ).type === type ? [] : [ [ change, { type } ] ] );
	} else {
		for ( const item of range.filter( other => other.letter ) ) {
			item.states.push( [ change, { ...current( item ), [ action ]: action === 'link' ? `/${ change }` : !current( item )[ action ] } ] );
		}
	}
}

const formatting = ( { link, italic, bold } ) => [ link && [ 'a', { href: link } ], italic && [ 'i', {} ], bold && [ 'strong', {} ] ].filter( Boolean );
const containers = ( { type } ) => type === 'blockquote' ? [ type ] : /l$/.test( type ) ? [ type, 'li' ] : [];
const blockName = ( { type } ) => type === 'blockquote' ? 'p' : /l$/.test( type ) ? '#line' : type;

/** Nests letters in their formatting, sharing what neighbours have in common. */
function spellInline( entries, depth = 0 ) {
	const groups = [];

	for ( const entry of entries ) {
		const key = JSON.stringify( entry.path[ depth ] );

		( groups.at( -1 )?.key === key && groups.length ? groups.at( -1 ).entries : groups[ groups.push( { key, entries: [] } ) - 1 ].entries ).push( entry );
	}

	return groups.map( ( { key, entries: members } ) => {
		if ( !key ) {
			return members.map( member => member.html ).join( '' );
		}

		const [ name, { href } ] = members[ 0 ].path[ depth ];

		return `<${ name }${ href ? ` href="${ href }"` : '' }>${ spellInline( members, depth + 1 ) }</${ name }>`;
	} ).join( '' );
}

function spellBlocks( blocks ) {
	return blocks.map( ( { state, attribute = '', entries } ) => {
		const name = blockName( state );
		const content = spellInline( entries );
		const own = name !== '#line' ? `<${ name } ${ attribute }>${ content }</${ name }>` :
			attribute ? `<span data-redline-role="line" ${ attribute }>${ content }</span>` : content;

		return containers( state ).reduceRight( ( inner, container ) => `<${ container }>${ inner }</${ container }>`, own );
	} ).join( '' ).replace( /<\/(ul|ol|blockquote)><\1>/g, '' );
}

function spellVersion( items, version ) {
	const blocks = [];

	for ( const item of items.filter( ( { born, died = Infinity } ) => born <= version && version < died ) ) {
		if ( item.letter ) {
			blocks.at( -1 ).entries.push( { html: item.letter, path: formatting( stateAt( item, version ) ) } );
		} else {
			blocks.push( { state: stateAt( item, version ), entries: [] } );
		}
	}

	return spellBlocks( blocks );
}

function spellTracked( items ) {
	const history = ( item, toMarks ) => item.states.slice( 1 ).flatMap( ( [ change, after ], index ) => toMarks( change, item.states[ index ][ 1 ], after ) );
	const blocks = [];

	for ( const item of items ) {
		if ( item.letter ) {
			const places = history( item, ( change, before ) => place( change, ...formatting( before ) ) );
			const placed = places.length ? run( item.letter, ...places ) : item.letter;
			const struck = item.died ? del( item.died, placed ) : placed;

			blocks.at( -1 ).entries.push( { html: item.born ? ins( item.born, struck ) : struck, path: formatting( current( item ) ) } );
			continue;
		}

		blocks.at( -1 )?.list.push( ...item.born ? [ `split ${ item.born }` ] : [], ...item.died ? [ `join ${ item.died }` ] : [] );
		blocks.push( { state: current( item ), entries: [], list: history( item, ( change, before, after ) => [
			...blockName( before ) === blockName( after ) ? [] : [ format( change, undefined, blockName( before ) ) ],
			...`${ containers( before ) }` === `${ containers( after ) }` ? [] : [ place( change, ...containers( before ) ) ]
		] ) } );
	}

	return spellBlocks( blocks.map( block => ( { ...block, attribute: block.list.length ? marks( ...block.list ) : '' } ) ) );
}

/** The document with its changes in the order in which they were made. */
export function inHistoryOrder( document ) {
	return document.with( { changes: [ ...document.changes ].sort( ( a, b ) => a.id - b.id ) } );
}
