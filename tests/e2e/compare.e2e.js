import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { read, write } from '../../src/headless.ts';
import { usePage } from '../support/browser.js';

const root = path.join( import.meta.dirname, '../..' );
const [ OLD, NEW ] = [ 'old', 'new' ].map( version => `sample/examples/lease-${ version }.html` );

function redlineCompare( args, input = '' ) {
	return spawnSync( process.execPath, [ '--import=tsx', 'packages/cli/src/redline.ts', 'compare', ...args ], { cwd: root, input, encoding: 'utf8' } );
}

describe( 'comparing', () => {
	const context = usePage();

	it( 'in the sample follows what is typed', async () => {
		const { page, url } = context;

		await page.goto( new URL( 'compare.html', url ).href );
		await page.locator( '#status', { hasText: /\d+ differences/ } ).waitFor();
		await page.fill( '#before', '<p>ten days</p>' );
		await page.fill( '#after', '<p>six days</p>' );
		await page.locator( '#status', { hasText: /^1 difference$/ } ).waitFor();

		expect( await page.evaluate( () => window.editor.getData( { changes: 'rejected' } ) ) ).to.equal( '<p>ten days</p>' );

		await page.getByRole( 'button', { name: 'Accept all changes' } ).click();
		await page.locator( '#status', { hasText: 'All differences are decided' } ).waitFor();
	} );

	it( 'with the command writes tracked changes', () => {
		const document = read( redlineCompare( [ '-', NEW, '--author', 'Ana' ], '<h2>Flat lease é</h2>' ).stdout );

		expect( document.changes[ 0 ] ).to.include( { kind: 'replacement', author: 'Ana' } );
		expect( write( document.reject() ).trim() ).to.equal( '<h2>Flat lease é</h2>' );
		expect( redlineCompare( [ OLD ] ).status ).to.equal( 2 );
		expect( redlineCompare( [ OLD, 'missing.html' ] ) ).to.include( { status: 1, stdout: '' } );
	} );

	it( 'with --report gives a styled page that runs nothing', async () => {
		const { stdout } = redlineCompare( [ '-', NEW, '--report' ], '<h2 onclick="x()">Flat lease</h2><script>x()</script>' );

		await context.page.setContent( stdout );

		expect( stdout ).not.to.match( /<script|<link/ );
		expect( await context.page.locator( 'del' ).first().evaluate( node => getComputedStyle( node ).backgroundColor ) ).to.equal( 'rgb(255, 235, 233)' );
	} );
} );
