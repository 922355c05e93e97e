import { expect } from 'chai';
import { usePage } from '../support/browser.js';
import { caretSettled } from './caret.js';

describe( 'recording real input', () => {
	const context = usePage();
	let page, devTools;

	/** The content with `+(…)` and `-(…)` around marked text, once it is as expected. */
	async function expectContent( expected, kinds ) {
		const draw = () => [ ...document.querySelector( '.ck-content' ).children ].map( block => [ ...block.childNodes ].map(
			node => `${ { INS: '+(', DEL: '-(' }[ node.nodeName ] ?? '' }${ node.textContent }${ /^(INS|DEL)$/.test( node.nodeName ) ? ')' : '' }`
		).join( '' ) ).join( '¶' ).replaceAll( '\u00A0', ' ' ).replaceAll( '\u2060', '' );

		await page.waitForFunction( `( ${ draw } )() === ${ JSON.stringify( expected ) }` ).catch( () => {} );

		expect( await page.evaluate( draw ) ).to.equal( expected );
		expect( await page.evaluate( () => window.editor.plugins.get( 'Redline' ).changes.map( change => change.kind ).join( ' ' ) ) ).to.equal( kinds );
	}

	async function start( data, from, to = from ) {
		await page.evaluate( ( [ html, ...offsets ] ) => {
			const { editor } = window;

			editor.setData( html );
			editor.editing.view.focus();
			editor.model.change( writer => writer.setSelection( writer.createRange(
				...offsets.map( offset => writer.createPositionAt( editor.model.document.getRoot().getChild( 0 ), offset ) )
			) ) );
		}, [ data, from, to ] );

		await caretSettled( page );
	}

	async function compose( ...texts ) {
		for ( const text of texts.slice( 0, -1 ) ) {
			await devTools.send( 'Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length } );
		}

		await devTools.send( 'Input.insertText', { text: texts.at( -1 ) } );
	}

	async function press( key, count = 1 ) {
		for ( let index = 0; index < count; index++ ) {
			await page.keyboard.press( key );
		}
	}

	beforeEach( async () => {
		( { page } = context );
		devTools = await page.context().newCDPSession( page );

		await page.goto( `${ context.url }none` );
		await page.setContent( `<link rel="stylesheet" href="/ckeditor5/ckeditor5.css"><link rel="stylesheet" href="/redline/index.css"><div id="editor"></div>
			<script src="/ckeditor5/browser/ckeditor5.umd.js"></script><script src="/redline/browser/index.umd.js"></script>` );

		await page.evaluate( async () => {
			const { CKEDITOR: { ClassicEditor, Essentials, Paragraph, Table }, CKEditorRedline: { RedlineRecorder } } = window;

			window.editor = await ClassicEditor.create( {
				attachTo: document.querySelector( '#editor' ),
				licenseKey: 'GPL',
				plugins: [ Essentials, Paragraph, Table, RedlineRecorder ],
				redline: { author: 'Ana', record: true }
			} );
		} );
	} );

	it( 'typing, Enter, Backspace and Delete', async () => {
		await start( '<p>a b c</p>', 2, 3 );
		await page.keyboard.type( 'xy' );
		await expectContent( 'a -(b)+(xy) c', 'replacement' );

		await press( 'Enter' );
		await page.keyboard.type( 'z' );
		await expectContent( 'a -(b)+(xy)¶+(z) c', 'replacement' );

		await press( 'Backspace', 5 );
		await expectContent( 'a-( b) c', 'deletion' );

		await press( 'Delete', 2 );
		await expectContent( 'a-( b c)', 'deletion' );

		await start( '<p>one two three</p>', 13 );
		await press( 'Control+Backspace', 2 );
		await expectContent( 'one -(two three)', 'deletion' );
	} );

	it( 'Backspace and Delete across a deleted table, and their undo', async () => {
		const struck = `<table data-redline-marks='[{"type":"delete","id":"1"}]'><tr><td>t</td></tr></table>`;
		const accepted = () => page.evaluate( () => window.editor.getData( { changes: 'accepted' } ) );

		await start( `<p>a</p>${ struck }<p>b</p>`, 1 );
		await press( 'Delete' );
		expect( await accepted() ).to.equal( '<p>ab</p>' );

		await press( 'Control+z' );
		expect( await accepted() ).to.equal( '<p>a</p><p>b</p>' );

		await page.evaluate( () => window.editor.model.change( writer => writer.setSelection( window.editor.model.document.getRoot().getChild( 2 ), 0 ) ) );
		await caretSettled( page );
		await press( 'Backspace', 2 );
		await page.keyboard.type( 'x' );

		expect( await accepted() ).to.equal( '<p>xb</p>' );
		expect( await page.evaluate( () => window.editor.getData( { changes: 'rejected' } ) ) ).to.match( /^<p>a<\/p><figure.*<td>t<.*<p>b<\/p>$/ );
	} );

	it( 'typing over a selection that ends behind deleted text', async () => {
		await start( '<p>one</p><p><del data-redline-id="1">t</del>wo</p>', 3 );
		await press( 'Shift+ArrowRight', 3 );
		await page.waitForFunction( () => `${ window.editor.model.document.selection.focus.path }` === '1,2' );
		await page.keyboard.type( 'xy' );
		await expectContent( 'one+(xy)¶-(t)-(w)o', 'deletion replacement' );
	} );

	it( 'Arabic and emoji', async () => {
		await start( '<p>سلام 👩‍💻</p>', 10 );
		await press( 'Backspace', 3 );
		await page.keyboard.type( 'حب🙋' );
		await expectContent( 'سلا+(حب🙋)-(م 👩‍💻)', 'replacement' );
	} );

	it( 'composition, at the caret and over a selection', async () => {
		await start( '<p>hello</p>', 5 );
		await compose( 'n', 'ni', 'nihao', '你好' );
		await expectContent( 'hello+(你好)', 'insertion' );

		await start( '<p>hello world</p>', 6, 11 );
		await compose( 'n', 'ni', 'nihao', '你好' );
		await expectContent( 'hello -(world)+(你好)', 'replacement' );
	} );

	it( 'copy and paste', async () => {
		await start( '<p>one two</p>', 0, 3 );
		await press( 'Control+c' );
		await start( '<p>one two</p>', 4, 7 );
		await press( 'Control+v' );
		await expectContent( 'one -(two)+(one)', 'replacement' );
	} );

	it( 'drag and drop', async () => {
		await start( '<p>wordword and the rest</p>', 0, 8 );

		const { x, y, height } = await page.locator( '.ck-content p' ).boundingBox();

		await page.mouse.move( x + 25, y + height / 2 );
		await page.mouse.down();
		await page.mouse.move( x + 400, y + height / 2, { steps: 10 } );
		await page.mouse.up();
		await expectContent( '-(wordword) and the rest+(wordword)', 'move' );
	} );
} );
