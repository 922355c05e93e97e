import { expect } from 'chai';
import fs from 'node:fs';
import { usePage } from '../support/browser.js';
import { clickInText } from './caret.js';

describe( 'the sample', () => {
	const context = usePage();
	const status = text => context.page.locator( '#status', { hasText: text } ).waitFor();
	const data = changes => context.page.evaluate( options => window.editor.getData( options ), { changes } );

	beforeEach( async () => {
		await context.page.goto( context.url );
		await status( 'agreement.html: 14 pending changes' );
		await context.page.getByText( 'EditLive! page' ).click();
		await status( 'editlive.html: 8 pending changes' );
	} );

	it( 'opens an example of each format', async () => {
		await context.page.getByText( 'CoreMedia diff' ).click();
		await status( 'xdiff.xml: 6 pending changes' );
		expect( await data( 'rejected' ) ).to.contain( 'every hour from' ).and.contain( '. Bicycles' );

		await context.page.getByText( 'DeltaXML document' ).click();
		await status( 'deltaxml.xml: 6 pending changes' );
		expect( await data( 'accepted' ) ).to.contain( 'within twelve <strong>working days</strong>' );
		expect( await context.page.locator( '.ck-redline-warnings li' ).count() ).to.equal( 0 );
	} );

	it( 'starts the review with F8 from anywhere on the page, one change at a time', async () => {
		const { page } = context;
		const active = position => page.locator( `.ck-redline-card_active[aria-posinset="${ position }"]` ).waitFor();

		await page.keyboard.press( 'F8' );
		await active( 1 );
		await page.keyboard.press( 'F8' );
		await active( 2 );
		await page.keyboard.press( 'F9' );
		await status( '7 pending' );
	} );

	it( 'goes back to a change when its decision is undone in the panel', async () => {
		const { page } = context;

		for ( const key of [ 'F8', 'Control+F8', 'End', 'F9' ] ) {
			await page.keyboard.press( key );
		}

		await status( '7 pending' );
		await page.keyboard.press( 'Control+z' );
		await page.locator( '.ck-redline-card_active[aria-posinset="8"]:focus' ).waitFor();
	} );

	it( 'decides the change under the caret with the toolbar', async () => {
		await clickInText( context.page.locator( 'del', { hasText: 'four' } ) );
		await context.page.getByRole( 'button', { name: 'Reject change' } ).click();
		await status( '7 pending' );
		expect( await data( 'accepted' ) ).to.contain( 'up to foursix hours' );

		await context.page.getByRole( 'button', { name: 'Accept all', exact: true } ).click();
		await status( '0 pending' );
	} );

	it( 'leaves what is typed and composed inside a change unmarked', async () => {
		const session = await context.page.context().newCDPSession( context.page );

		await context.page.evaluate( () => window.editor.execute( 'recordChanges', { value: false } ) );
		await clickInText( context.page.locator( 'ins', { hasText: 'dust extractor' } ) );
		await context.page.keyboard.type( 'QQ' );
		await session.send( 'Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 } );
		await session.send( 'Input.insertText', { text: '你' } );
		await context.page.locator( '.ck-content', { hasText: 'QQ你' } ).waitFor();

		expect( await data( 'rejected' ) ).to.match( /<li[^>]*>QQ你<\/li>/ );
	} );

	it( 'shows and downloads the saved data', async () => {
		const { page } = context;

		await page.getByText( 'DeltaXML document' ).click();
		await status( 'deltaxml.xml: 6 pending changes' );
		await page.getByRole( 'button', { name: 'Accept all', exact: true } ).click();
		await page.getByText( 'Saved data' ).click();
		await page.selectOption( '#format', 'text' );
		await page.locator( '#output', { hasText: 'within twelve working days' } ).waitFor();
		await page.selectOption( '#format', 'original' );

		const [ download ] = await Promise.all( [ page.waitForEvent( 'download' ), page.click( '#download' ) ] );

		expect( download.suggestedFilename() ).to.equal( 'deltaxml.xml' );
		expect( fs.readFileSync( await download.path(), 'utf8' ) ).to.contain( '<office:text' ).and.not.contain( 'removed-content' );
	} );

	it( 'opens a dropped file, and refuses a picture', async () => {
		const drop = async ( name, content ) => context.page.dispatchEvent( '.ck-content', 'drop', {
			dataTransfer: await context.page.evaluateHandle( file => {
				const transfer = new DataTransfer();

				transfer.items.add( new File( [ file.content ], file.name ) );

				return transfer;
			}, { name, content } )
		} );

		await drop( 'dropped.html', '<p>a<ins data-redline-id="x">b</ins></p>' );
		await status( 'dropped.html: 1 pending change' );

		await drop( 'photo.gif', 'GIF89a\0\0' );
		await status( 'photo.gif could not be opened. It is not an HTML' );
	} );

	it( 'opens the user\'s file, and says what is wrong with a bad one', async () => {
		const pick = ( name, content ) => context.page.setInputFiles( '#file', { name, mimeType: 'text/plain', buffer: Buffer.from( content ) } );

		await pick( 'mine.html', '<p>a<ins data-redline-id="x">b</ins></p>' );
		await status( 'mine.html: 1 pending change' );

		await pick( 'bad.xml', '<p>\n<delta:removed-content delta:removal-change-idref="c">a</p>' );
		await status( 'is not closed. (line 2, column 1)' );
		expect( await data( 'accepted' ) ).to.equal( '<p>ab</p>' );
	} );
} );
