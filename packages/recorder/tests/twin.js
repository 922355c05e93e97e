import { expect } from 'chai';
import fc from 'fast-check';
import { read, write } from '../../../src/headless.ts';
import {
	IMAGE, backspace, backspaceWord, cut, enter, forwardDelete, paste, picture, run, times, type, withoutIds
} from './recording.js';

export const DOCUMENTS = [
	'<p>one two</p><p>three <strong>four</strong></p>',
	'<h2>one</h2><ul><li>two<ul><li>three</li></ul></li><li>four</li></ul><p>five</p>',
	'<p>one</p><blockquote><p>two</p><p>three</p></blockquote><p><a href="/a">four</a><br>five</p>',
	'<p>one</p><table><tr><td>a</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></table><p>two</p>',
	`<p>one</p><pre><code>a\nb</code></pre><p>two words</p><hr><p></p>`,
	`<p>one<img src="${ IMAGE }" width="1" height="1">two</p><figure class="image"><img src="${ IMAGE }"></figure><p>three</p>`,
	'<ol><li><p>one</p><p>two</p><ul><li>a</li></ul><p>b</p></li><li>three</li></ol><p>four</p><ol><li>five</li></ol>',
	'<blockquote><p>one</p></blockquote><blockquote><ul><li>two</li><li><i>three</i></li></ul></blockquote><h3>four</h3>',
	'<table><thead><tr><th>a</th><th>b</th><th>c</th></tr></thead><tr><td colspan="2">one</td><td><ul><li>two</li></ul></td></tr></table><p>d</p>'
];

/** CKEditor itself throws when an object is inserted over a selection that holds one. */
const insertObject = ( ...args ) => editor => {
	const range = editor.model.document.selection.getFirstRange();

	if ( ![ ...range.getItems() ].some( item => editor.model.schema.isObject( item ) && !has( item, 'delete' ) ) ) {
		editor.execute( ...args );
	}
};

const GESTURES = {
	type: type( 'x' ),
	words: type( 'y z' ),
	shiftEnter: run( 'shiftEnter' ),
	paste: paste( '<b>p</b>q' ),
	bold: run( 'bold' ),
	colour: run( 'fontColor', { value: 'red' } ),
	enter,
	backspace,
	forwardDelete,
	cut,
	heading: run( 'heading', { value: 'heading1' } ),
	paragraph: run( 'paragraph' ),
	align: run( 'alignment', { value: 'center' } ),
	bullets: run( 'bulletedList' ),
	numbers: run( 'numberedList' ),
	indent: run( 'indent' ),
	outdent: run( 'outdent' ),
	quote: run( 'blockQuote' ),
	removeFormat: run( 'removeFormat' ),
	rule: insertObject( 'horizontalLine' ),
	table: insertObject( 'insertTable', { rows: 1, columns: 2 } ),
	row: run( 'insertTableRowBelow' ),
	column: run( 'insertTableColumnLeft' ),
	backspaceWord,
	link: run( 'link', '/b' ),
	pasteBlocks: paste( '<h3>r</h3><ol><li>s</li></ol><p>t</p>' ),
	code: run( 'codeBlock' ),
	removeRow: run( 'removeTableRow' ),
	removeColumn: run( 'removeTableColumn' ),
	mergeRight: run( 'mergeTableCellRight' ),
	mergeDown: run( 'mergeTableCellDown' ),
	splitCell: run( 'splitTableCellVertically' ),
	header: run( 'setTableRowHeader' ),
	cellColour: run( 'tableCellBackgroundColor', { value: 'red' } ),
	listStyle: run( 'listStyle', { type: 'square' } ),
	image: insertObject( 'insertImage', { source: IMAGE } ),
	autoformat: type( '* ' ),
	replaceAll: run( 'replaceAll', 'oo', 'o' ),
	deleteAll: editor => [ run( 'selectAll' ), backspace ].forEach( gesture => gesture( editor ) )
};

const OFTEN = [ 'type', 'enter', 'backspace', 'forwardDelete' ];

