import { expect } from 'chai';
import { usePage } from '../support/browser.js';

describe( 'the diff view', () => {
	const context = usePage();
	const counter = text => context.page.locator( '.ck-redline-difference-counter', { hasText: text } ).waitFor();
	const balloon = () => context.page.getByRole( 'tooltip' );
	const span = text => context.page.locator( 'xdiff\\:span', { hasText: text } ).first();

	beforeEach( async () => {
		await context.page.goto( new URL( 'diff.html', context.url ).href );
		await counter( '17 differences' );
	} );

	it( 'is gone through with the keyboard alone, and cannot be typed in', async () => {
		const { page } = context;

		await page.locator( '#file' ).focus();

		for ( let stops = 0; stops < 5 && !await page.locator( '.ck-editor__editable:focus' ).count(); stops++ ) {
			await page.keyboard.press( 'Tab' );
		}

		for ( let index = 1; index <= 17; index++ ) {
			await page.keyboard.press( 'F7' );
			await counter( `${ index } of 17` );
			await balloon().getByText( `${ index } of 17` ).waitFor();
		}

		await page.keyboard.press( 'Shift+F7' );
		await counter( '16 of 17' );
		await page.keyboard.press( 'Escape' );
		await balloon().waitFor( { state: 'hidden' } );
		await page.keyboard.type( 'zzz' );

		expect( await page.evaluate( () => window.editor.getData() ) ).to.contain( 'Island day ticket' ).and.not.match( /zzz|Winter pass|xdiff/ );
	} );

	it( 'is gone through with the toolbar', async () => {
		await context.page.getByRole( 'button', { name: 'Previous difference' } ).click();
		await counter( '17 of 17' );
		await context.page.getByRole( 'button', { name: 'Next difference' } ).click();
		await counter( '1 of 17' );

		expect( await context.page.locator( '.ck-redline-current-difference' ).textContent() ).to.equal( 'winter' );
	} );

	it( 'describes a change under the pointer, and at the caret', async () => {
		await span( 'tickets' ).hover();
		await balloon().waitFor();
		expect( await balloon().getByRole( 'listitem' ).count() ).to.equal( 2 );
		await context.page.mouse.move( 0, 0 );
		await balloon().waitFor( { state: 'hidden' } );

		await span( 'Pier 2' ).click();
		await context.page.mouse.move( 0, 0 );
		await balloon().getByText( '5 of 17' ).waitFor();
		expect( await balloon().textContent() ).to.contain( 'Strong style added.' );
	} );

	it( 'copies removed text', async () => {
		const { page } = context;

		await page.evaluate( () => document.addEventListener( 'copy', event => window.copied = event.clipboardData.getData( 'text/plain' ) ) );
		await span( 'winter' ).click( { clickCount: 3 } );
		await page.waitForFunction( () => [ ...window.editor.model.document.selection.getFirstRange().getItems() ].length > 3 );
		await page.keyboard.press( 'ControlOrMeta+C' );

		expect( ( await page.evaluate( () => window.copied ) ).trim() ).to.equal( 'The harbour ferry\'s wintersummer timetable' );
	} );

	it( 'shows the new version when it is switched off', async () => {
		await context.page.getByLabel( 'Show differences' ).uncheck();
		await counter( 'No differences' );

		expect( await context.page.locator( '.ck-content tr' ).count() ).to.equal( 3 );
	} );
} );
