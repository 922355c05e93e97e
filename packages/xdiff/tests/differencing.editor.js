import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { RedlineRecorder } from '../../../src/index.ts';
import { clipboardEvent } from '../../../tests/support/clipboard-event.js';
import { WITH_GHS } from '../../../tests/support/editors.js';
import { NAMESPACES, added, changed, conflict, removed, richText, table } from './markup.js';
import { codesOf, find, useDiffView } from './use-diff-view.js';

const DIFF = richText( `<p>a ${ removed( 'r', 'old' ) }${ added( 'a', 'new' ) }</p>` );

describe( 'Differencing', () => {
	const open = useDiffView();

	it( 'is off until it is activated', async () => {
		const editor = await open( DIFF, { ...WITH_GHS, differencing: { active: undefined } } );
		const plugin = editor.plugins.get( 'Differencing' );

		expect( editor.editing.view.getDomRoot().innerHTML ).to.equal( '<p>a new</p>' );
		expect( [ plugin.isActive, editor.isReadOnly ] ).to.deep.equal( [ false, false ] );

		plugin.activateDifferencing();
		plugin.activateDifferencing();
		editor.setData( DIFF );

		expect( find( editor, 'xdiff\\:span' ) ).to.have.length( 2 );
		expect( [ plugin.isActive, editor.isReadOnly ] ).to.deep.equal( [ true, true ] );
	} );

	it( 'leaves the new version when it is deactivated, and releases only its own lock', async () => {
		const editor = await open( DIFF );

		editor.enableReadOnlyMode( 'host' );
		editor.plugins.get( 'Differencing' ).deactivateDifferencing();
		expect( editor.isReadOnly ).to.equal( true );

		editor.disableReadOnlyMode( 'host' );
		expect( editor.isReadOnly ).to.equal( false );
		expect( editor.editing.view.getDomRoot().innerHTML ).to.equal( '<p>a new</p>' );
		expect( editor.commands.get( 'undo' ).isEnabled ).to.equal( false );
	} );

	it( 'never writes differences back', async () => {
		const editor = await open( DIFF, { ...WITH_GHS, differencing: { readOnly: false }, redline: { format: 'xdiff' } } );

		editor.model.change( writer => writer.setSelection( editor.model.document.getRoot().getChild( 0 ), 'end' ) );
		editor.execute( 'insertText', { text: '!' } );

		expect( editor.getData() ).to.equal( '<p>a new!</p>' );
	} );

	it( 'does not write back the differences that undo brings back after other data', async () => {
		const editor = await open( DIFF, { differencing: { readOnly: false } } );

		editor.data.set( '<p>b</p>', { batchType: { isUndoable: true } } );
		editor.execute( 'undo' );

		expect( editor.getData() ).to.equal( '<p>a new</p>' );
	} );

	for ( const active of [ true, false ] ) {
		it( `saves what is recorded on the new version, while ${ active ? 'on' : 'off' }`, async () => {
			const editor = await open( DIFF, {
				extraPlugins: [ RedlineRecorder ], differencing: { active, readOnly: false }, redline: { author: 'Ana', record: true }
			} );

			editor.execute( 'insertText', { text: 'z' } );

			expect( editor.getData() ).to.match( /^<p><ins [^>]*"Ana"[^>]*>z<\/ins>a new<\/p>$/ );
		} );
	}

	it( 'warns when a version decides a conflict or lacks the old formatting', async () => {
		const editor = await open( `<p>${ changed( 'c', 'a' ) }${ conflict( 'x', 'b' ) }</p>` );

		editor.getData();
		expect( codesOf( editor ) ).to.deep.equal( [ 'conflict-decided' ] );
		editor.getData( { changes: 'rejected' } );
		expect( codesOf( editor ) ).to.include( 'cannot-reject' );
	} );

	it( 'resolves content ids, also in RichText with no differences', async () => {
		const resolveUrl = ( href, { type } ) => href.startsWith( 'content/' ) ? `data:,${ type }/${ href.slice( 8 ) }` : undefined;
		const editor = await open(
			`<div ${ NAMESPACES }><p><a xlink:href="content/2">a</a><a xlink:href="/b">b</a><img xlink:href="content/4"/></p></div>`,
			{ differencing: { resolveUrl } }
		);

		expect( editor.getData() ).to.equal( '<p><a href="data:,link/2">a</a><a href="/b">b</a><img src="data:,image/4"></p>' );
	} );

	describe( 'the clipboard', () => {
		const DATA = richText( `<p>a <em>${ removed( 'r', 'old' ) }</em>${ added( 'a', '<br/>new' ) }${ added( 'b' ) }</p><p>${ removed( 's', 'gone' ) }</p>` );

		for ( const method of [ 'copy', 'dragstart' ] ) {
			it( `gets removed text too, and no markup, on ${ method }`, async () => {
				const editor = await open( DATA );
				const dataTransfer = new DataTransfer();
				const [ paragraph ] = find( editor, 'p' );

				editor.execute( 'selectAll' );
				paragraph.dispatchEvent( method === 'copy' ?
						clipboardEvent( method, dataTransfer ) :
						new DragEvent( method, { dataTransfer, bubbles: true } ) );

				expect( dataTransfer.getData( 'text/html' ) ).to.equal( '<p>a <i>old</i><br>new</p><p>gone</p>' );
				expect( dataTransfer.getData( 'text/plain' ) ).to.equal( 'a old\nnew\n\ngone' );
				expect( editor.plugins.get( 'Redline' ).changes ).to.have.length( 4 );
			} );
		}
	} );

	describe( 'on a host\'s RichText processor', () => {
		/** It parses XML, and keeps only the attributes that it is told to. */
		const processorKeeping = pattern => function RichText( editor ) {
			const html = new CK.HtmlDataProcessor( editor.data.viewDocument );

			const convert = node => {
				if ( node.nodeType !== Node.ELEMENT_NODE ) {
					return node.textContent;
				}

				expect( node.namespaceURI ).to.contain( 'richtext' );

				const element = document.createElement( node.classList.contains( 'title' ) ? 'h2' : node.localName );
				const href = node.getAttributeNS( 'http://www.w3.org/1999/xlink', 'href' );

				[ ...node.attributes ].filter( ( { name } ) => pattern.test( name ) ).forEach( ( { name, value } ) => element.setAttribute( name, value ) );
				element.append( ...[ ...node.childNodes ].map( convert ) );

				return Object.assign( element, href && { href: `/host/${ href }` } );
			};

			editor.data.processor = {
				toView: data => html.toView( convert( new DOMParser().parseFromString( data, 'text/xml' ).documentElement ).innerHTML ),
				toData: view => `<div ${ NAMESPACES }>${ html.toData( view ).replaceAll( 'href="/host/', 'xlink:href="' ) }</div>`,
				registerRawContentMatcher: matcher => html.registerRawContentMatcher( matcher ),
				useFillerType: type => html.useFillerType( type )
			};
		};

		const DATA = richText(
			`<p class="title">${ added( 'h', 'T' ) }</p><p><a xlink:href="content/2">a${ removed( 'r', ' b' ) }</a>${ added( 'a', '&#160;c' ) }</p>`
		);

		for ( const [ title, pattern ] of [ [ 'keeps unknown attributes', /^(class|data-)/ ], [ 'keeps only classes', /^class$/ ] ] ) {
			it( `uses the mapping of one that ${ title }`, async () => {
				const editor = await open( DATA, { extraPlugins: [ processorKeeping( pattern ) ] } );

				expect( find( editor, 'h2 xdiff\\:span, a[href="/host/content/2"] xdiff\\:span' ) ).to.have.length( 2 );
				expect( editor.getData() ).to.equal( `<div ${ NAMESPACES }><h2>T</h2><p><a xlink:href="content/2">a</a>&nbsp;c</p></div>` );
				expect( codesOf( editor ) ).to.deep.equal( [] );
			} );
		}

		it( 'still shows the differences when the host would drop them', async () => {
			const editor = await open( DATA, { extraPlugins: [ processorKeeping( /^$/ ) ] } );

			expect( find( editor, 'xdiff\\:span' ) ).to.have.length( 3 );
			expect( codesOf( editor ) ).to.deep.equal( [ 'processor-bypassed' ] );
		} );

		it( 'gives it the new version while off', async () => {
			const editor = await open( DATA, { extraPlugins: [ processorKeeping( /^$/ ) ], differencing: { active: false } } );

			expect( editor.getData() ).to.equal( `<div ${ NAMESPACES }><h2>T</h2><p><a xlink:href="content/2">a</a>&nbsp;c</p></div>` );
		} );
	} );

	describe( 'navigation', () => {
		const chained = ( ...next ) => `<p>${ [ 'a', 'b', 'c' ].map( ( id, index ) => added( id, id, { next: next[ index ] } ) ).join( ' - ' ) }</p>`;
		const walk = ( editor, count, name = 'goToNextDifference' ) => Array.from( { length: count }, () => {
			editor.execute( name );

			return editor.commands.get( name ).value.change.id;
		} ).join( '' );

		it( 'follows a sound chain, and starts again at its end', async () => {
			const editor = await open( chained( 'last-diff', 'c', 'a' ) );

			expect( walk( editor, 4 ) ).to.equal( 'bcab' );
			expect( walk( editor, 2, 'goToPreviousDifference' ) ).to.equal( 'ac' );
			expect( editor.commands.get( 'goToNextDifference' ).value ).to.include( { index: 2, count: 3 } );
		} );

		it( 'takes document order for a ring, a loop, a fork and a gap', async () => {
			const editor = await open( '' );

			for ( const links of [ [ 'c', 'a', 'b' ], [ 'c', 'c', 'b' ], [ 'c', 'c', '' ], [ 'c', '', 'missing' ] ] ) {
				editor.setData( chained( ...links ) );
				expect( walk( editor, 3 ), links.join() ).to.equal( 'abc' );
			}
		} );

		it( 'goes on from the caret', async () => {
			const editor = await open( chained( '', '', '' ) );

			editor.model.change( writer => writer.setSelection( editor.model.document.getRoot().getChild( 0 ), 7 ) );
			expect( walk( editor, 1 ) ).to.equal( 'c' );
			editor.model.change( writer => writer.setSelection( editor.model.document.getRoot().getChild( 0 ), 7 ) );
			expect( walk( editor, 1, 'goToPreviousDifference' ) ).to.equal( 'b' );
		} );

		it( 'stops at breaks, rows and tables, and counts them', async () => {
			const editor = await open( richText(
				`<p>a${ added( 'a' ) }</p><p>b</p>${ table( [ 'c', 'd' ], [ removed( 'b', 'e' ), removed( 'b', 'f' ) ] ) }${ table( [ added( 'c', 'g' ) ] ) }`
			), { toolbar: [ 'differenceCounter' ] } );
			const counter = editor.ui.view.toolbar.items.first.element;

			expect( counter.textContent ).to.equal( '3 differences' );
			expect( walk( editor, 3 ) ).to.equal( 'abc' );
			expect( counter.textContent ).to.equal( '3 of 3' );

			editor.setData( '<p>a</p>' );
			expect( counter.textContent ).to.equal( 'No differences' );
			expect( editor.commands.get( 'goToNextDifference' ).isEnabled ).to.equal( false );
		} );
	} );

	it( 'keeps only the text and the lists of a description', async () => {
		const changes = '<ul class="x" onclick="a()"><li><b>One</b><img src="x"></li><li><a href="/">Two</a><style>p{}</style></li></ul>';
		const editor = await open( `<p>${ changed( 'c', 'a', { changes } ) }</p>` );

		find( editor, 'xdiff\\:span' )[ 0 ].dispatchEvent( new MouseEvent( 'mouseover', { bubbles: true } ) );

		expect( document.querySelector( '.ck-redline-difference-description' ).lastChild.innerHTML ).to.equal( '<ul><li>One</li><li>Two</li></ul>' );
	} );
} );
