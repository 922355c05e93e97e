import { expect } from 'chai';
import fs from 'node:fs';
import { usePage } from '../support/browser.js';

const topic = content => `<?xml version="1.0"?>\n<!-- kept -->\n<topic id='t'><title>Terms</title><body><p>Pay${ content }.</p></body></topic>\n`;

describe( 'the sample\'s download of the original', () => {
	const context = usePage();

	it( 'is the file that was opened, with the decisions made', async () => {
		const { page, url } = context;
		const buffer = Buffer.from( topic( '<?oxy_insert_start author="Ana" timestamp="20260511T100500+0200"?> now<?oxy_insert_end?>' ) );

		await page.goto( url );
		await page.getByText( /agreement\.html: / ).waitFor();
		await page.setInputFiles( '#file', { name: 'terms.dita', mimeType: 'text/xml', buffer } );
		await page.getByText( 'terms.dita: 1 pending change' ).waitFor();
		await page.evaluate( () => window.editor.execute( 'acceptAllChanges' ) );
		await page.click( '#saved summary' );
		await page.selectOption( '#format', 'original' );

		const [ download ] = await Promise.all( [ page.waitForEvent( 'download' ), page.click( '#download' ) ] );

		expect( download.suggestedFilename() ).to.equal( 'terms.dita' );
		expect( fs.readFileSync( await download.path(), 'utf8' ) ).to.equal( topic( ' now' ) );
		expect( await page.textContent( '#save-warnings' ) ).to.equal( '' );
	} );
} );
