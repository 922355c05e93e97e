import { config as chaiConfig, expect } from 'chai';
import * as CK from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { RedlineRecorder } from '../../../src/index.ts';
import { FEATURES, SUITE, createEditor } from '../../../tests/support/editors.js';

chaiConfig.truncateThreshold = 0;

const MORE = [
	CK.Autoformat, CK.TextTransformation, CK.FindAndReplace, CK.RemoveFormat, CK.Highlight, CK.PasteFromOffice, CK.TableProperties,
	CK.TableCellProperties, CK.ListProperties, CK.ImageUpload
];

export const IMAGE = 'data:image/gif;base64,R0lGODlhAQABAAAAACw=';

export const withoutIds = html => html.replace( / data-list-item-id="[^"]*"/g, '' );

/** An `editor` that records, and a `stock` editor with the same features. */
export async function createTwins( { extraPlugins = [], ...config } = {} ) {
	const plugins = [ ...FEATURES, ...MORE, ...extraPlugins ];

	return {
		editor: await createEditor( { ...config, plugins: [ ...plugins, ...SUITE, RedlineRecorder ], redline: { ...config.redline, record: true } } ),
		stock: await createEditor( { ...config, plugins, toolbar: [] } )
	};
}

/** Gives a suite twins, with Ana recording at the start of each test. */
export function useRecorder( config ) {
	const editors = {};

	before( async () => Object.assign( editors, await createTwins( config ) ) );

	beforeEach( () => {
		editors.editor.plugins.get( 'Redline' ).author = 'Ana';
		editors.editor.execute( 'recordChanges', { value: true } );
	} );

	after( () => Promise.all( [ editors.editor.destroy(), editors.stock.destroy() ] ) );

	return editors;
}

