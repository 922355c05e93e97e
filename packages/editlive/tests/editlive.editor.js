import { expect } from 'chai';
import { FullPage, SourceEditing } from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { clipboardEvent } from '../../../tests/support/clipboard-event.js';
import { createEditor, describeWithAndWithoutGhs, useEditors } from '../../../tests/support/editors.js';
import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { ins } from '../../../tests/support/tracked-html.js';
import { PAGES, both, hidden, insert, lawsOf, properties, range, remove, start } from './pages.js';

const BODY = `<p>a${ both( 1 ) }${ range( 2, 'b' ) }</p>`;
const BLOCK = hidden( remove( 1, '<p>secret</p>' ), insert( 2 ) );

describeWithAndWithoutGhs( 'editlive in an editor', editors => {
	it( 'saves a page as it was loaded', () => {
		for ( const title of [ 'a removal in an insertion', 'a group of property changes', 'a join of paragraphs' ] ) {
			const [ page ] = lawsOf( PAGES[ title ] );

			editors.editor.setData( page );
			expect( editors.editor.getData() ).to.equal(
				page.replace( '" /><change id="3" type="end"', '"><change id="3" type="end"' ).replace( '<h2/>', '<h2></h2>' )
			);
		}
	} );

	it( 'keeps an unknown record and its anchor', () => {
		const page = `<p>a${ both( 5 ) }b</p>${ hidden( '<indent id="5" author="Ben"/>' ) }`;

		editors.editor.setData( page );
		expect( editors.editor.getData() ).to.equal( page );
	} );
} );

describe( 'editlive in an editor', () => {
	const editors = useEditors( { extraPlugins: [ SourceEditing ] } );

	for ( const [ title, page ] of Object.entries( PAGES ) ) {
		it( title, () => {
			const [ input, options ] = lawsOf( page );

			checkLaws( input, { ...options, ...editors } );
		} );
	}

	it( 'saves the record of an attribute that it has no feature for, and says so', () => {
		const { editor } = editors;
		const record = properties( 1, 'original="old" new="new" name="class"' );

		editor.setData( `<h2 class="new" changeid="1">a</h2>${ hidden( record ) }` );

		expect( editor.getData() ).to.contain( '<h2 changeid="1">a</h2>' ).and.contain( record );
		expect( editor.plugins.get( 'Redline' ).warnings.map( warning => warning.message ).join() ).to.contain( 'the attribute was not' );
	} );

	it( 'keeps an emptied paragraph open, and leaves no trace of that', () => {
		editors.editor.setData( `<p>${ both( 1 ) }</p>${ hidden( remove( 1, '<p>a</p>' ) ) }` );

		expect( editors.editor.getData() ).to.contain( `<p>${ both( 1 ) }&nbsp;</p>` );
		expect( write( read( editors.editor.getData() ).reject() ) ).to.equal( '<p>a</p>' );
	} );

	for ( const [ title, html ] of Object.entries( {
		'a page': `<html><head><title>Title</title></head><body>${ BODY }${ BLOCK }</body></html>`,
		'a hidden block with no anchors': `<p>ab</p>${ BLOCK }`,
		'anchors with no hidden block': BODY,
		'a record alone': `<p>ab</p>${ remove( 1, '<p>secret</p>' ) }`,
		'a damaged page': `<p>a${ start( 2 ) }b${ both( 1 ) }${ both( 1 ) }</p>${ BLOCK.slice( 0, BLOCK.indexOf( '</removedContent' ) ) }`,
		'a page with native marks too': `<p>a${ both( 1 ) }${ ins( 1, 'b' ) }</p>${ BLOCK }`
	} ) ) {
		it( `pastes ${ title } without the removed text`, () => {
			const { editor } = editors;
			const dataTransfer = new DataTransfer();

			dataTransfer.setData( 'text/html', html );
			editor.setData( '' );
			editor.ui.getEditableElement().dispatchEvent( clipboardEvent( 'paste', dataTransfer ) );

			expect( editor.getData() ).to.equal( '<p>ab</p>' );
		} );
	}

	it( 'drops a page without the removed text', () => {
		const { editor } = editors;
		const dataTransfer = new DataTransfer();

		dataTransfer.setData( 'text/html', BODY + BLOCK );
		editor.setData( '' );

		const target = editor.ui.getEditableElement().firstChild;

		target.scrollIntoView();

		const { x, y } = target.getBoundingClientRect();

		target.dispatchEvent( new DragEvent( 'drop', { dataTransfer, bubbles: true, clientX: x + 1, clientY: y + 1 } ) );

		expect( editor.getData() ).to.contain( '<p>ab</p>' ).and.not.contain( 'secret' );
	} );

	function editSource( edit ) {
		const plugin = editors.editor.plugins.get( SourceEditing );

		plugin.isSourceEditingMode = true;

		const area = editors.editor.ui.element.querySelector( 'textarea' );

		area.value = edit( area.value );
		area.dispatchEvent( new Event( 'input' ) );
		plugin.isSourceEditingMode = false;
	}

	it( 'keeps every change through source editing', () => {
		const { editor } = editors;
		const pages = [
			...Object.values( PAGES ).map( page => lawsOf( page )[ 0 ] ),
			...Object.values( HTML_CASES ).map( ( [ html ] ) => write( read( html ), { format: 'editlive' } ) )
		];

		const state = () => [
			editor.plugins.get( 'Redline' ).changes.map( ( { id, kind } ) => `${ id } ${ kind }` ).join(),
			...[ 'accepted', 'rejected' ].map( changes => editor.getData( { changes } ).replace( / data-list-item-id="\w*"/g, '' ) )
		].join( '\n' );

		const altered = pages.flatMap( page => {
			editor.setData( page );

			const before = state();

			editSource( source => `${ source }\n` );

			return state() === before ? [] : `${ before }\nbecame\n${ state() }`;
		} );

		expect( altered.join( '\n\n' ) ).to.equal( '' );
	} ).timeout( 0 );

	it( 'keeps removed text removed when markup is typed into the source', () => {
		editors.editor.setData( `<p>${ ins( 1, 'x' ) }</p>` );
		editSource( source => source + BODY + BLOCK );

		expect( editors.editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>x</p><p>ab</p>' );
		expect( editors.editor.getData( { changes: 'rejected' } ) ).to.equal( '<p>&nbsp;</p><p>asecret</p>' );
		expect( editors.editor.plugins.get( 'Redline' ).changes ).to.have.length( 3 );
	} );

	it( 'keeps a removed CDATA section removed', () => {
		editors.editor.setData( `<p>a${ both( 1 ) }</p>${ hidden( remove( 1, 'b<![CDATA[<p>c</p>]]>' ) ) }` );

		expect( editors.editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>a</p>' );
	} );

	it( 'keeps the head with the full page feature', async () => {
		const editor = await createEditor( { extraPlugins: [ FullPage ] } );
		const page = body => `<html><head><title>Title</title></head><body>${ body }</body></html>`;

		editor.setData( page( BODY + BLOCK ) );

		const data = [ editor.getData(), editor.getData( { changes: 'accepted' } ) ];

		await editor.destroy();
		expect( data ).to.deep.equal( [ page( BODY + BLOCK ), page( '<p>ab</p>' ) ] );
	} );
} );