/** A step is `[ action, author, position, length ]`. */
export const sequences = fc.tuple( fc.nat( DOCUMENTS.length - 1 ), fc.array( fc.tuple(
	fc.oneof(
		{ weight: 4, arbitrary: fc.constantFrom( ...OFTEN ) },
		{ weight: 5, arbitrary: fc.constantFrom( ...Object.keys( GESTURES ) ) },
		{ weight: 2, arbitrary: fc.constantFrom( 'undo', 'accept', 'reject', 'reload' ) }
	),
	fc.constantFrom( 'Ana', 'Ben' ), fc.nat( 59 ), fc.constantFrom( 0, 0, 0, 1, 3, 8 )
), { minLength: 1, maxLength: 6 } ) );

const marksOf = node => JSON.parse( node.getAttribute( 'redline' ) ?? '[]' );
const has = ( node, ...types ) => marksOf( node ).some( mark => types.includes( mark.type ) );

/** One position for each place that a caret can have in the accepted version. */
function caretPlaces( { model } ) {
	const places = [];
	let isJoined = false;

	for ( const { type: step, item, nextPosition } of model.createRangeIn( model.document.getRoot() ).getWalker( { singleCharacters: true } ) ) {
		const isBlock = item.is( 'element' ) && model.schema.checkChild( item, '$text' ) && !model.schema.isInline( item );

		// A break that leads only to a block which goes whole joins nothing.
		if ( isBlock && has( item, 'delete' ) && !has( item, 'join', 'split' ) && !item.findAncestor( 'table' )?.getAttribute( 'redline' )?.includes( 'delete' ) ) {
			isJoined = false;
		}

		if ( has( item, 'delete' ) || item.getAncestors( { includeSelf: true } ).some( node => node.hasAttribute( 'redlineFiller' ) ) ) {
			continue;
		}

		if ( isBlock && step === 'elementStart' ) {
			places.push( ...isJoined ? [] : [ nextPosition ] );
			isJoined = false;
		} else if ( isBlock ) {
			isJoined = has( item, 'join' );
		} else if ( step === 'text' || step === 'elementEnd' && model.schema.isInline( item ) ) {
			places.push( nextPosition );
		} else if ( model.schema.isObject( item ) && !model.schema.isInline( item ) ) {
			isJoined = false;
		}
	}

	return places;
}

/**
 * A space is not told from the no-break space that stands for it, and the order of a cell's attributes does not count. The marker of an
 * item that starts with no text has whatever format it last had.
 */