/** Loads data in which `[` and `]` are the selection, or `|` is the caret. */
export function load( editor, data ) {
	const { model } = editor;

	editor.setData( data );

	const positions = [ '[', '|', ']' ].flatMap( sign => [ ...model.createRangeIn( model.document.getRoot() ).getWalker( { singleCharacters: true } ) ]
		.filter( ( { item } ) => item.data === sign ).map( ( { previousPosition } ) => previousPosition.path ) );

	editor.setData( data.replace( /(?<!=")[[|\]](?![^<]*>)/g, '' ) );

	if ( positions.length ) {
		const [ start, end = start ] = positions;

		// The sign of the start is no longer there.
		if ( end !== start && `${ start.slice( 0, -1 ) }` === `${ end.slice( 0, -1 ) }` ) {
			end[ end.length - 1 ]--;
		}

		select( editor, start, end );
	}
}

export function select( { model }, start, end = start ) {
	const at = path => model.createPositionFromPath( model.document.getRoot(), path );

	model.change( writer => writer.setSelection( writer.createRange( at( start ), at( end ) ) ) );
}

function fire( editor, name, data ) {
	const { document } = editor.editing.view;
	const event = /^(enter|delete|tab)$/.test( name ) ? new CK.BubblingEventInfo( document, name, document.selection.getFirstRange() ) : name;

	document.fire( event, { preventDefault() {}, stopPropagation() {}, domEvent: { preventDefault() {} }, ...data } );
}

/* Gestures: each is a function of an editor. Keys go through the view, where lists and quotes listen for them. */

export const run = ( ...args ) => editor => editor.execute( ...args );
export const type = text => editor => [ ...text ].forEach( letter => editor.execute( 'insertText', { text: letter } ) );
export const enter = editor => fire( editor, 'enter', { isSoft: false } );
export const tab = editor => fire( editor, 'tab', { shiftKey: false } );
export const shiftTab = editor => fire( editor, 'tab', { shiftKey: true } );
export const backspace = editor => fire( editor, 'delete', { direction: 'backward', unit: 'codePoint', sequence: 1 } );
export const backspaceWord = editor => fire( editor, 'delete', { direction: 'backward', unit: 'word', sequence: 1 } );
export const forwardDelete = editor => fire( editor, 'delete', { direction: 'forward', unit: 'character', sequence: 1 } );
export const times = ( count, gesture ) => editor => Array.from( { length: count }, () => gesture( editor ) );
export const as = author => editor => editor.plugins.has( 'Redline' ) && ( editor.plugins.get( 'Redline' ).author = author );
export const cut = editor => fire( editor, 'cut', { dataTransfer: new CK.ViewDataTransfer( new DataTransfer() ) } );

export const paste = html => editor => {
	const dataTransfer = new CK.ViewDataTransfer( new DataTransfer() );

	dataTransfer.setData( 'text/html', html );
	fire( editor, 'paste', { dataTransfer } );
};

/**
 * The text blocks of an editor, with `+` and `-` around marked runs, `~` for formats, and `¶+` or `¶-` for marked breaks.
 *
 * @param showsSelection Adds `[` and `]`, or `|`, and each item's depth.
 */
export function picture( editor, showsSelection = false ) {
	const signs = { insert: '+', delete: '-', format: '~', note: '~' };
	const marksOf = node => JSON.parse( node.getAttribute( 'redline' ) ?? '[]' );
	const ends = [ ...showsSelection ? editor.model.document.selection.getRanges() : [] ]
		.flatMap( ( { start, end, isCollapsed } ) => isCollapsed ? [ [ start, '|' ] ] : [ [ start, '[' ], [ end, ']' ] ] );

	const endsAt = ( parent, offset ) => ends.map( ( [ end, sign ] ) => end.parent === parent && end.offset === offset ? sign : '' ).join( '' );
	const inside = parent => [ ...parent.getChildren() ].map( node => endsAt( parent, node.startOffset ) + draw( node ) ).join( '' ) + endsAt( parent, parent.maxOffset );

	const draw = node => {
		const own = marksOf( node ).map( mark => signs[ mark.type ] ?? '' ).join( '' );
		const end = marksOf( node ).map( mark => ( { split: '¶+', join: '¶-' } )[ mark.type ] ?? '' ).join( '' );

		if ( node.is( '$text' ) ) {
			const data = node.data.replace( /(?<=[^])[^]/g, ( unit, index ) => endsAt( node.parent, node.startOffset + index ) + unit );

			return own ? `${ own }(${ data })` : data;
		}

		const name = node.name.replace( 'paragraph', 'p' ).replace( 'table', 't' );
		const depth = showsSelection && node.hasAttribute( 'listItemId' ) ? ` ${ node.getAttribute( 'listType' )[ 0 ] }${ node.getAttribute( 'listIndent' ) }` : '';
		const close = showsSelection && /^(?:blockQuote|table)$/.test( node.name ) ? '</>' : '';

		return `<${ own }${ name }${ depth }>${ inside( node ) }${ end }${ close }`;
	};

	return inside( editor.model.document.getRoot() );
}

/** Both versions must be the expected ones in the editor, headless, and after a save and a load. */
export function expectVersions( { editor, stock }, expected, spell = withoutIds ) {
	const saved = editor.getData();

	const inStock = html => {
		stock.setData( html );

		return stock.getData();
	};

	for ( const [ verdict, changes ] of [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ] ) {
		expect( spell( editor.getData( { changes } ) ), changes ).to.equal( spell( expected[ changes ] ) );
		expect( spell( inStock( write( read( saved )[ verdict ](), { format: 'html' } ) ) ), `${ changes }, headless, from ${ saved }` )
			.to.equal( spell( inStock( expected[ changes ] ) ) );
	}
}

/**
 * Makes the same gestures in the recording and the stock editor, and checks the rule: rejecting gives the original, and
 * accepting what the stock editor has.
 *
 * @returns The picture and the kinds of the changes.
 */
export function record( editors, data, ...gestures ) {
	const { editor, stock } = editors;

	for ( const target of [ editor, stock ] ) {
		load( target, data );
	}

	const expected = { rejected: stock.getData() };

	gestures.forEach( gesture => [ editor, stock ].forEach( gesture ) );
	expected.accepted = stock.getData();

	const redline = editor.plugins.get( 'Redline' );
	const result = { picture: picture( editor ), kinds: redline.changes.map( change => change.kind ).join( ' ' ) };
	const [ saved, changes ] = [ editor.getData(), redline.changes ];

	expectVersions( editors, expected );

	for ( const [ verdict, name ] of changes.length ? [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ] : [] ) {
		editor.execute( `${ verdict }AllChanges` );
		expect( withoutIds( editor.getData() ), `all ${ name }` ).to.equal( withoutIds( expected[ name ] ) );
		editor.execute( 'undo' );
	}

	editor.setData( saved );
	expect( redline.changes, 'the changes after a load' ).to.deep.equal( changes );
	expect( editor.getData(), 'a second save' ).to.equal( saved );
	expectVersions( editors, expected );

	return result;
}
