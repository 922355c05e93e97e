import { expect } from 'chai';
import { usePage } from '../support/browser.js';
import { clickInText } from './caret.js';

describe( 'in print', () => {
	const context = usePage();

	for ( const [ address, key, aid ] of [
		[ 'index.html', 'F8', '.ck-redline-panel' ],
		[ 'review.html', 'F8', '.ck-redline-balloon' ],
		[ 'compare.html', 'F8', '.ck-redline-balloon' ],
		[ 'diff.html', 'F7', '.ck-redline-difference-description' ]
	] ) {
		it( `${ address } has its marks, and no highlight, panel or balloon`, async () => {
			const { page } = context;
			const text = page.locator( '.ck-content' );

			await page.goto( context.url + address );
			await text.locator( 'del' ).first().waitFor();
			await clickInText( text.locator( '> *' ).first() );
			await page.keyboard.press( key );
			await page.locator( aid ).waitFor();
			await page.emulateMedia( { media: 'print' } );

			const styles = await text.locator( '.ck-redline, xdiff\\:span, .ck-redline-current-difference' ).evaluateAll( marks => marks.map( mark => {
				const { textDecorationLine, outlineStyle, boxShadow } = getComputedStyle( mark );

				return { line: textDecorationLine, highlight: `${ outlineStyle } ${ boxShadow }` };
			} ) );

			expect( [ await text.isVisible(), await page.locator( aid ).isVisible() ] ).to.deep.equal( [ true, false ] );
			expect( styles.map( style => style.line ) ).to.include.members( [ 'underline', 'line-through' ] );
			expect( [ ...new Set( styles.map( style => style.highlight ) ) ] ).to.deep.equal( [ 'none none' ] );
		} );
	}
} );
