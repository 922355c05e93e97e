import { expect } from 'chai';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { usePage } from '../support/browser.js';
import { del, ins } from '../support/tracked-html.js';
import { clickInText } from './caret.js';

const AXE = fs.readFileSync( createRequire( import.meta.url ).resolve( 'axe-core/axe.min.js' ), 'utf8' );

describe( 'reviewing', () => {
	const context = usePage();
	let page;

	const open = async ( address, status ) => {
		( { page } = context );
		await page.goto( context.url + address );
		await page.locator( '#status', { hasText: status } ).waitFor();
	};

	const card = ( id, state = '' ) => page.locator( `.ck-redline-card${ state }[data-change-id="${ id }"]` );
	const button = ( name, scope = page ) => scope.getByRole( 'button', { name, exact: true } );
	const data = changes => page.evaluate( options => window.editor.getData( options ), { changes } );
	const press = ( ...keys ) => keys.reduce( ( before, key ) => before.then( () => page.keyboard.press( key ) ), Promise.resolve() );
	const announced = text => page.waitForFunction( wanted => window.announcements.some( said => said.includes( wanted ) ), text );

	const inSight = selector => page.waitForFunction( target => {
		const element = document.querySelector( target );
		const [ rect ] = element?.getClientRects() ?? [];

		return rect && element.contains( document.elementFromPoint( rect.x + rect.width / 2, rect.y + rect.height / 2 ) );
	}, selector );

	/** A tooltip lingers for a moment after its button has lost the pointer or the focus, and would take the key. */
	async function pressEscape() {
		await page.mouse.move( 0, 0 );
		await page.locator( '.ck-tooltip' ).waitFor( { state: 'hidden' } );
		await press( 'Escape' );
	}

	async function expectAccessible() {
		// Half-way through a transition, a colour has another contrast.
		await page.evaluate( () => document.getAnimations().filter( animation => animation.transitionProperty ).forEach( fade => fade.finish() ) );
		await page.evaluate( AXE );

		const { violations } = await page.evaluate( () => window.axe.run( { exclude: [ '.ck-powered-by-balloon' ] } ) );

		expect( violations.filter( ( { impact } ) => impact === 'serious' || impact === 'critical' )
			.flatMap( ( { id, nodes } ) => nodes.map( node => `${ id }: ${ node.html.slice( 0, 200 ) }` ) ) ).to.deep.equal( [] );
	}

	describe( 'with the panel', () => {
		beforeEach( () => open( '', '14 pending' ) );

		it( 'acts on the first click, moves on, and keeps card and text in step', async () => {
			await button( 'Accept', card( 2 ) ).click();
			await card( 3, '[aria-current]' ).waitFor();
			expect( await data( 'rejected' ) ).to.contain( 'will keep frozen' );

			await clickInText( page.locator( 'del', { hasText: 'may sell goods' } ) );
			await inSight( '[aria-current][data-change-id="14"]' );

			await page.locator( '.ck-redline-list' ).hover();
			await page.mouse.wheel( 0, -3000 );
			await card( 1 ).getByText( 'Replace' ).click();
			await inSight( 'ins[data-redline-changes="1"]' );

			const shadowOf = text => page.locator( 'ins', { hasText: text } ).evaluate( element => getComputedStyle( element ).boxShadow );

			expect( await shadowOf( 'twenty-four' ) ).to.not.equal( 'none' );
			expect( await shadowOf( 'sesame' ) ).to.equal( 'none' );

			await page.locator( 'ins', { hasText: 'thirty' } ).first().hover();
			await card( 5, '.ck-redline-card_hovered' ).waitFor();
			await expectAccessible();
		} );

		it( 'filters, and decides the filtered changes', async () => {
			await page.getByRole( 'button', { name: 'Filter by author' } ).click();
			await page.getByRole( 'menuitemradio', { name: 'Ben Okafor (5)' } ).click();
			await page.getByRole( 'button', { name: 'Filter by kind' } ).click();
			await expectAccessible();
			await page.getByRole( 'menuitemradio', { name: 'Deletions' } ).click();
			await page.locator( '#panel' ).getByText( '3 of 14 changes' ).waitFor();

			await button( 'Reject filtered' ).click();
			await page.getByText( 'No changes match the filter.' ).waitFor();
			expect( await data( 'accepted' ) ).to.contain( 'Energy surcharge' ).and.contain( 'within thirty days' );

			await press( 'Control+z' );
			await page.locator( '#panel' ).getByText( '3 of 14 changes' ).waitFor();
		} );

		it( 'can be done from the keyboard, and is announced', async () => {
			// The live region drops an announcement after a moment, so they are collected as they appear.
			await page.evaluate( () => {
				window.announcements = [];

				new MutationObserver( records => window.announcements.push( ...records.flatMap( record => [ ...record.addedNodes ] ).map( node => node.textContent ) ) )
					.observe( document.querySelector( '.ck-aria-live-announcer' ), { childList: true, subtree: true } );
			} );

			await clickInText( page.getByText( 'Cold storage services' ) );
			await press( 'F8' );
			await announced( 'Change 1 of 14. Replace “twelve” with “twenty-four”. Ana Ribeiro' );

			await press( 'Shift+F9', 'Control+F8', 'ArrowDown' );
			await announced( 'Change rejected.' );
			await card( 3, ':focus' ).waitFor();

			await press( 'Tab', 'Enter' );
			await card( 4, ':focus' ).waitFor();

			await press( 'End', 'Shift+F9' );
			await card( 2, ':focus' ).waitFor();

			await pressEscape();
			await press( ...Array( 11 ).fill( 'F9' ) );
			await page.getByText( 'No changes to review.' ).waitFor();
			await announced( 'No changes are left.' );
			expect( await data() ).to.contain( 'for twelve months' ).and.contain( 'may sell' ).and.contain( 'every thirty minutes' );

			await press( 'Alt+0' );
			await page.getByText( 'Accept the change and go to the next' ).waitFor();
		} );

		it( 'previews a version, where typing does no harm', async () => {
			const before = await data();

			await clickInText( page.locator( 'ins', { hasText: 'twenty-four' } ) );
			await page.getByRole( 'menuitem', { name: 'Review', exact: true } ).click();
			await page.getByRole( 'menuitemradio', { name: 'Original' } ).click();
			await press( 'x', 'Backspace', 'Enter', 'Control+a', 'Delete', 'Control+x' );

			expect( await page.locator( '.ck-content' ).first().innerText() ).to.contain( 'for twelve months' ).and.not.contain( 'sesame' );
			expect( await data() ).to.equal( before );

			await button( 'Review changes' ).click();
			await expectAccessible();
			await page.getByRole( 'menuitem', { name: 'Next change' } ).click();
			await page.locator( 'ins', { hasText: 'sesame' } ).waitFor();
		} );

		it( 'gives typed text a card that grows', async () => {
			await clickInText( page.getByText( '1. Storage', { exact: true } ) );
			await page.keyboard.type( ' and care' );
			await page.locator( '.ck-redline-card', { hasText: 'Dara Singh' } ).getByText( 'Insert “and care”' ).waitFor();
		} );

		it( 'renders only the cards in sight', async () => {
			await page.evaluate( html => window.editor.setData( html ), Array.from( { length: 500 }, ( _, row ) =>
				`<p>${ [ 0, 1, 2, 3 ].map( step => ins( row * 4 + step, 'word '.repeat( 1 + ( row + step ) % 9 ) ) ).join( 'and ' ) }</p>` ).join( '' ) );

			await button( 'Previous change', page.locator( '#panel' ) ).click();
			await inSight( '[data-change-id="1999"]' );
			await inSight( 'ins[data-redline-changes="1999"]' );
			expect( await page.locator( '.ck-redline-card' ).count() ).to.be.below( 25 );
		} );
	} );

	it( 'works in a balloon, within the host\'s permissions', async () => {
		await open( 'review.html', '8 changes' );
		await clickInText( page.locator( 'ins', { hasText: 'Fares' } ) );
		await button( 'Accept', card( 3 ) ).click();
		await page.getByText( 'Ana Ribeiro accepted the insertion by Chloé Martin.' ).waitFor();
		await card( 4 ).getByText( 'not permitted to accept' ).waitFor();

		await press( 'F9' );
		await page.locator( '.ck-redline-notice', { hasText: 'not permitted' } ).waitFor();
		await expectAccessible();

		await pressEscape();
		await card( 4 ).waitFor( { state: 'detached' } );

		await page.selectOption( '#reviewer', 'Guest' );
		await page.locator( '.ck-content' ).focus();
		await press( 'F8', 'F9' );
		await card( 5 ).waitFor();
		expect( await card( 5 ).locator( '[aria-disabled=true]' ).count() ).to.equal( 2 );

		await page.selectOption( '#reviewer', 'Dara Singh' );
		await button( 'Accept all changes' ).click();
		await button( 'Publish' ).click();
		expect( await page.innerText( '#output' ) ).to.contain( 'to the Skerry route' );
	} );

	describe( 'from the build, in German', () => {
		for ( const [ type, hasPanel ] of [ [ 'Classic', true ], [ 'Inline', false ], [ 'Balloon', false ], [ 'Decoupled', true ], [ 'MultiRoot', true ] ] ) {
			it( `works in the ${ type } editor, and leaves nothing behind`, async () => {
				( { page } = context );
				await page.goto( `${ context.url }sample.css` );

				await page.setContent( `<link rel="stylesheet" href="/ckeditor5/ckeditor5.css"><link rel="stylesheet" href="/redline/index.css">
					<br><br><br><div id="a"></div><div id="b"></div><div id="panel"></div>
					<script src="/ckeditor5/browser/ckeditor5.umd.js"></script><script src="/redline/browser/index.umd.js"></script>
					<script src="/ckeditor5/translations/de.umd.js"></script><script src="/redline/translations/de.umd.js"></script>` );

				await page.evaluate( async ( [ name, withPanel, first, second ] ) => {
					const { CKEDITOR, CKEditorRedline, a, b, panel } = window;
					const isMulti = name === 'MultiRoot';

					window.editor = await CKEDITOR[ `${ name }Editor` ].create( isMulti ? { a, b } : a, {
						licenseKey: 'GPL',
						language: 'de',
						plugins: [ CKEDITOR.Essentials, CKEDITOR.Paragraph, CKEditorRedline.RedlineReview ],
						toolbar: [ 'reviewChanges' ],
						initialData: isMulti ? { a: first, b: second } : first + second,
						redline: withPanel ? { panel: { container: panel } } : {}
					} );
				}, [ type, hasPanel, `<p>one ${ ins( 1, 'new' ) }</p>`, `<p>two ${ del( 2, 'old' ) }${ ins( 3, 'more' ) }</p>` ] );

				await clickInText( page.locator( 'ins', { hasText: 'new' } ) );
				await card( 1 ).getByText( '„new“ einfügen' ).waitFor();
				await press( 'F9' );
				await button( 'Ablehnen', card( 2 ) ).click();

				expect( await page.evaluate( async () => {
					const { editor } = window;
					const ids = editor.plugins.get( 'Redline' ).changes.map( change => change.id );

					editor.execute( 'changeDisplay', { value: 'original' } );

					const text = [ ...document.querySelectorAll( '.ck-content' ) ].map( root => root.innerText ).join( ' ' ).replace( /\s+/g, ' ' );

					await editor.destroy();

					return [ ids, text, document.querySelectorAll( '[class*=redline], [tabindex]' ).length, document.adoptedStyleSheets.length ];
				} ) ).to.deep.equal( [ [ '3' ], 'one new two old', 0, 0 ] );
			} );
		}
	} );
} );
