import { expect } from 'chai';
import { added, changed } from '../../packages/xdiff/tests/markup.js';
import { usePage } from '../support/browser.js';
import { del, ins } from '../support/tracked-html.js';

describe( 'two editors in shadow roots, under Trusted Types', () => {
	const context = usePage();

	it( 'review and show differences, each by itself, and leave nothing behind', async () => {
		const { page, url } = context;

		await page.route( '**/shadow.html', route => route.fulfill( {
			contentType: 'text/html',
			headers: { 'content-security-policy': 'require-trusted-types-for \'script\'' },
			body: `<!DOCTYPE html><div id="review"></div><div id="diff"></div>
				<script src="/ckeditor5/browser/ckeditor5.umd.js"></script><script src="/redline/browser/index.umd.js"></script>`
		} ) );

		await page.goto( `${ url }shadow.html` );

		await page.evaluate( async contents => {
			const { CKEDITOR: { ClassicEditor, Essentials, Paragraph }, CKEditorRedline: { Differencing, RedlineReview } } = window;

			window.editors = await Promise.all( Object.entries( contents ).map( async ( [ id, initialData ] ) => {
				const shadow = document.getElementById( id ).attachShadow( { mode: 'open' } );
				const [ attachTo, container ] = [ 0, 1 ].map( () => shadow.appendChild( document.createElement( 'div' ) ) );

				for ( const href of [ '/ckeditor5/ckeditor5.css', '/redline/index.css' ] ) {
					await new Promise( onload => shadow.append( Object.assign( document.createElement( 'link' ), { rel: 'stylesheet', href, onload } ) ) );
				}

				return ClassicEditor.create( {
					attachTo,
					licenseKey: 'GPL',
					plugins: [ Essentials, Paragraph, id === 'diff' ? Differencing : RedlineReview ],
					root: { initialData },
					differencing: { active: true },
					redline: { panel: { container } }
				} );
			} ) );
		}, {
			review: `<p>one ${ ins( 1, 'new' ) } two ${ del( 2, 'old' ) }</p>`,
			diff: `<p>three ${ changed( 'c', 'bold', { changes: '<b>Bold</b> added.' } ) } ${ added( '2', 'more' ) }</p>`
		} );

		const shadowOf = selector => page.locator( selector ).evaluate( element => getComputedStyle( element ).boxShadow );

		await page.locator( '[data-change-id="1"] .ck-redline-card__reject' ).click();
		await page.locator( '[data-change-id="2"][aria-current]' ).waitFor();

		expect( await shadowOf( '#review del' ) ).to.not.equal( 'none' );
		expect( await shadowOf( '#diff ins' ) ).to.equal( 'none' );

		await page.evaluate( () => window.editors[ 0 ].execute( 'changeDisplay', { value: 'original' } ) );
		await page.locator( '.ck-redline-preview', { hasText: 'two old' } ).waitFor();
		await page.locator( '[xdiff\\:changes]' ).hover();
		await page.getByRole( 'tooltip' ).getByText( 'Bold added.' ).waitFor();
		await page.evaluate( () => Promise.all( window.editors.map( editor => editor.destroy() ) ).then( () => {} ) );

		expect( await page.locator( '[class*=redline]' ).count() ).to.equal( 0 );
		expect( await page.locator( '#review' ).evaluate( host => host.shadowRoot.adoptedStyleSheets.length ) ).to.equal( 0 );
	} );
} );
