import { chromium } from 'playwright-core';
import { findChromium, flags, isRoot } from '../../scripts/chromium.cjs';
import { serveSample } from '../../scripts/sample-server.js';

/** Gives a suite a fresh `page` for each test, and the sample's `url`. An uncaught error in the page fails the test. */
export function usePage() {
	const context = {};
	let browser, server, errors;

	before( async () => {
		( { server, url: context.url } = await serveSample( 0 ) );
		browser = await chromium.launch( { executablePath: findChromium(), args: flags, chromiumSandbox: !isRoot } );
	} );

	beforeEach( async () => {
		errors = [];
		context.page = await browser.newPage( { viewport: { width: 1280, height: 800 } } );
		context.page.on( 'pageerror', error => errors.push( error ) );
	} );

	afterEach( async () => {
		await context.page.close();

		if ( errors.length ) {
			throw errors[ 0 ];
		}
	} );

	after( async () => {
		await browser.close();
		server.close();
	} );

	return context;
}
