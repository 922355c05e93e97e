import { expect } from 'chai';
import { RedlineRecorder } from '../../../src/index.ts';
import { read, write } from '../../../src/headless.ts';
import { WITH_GHS, createEditor } from '../../../tests/support/editors.js';
import { both, end, group, hidden, insert, join, properties, range, remove, start } from './pages.js';

describe( 'edits recorded as editlive', () => {
	const editors = {};

	before( async () => {
		editors.editor = await createEditor( {
			...WITH_GHS,
			extraPlugins: [ ...WITH_GHS.extraPlugins, RedlineRecorder ],
			redline: { author: 'Ana', format: 'editlive', record: true }
		} );
	} );

	after( () => editors.editor.destroy() );

	/** Numbers the ids in order, and leaves out what differs from run to run and what only Redline reads. */
	function shapeOf( page ) {
		const ids = [ ...new Set( Array.from( page.matchAll( /[ e]id="(\d+)"/g ), match => match[ 1 ] ) ) ];

		return page.replace( /<!--redline .*?-->| data-list-item-id="\w+"| time="\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d{4}"/g, '' )
			.replace( /(?<=[ e]id=")\d+/g, id => ids.indexOf( id ) );
	}

	function check( before, [ from, to = from ], edit, expected ) {
		const { editor } = editors;
		const summary = changes => changes.map( ( { id, kind, author, time } ) => ( { id, kind, author, time } ) );

		editor.setData( before );
		editor.model.change( writer => writer.setSelection( writer.createRange(
			...[ from, to ].map( path => writer.createPositionFromPath( editor.model.document.getRoot(), path ) )
		) ) );

		edit( editor );

		const saved = editor.getData();

		expect( shapeOf( saved ) ).to.equal( shapeOf( expected ) );
		expect( summary( read( saved ).changes ) ).to.deep.equal( summary( editor.plugins.get( 'Redline' ).changes ) );
		expect( shapeOf( write( read( saved ).reject() ) ) ).to.equal( write( read( before ).reject() ) );

		editor.setData( saved );
		expect( editor.getData(), 'a second save' ).to.equal( saved );
	}

	const type = ( editor, text ) => editor.execute( 'insertText', { text } );

	it( 'a new line', () => check( '<p>a</p>', [ [ 0, 1 ] ], editor => {
		editor.execute( 'enter' );
		type( editor, 'b' );
	}, `<p>a${ start( 1 ) }</p><p>b${ end( 1 ) }</p>${ hidden( insert( 1 ) ) }` ) );

	it( 'a deleted line', () => check(
		'<p>a<strong>b</strong></p>',
		[ [ 0, 0 ], [ 0, 2 ] ],
		editor => editor.execute( 'delete' ),
		`<p>${ both( 1 ) }&nbsp;</p>${ hidden( remove( 1, '<p>a<strong>b</strong></p>' ) ) }`
	) );

	it( 'a paragraph joined to a list', () => check(
		'<ul><li>a</li></ul><p>b</p>',
		[ [ 1, 0 ] ],
		editor => editor.execute( 'delete' ),
		`<ul><li>a${ both( 1 ) }b</li></ul>${ hidden( join( 1, '<ul><li/></ul>', '<p/>' ) ) }`
	) );

	it( 'a link address', () => check(
		'<p><a href="/a">ab</a></p>',
		[ [ 0, 0 ], [ 0, 2 ] ],
		editor => editor.execute( 'link', '/b' ),
		`<p>${ range( 2, '<a href="/b">ab</a>' ) }</p>${ hidden( group( 1, properties( 2, 'original="/a" tag="a" new="/b" name="href"' ) ) ) }`
	) );

	it( 'a class', () => check(
		'<h2>a</h2>',
		[ [ 0, 0 ] ],
		editor => editor.plugins.get( 'GeneralHtmlSupport' ).addModelHtmlClass( 'h2', 'x', editor.model.document.getRoot().getChild( 0 ) ),
		`<h2 class="x" changeid="1">a</h2>${ hidden( properties( 1, 'new="x" name="class"' ) ) }`
	) );

	it( 'a word typed over, beside a loaded change', () => check(
		`<p>ab${ range( 1, 'c' ) }</p>${ hidden( insert( 1, 'Ben' ) ) }`,
		[ [ 0, 0 ], [ 0, 1 ] ],
		editor => type( editor, 'x' ),
		`<p>${ both( 2 ) }${ range( 3, 'x' ) }b${ range( 1, 'c' ) }</p>${ hidden( insert( 1, 'Ben' ), remove( 2, '<p>a</p>' ), insert( 3 ) ) }`
	) );
} );
