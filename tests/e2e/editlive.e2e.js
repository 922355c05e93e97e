import { expect } from 'chai';
import { PAGES, both, hidden, insert, join, lawsOf, range, remove } from '../../packages/editlive/tests/pages.js';
import { read, write } from '../../src/headless.ts';
import { usePage } from '../support/browser.js';
import { canonical } from '../support/canonical.js';
import { HTML_CASES } from '../support/html-cases.js';
import { del, ins, marks } from '../support/tracked-html.js';

const deleted = content => `<p>a</p><div ${ marks( 'delete 1' ) }>${ content }</div><p>b</p>`;

/** Removed content that would show, load or run from a block that is only hidden. */
const ACTIVE = [
	deleted( '<img src="/image.png"><iframe src="/frame.html"></iframe><video poster="/poster.png"></video>' ),
	deleted( '<link rel="stylesheet" href="/style.css"><style>p { font-size: 40px }</style>' ),
	deleted( '<script>document.body.append( "</template></div>" )</script><!-- </template></div> --!> x -->' ),
	deleted( '<ul><li><div><li>x</li></div>y</li></ul><div/>z<textarea></textarea>' ),
	`<table><tbody><tr ${ marks( 'delete 1' ) }><td>a</td></tr><tr><td>b</td></tr></tbody></table>`,
	`<p>${ Array.from( { length: 600 }, ( _, id ) => `${ ins( id, 'a' ) }<b>b</b>${ del( id, 'c' ) }` ).join( ' ' ) }</p>`
];

describe( 'a page saved as editlive', () => {
	const context = usePage();
	const documents = () => [
		...Object.values( PAGES ).map( page => lawsOf( page )[ 0 ] ), ...Object.values( HTML_CASES ).map( ( [ html ] ) => html ), ...ACTIVE
	].map( input => read( input ) ).filter( document => !document.changes.some( change => change.keepsSpaces ) );

	it( 'shows as the accepted one does, also inside a host page, and loads nothing', async () => {
		const { page } = context;
		const requests = [];

		await page.route( '**/*', route => {
			requests.push( route.request().url() );

			return route.fulfill( { contentType: 'text/html', body: '<!doctype html>' } );
		} );

		await page.goto( `${ context.url }host.html` );

		const pairs = documents().map( document => [ write( document, { format: 'editlive' } ), write( document.accept(), { format: 'html' } ) ] );

		// Where each character stands, and in which font.
		const layouts = await page.evaluate( all => all.map( pair => pair.map( html => {
			document.open();
			document.write( `<!doctype html><table><tr><td><ol><li>${ html }</li><li>after</li></ol></td></tr></table>` );
			document.close();

			const walker = document.createTreeWalker( document.body, NodeFilter.SHOW_TEXT );
			const selection = document.createRange();
			const layout = [];

			for ( let node; ( node = walker.nextNode() ); ) {
				for ( const { 0: character, index } of node.data.matchAll( /\S/g ) ) {
					selection.setStart( node, index );
					selection.setEnd( node, index + 1 );
					layout.push( ...[ ...selection.getClientRects() ].map(
						( { x, y } ) => [ character, x, y, getComputedStyle( node.parentElement ).font ]
					) );
				}
			}

			return layout;
		} ) ), pairs );

		layouts.forEach( ( [ saved, accepted ], index ) => {
			expect( saved, pairs[ index ][ 0 ] ).to.have.length( accepted.length );

			saved.forEach( ( [ character, x, ...rest ], at ) => {
				expect( [ character, ...rest ], pairs[ index ][ 0 ] ).to.deep.equal( accepted[ at ].toSpliced( 1, 1 ) );
				expect( x, pairs[ index ][ 0 ] ).to.be.closeTo( accepted[ at ][ 1 ], 1 );
			} );
		} );

		await page.setContent( pairs.map( ( [ saved ] ) => saved ).join( '' ) );
		expect( requests ).to.deep.equal( [ `${ context.url }host.html` ] );
	} );

	it( 'gives back removed content that it had to make inert', () => {
		for ( const document of ACTIVE.map( html => read( html ) ) ) {
			expect(
				canonical( write( read( write( document, { format: 'editlive' } ) ).reject() ) )
			).to.equal( canonical( write( document.reject() ) ) );
		}
	} );

	it( 'reads the same after a browser has parsed it', async () => {
		const swallowing = `<p>a${ both( 1 ) }b${ both( 2 ) }${ range( 3, 'd' ) }${ both( 4 ) }</p>` +
			hidden( join( 1, '<p/>', '<p/>' ), remove( 2, '<p>c</p>' ), insert( 3 ), remove( 4, '<p>e</p><p>f</p>' ) );

		// A browser moves anchors out of rows, and drops the tags of rows that stand alone.
		const pages = [ swallowing, ...Object.values( PAGES ).map( page => lawsOf( page )[ 0 ] ), ...documents().map(
			document => write( document, { format: 'editlive' } )
		) ].filter( page => !/<t[rd]\b|<textarea/.test( page ) );

		const parsed = await context.page.evaluate(
			all => all.map( html => new DOMParser().parseFromString( html, 'text/html' ).body.innerHTML ),
			pages
		);
		const state = page => [ read( page ).changes.map( change => change.id ), canonical( write( read( page ).reject() ) ) ];

		pages.forEach( ( page, index ) => expect( state( parsed[ index ] ), parsed[ index ] ).to.deep.equal( state( page ) ) );
	} );
} );