const spell = html => withoutIds( html ).replace( /<li [^>]*marker[^>]*>(?=(?:<\w+>)?&nbsp;<|<hr|<figure)/g, '<li>' ).replaceAll( '&nbsp;', ' ' )
	.replace( /(?<=<t[hd] )[^>]*/g, attributes => attributes.match( /\S+="[^"]*"/g ).sort().join( ' ' ) );

/** The letters of the model, or of the editing view. */
const textOf = tree => [ ...tree.createRangeIn( tree.document.getRoot() ).getItems() ].map( item => item.data ?? '' ).join( '' ).replace( /\s/g, '' );

/** An empty block remembers what it would be typed in with, and that is not saved. */
const hasStoredFormat = ( { model } ) => [ ...model.createRangeIn( model.document.getRoot() ).getItems() ]
	.some( item => [ ...item.getAttributeKeys() ].some( key => key.startsWith( 'selection:' ) ) );

/** A stock editor breaks its own schema when it deletes from text to a table at the edge of a quote. */
const isValid = ( { model } ) => [ ...model.createRangeIn( model.document.getRoot() ).getItems() ]
	.every( item => model.schema.checkChild( item.parent, item.is( '$textProxy' ) ? '$text' : item ) );

/** Runs a sequence in the recording editor, and each gesture also in a stock editor that holds the accepted version. */
export function checkSequence( { editor, stock }, [ documentIndex, steps ] ) {
	const redline = editor.plugins.get( 'Redline' );
	const cache = new Map();

	// Each version is asked for several times between two changes to the model.
	const version = changes => {
		const key = `${ editor.model.document.version } ${ changes }`;

		return cache.get( key ) ?? cache.set( key, editor.getData( { changes, trim: 'none' } ) ).get( key );
	};

	const inStock = html => {
		stock.setData( html );

		return stock.getData( { trim: 'none' } );
	};

	editor.setData( DOCUMENTS[ documentIndex ] );

	let loaded = version();

	for ( const [ action, author, position, length ] of steps ) {
		const before = { data: version(), accepted: version( 'accepted' ), rejected: version( 'rejected' ), picture: picture( editor ) };
		const label = what => `${ what } after ${ action } on ${ before.picture }, which gave ${ picture( editor ) }`;
		const change = redline.changes[ position % redline.changes.length ];

		// A stock editor has the last word on what is only spelled in another way.
		const expectSame = ( actual, expected, what ) => spell( actual ) === spell( expected ) ||
			expect( spell( inStock( actual ) ), label( what ) ).to.equal( spell( inStock( expected ) ) );

		const agreesWith = ( document, how ) => [ 'accept', 'reject' ].forEach(
			verdict => expectSame( write( document[ verdict ]() ), version( `${ verdict }ed` ), `${ verdict }ed, ${ how }` )
		);

		redline.author = author;

		if ( action === 'reload' ) {
			editor.setData( before.data );
			loaded = version();
			[ 'accepted', 'rejected' ].forEach( side => expectSame( before[ side ], version( side ), `${ side } version` ) );
		} else if ( action === 'undo' && editor.commands.get( 'undo' ).isEnabled ) {
			editor.execute( 'undo' );
			editor.execute( 'redo' );
			expect( version(), label( 'redo' ) ).to.equal( before.data );
			editor.execute( 'undo' );
		} else if ( ( action === 'accept' || action === 'reject' ) && change ) {
			const side = `${ action }ed`;

			editor.execute( `${ action }Change`, { id: change.id } );
			expect( spell( version( side ) ), label( side ) ).to.equal( spell( before[ side ] ) );
			agreesWith( read( before.data, { format: 'html' } )[ action ]( { ids: [ change.id ] } ), 'decided headless,' );
		} else if ( GESTURES[ action ] ) {
			stock.setData( before.accepted );

			// A stock editor does not load all that it saves: a lone space is lost, and some fillers become text.
			const places = [ editor, stock ].map( caretPlaces );
			const isTwin = places[ 0 ].length === places[ 1 ].length;
			const isFaithful = spell( stock.getData( { trim: 'none' } ) ) === spell( before.accepted ) && !hasStoredFormat( editor );
			const start = position % places[ 0 ].length;

			expect( isTwin || before.accepted.includes( '&nbsp;' ), label( 'the same caret places' ) ).to.equal( true );

			for ( const [ index, target ] of places[ 0 ].length ? [ editor, ...isTwin ? [ stock ] : [] ].entries() : [] ) {
				const [ first, last = first ] = [ places[ index ][ start ], places[ index ][ start + length ] ];

				// Twice, so that it forgets the formatting of the last gesture.
				target.model.change( writer => [ null, writer.createRange( first, last ) ].forEach( range => writer.setSelection( range ) ) );
				GESTURES[ action ]( target );
			}

			expect( spell( version( 'rejected' ) ), label( 'rejected' ) ).to.equal( spell( before.rejected ) );

			// Autoformat is skipped beside struck text.
			const isComparable = action !== 'autoformat' || !/-/.test( picture( editor ) );

			if ( isTwin && isFaithful && isComparable && isValid( stock ) ) {
				expect( spell( version( 'accepted' ) ), label( 'accepted' ) ).to.equal( spell( stock.getData( { trim: 'none' } ) ) );
			}
		}

		expect( textOf( editor.editing.view ), label( 'the view' ) ).to.equal( textOf( editor.model ) );

		agreesWith( read( version(), { format: 'html' } ), 'headless,' );
	}

	const last = { data: version(), picture: picture( editor ) };
	let undone = 0;

	for ( ; editor.commands.get( 'undo' ).isEnabled; undone++ ) {
		editor.execute( 'undo' );
	}

	expect( withoutIds( version() ), `all undone, from ${ last.picture }` ).to.equal( withoutIds( loaded ) );
	times( undone, run( 'redo' ) )( editor );
	expect( withoutIds( version() ), `all redone, to ${ last.picture }, which gave ${ picture( editor ) }` ).to.equal( withoutIds( last.data ) );
}
