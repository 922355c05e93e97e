import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse as parseAsBrowser } from 'parse5';
import { escapeAttribute, escapeText, findElement, parse } from '@ckeditor5-redline/document';
import { content, deletion, insertion, p, regions } from '../../packages/office/tests/odf-files.js';
import * as word from '../../packages/office/tests/word-files.js';
import { RedlineError, formatNames, read, write } from '../../src/headless.ts';
import { usePage } from '../support/browser.js';
import { SAMPLES } from '../support/format-samples.js';
import { format, marks } from '../support/tracked-html.js';

const root = path.join( import.meta.dirname, '../..' );
const bin = path.join( root, JSON.parse( fs.readFileSync( path.join( root, 'package.json' ), 'utf8' ) ).bin.redline );

/** It ends every kind of quoting, and then adds an element and an attribute. */
const HOSTILE = '" planted="1\' planted=\'1"\'>?>-->]]></template></title><planted/>&lt;$&';
const CONTROLS = '\u001B]0;title\u0007\u009B2J\u202E';

const TEXT = escapeText( HOSTILE, 'xml' );

function page( hostile ) {
	const head = id => Object.entries( { id: id + hostile, author: hostile, details: JSON.stringify( { description: hostile } ) } )
		.map( ( [ name, value ] ) => `data-redline-${ name }="${ escapeAttribute( value, 'html' ) }"` ).join( ' ' );

	return `<p>Pay <del ${ head( 1 ) }>${ escapeText( hostile, 'html' ) }</del> in <ins ${ head( 2 ) }>six</ins> ` +
		`<a href="#new" ${ marks( format( 3, { href: `#${ hostile }`, title: hostile } ) ) }>days</a></p>`;
}

const credited = source => read( source.replace( /\b(?:Ana|Ben)\b/g, () => TEXT.replaceAll( '"', '&quot;' ) ) );

const isPlanted = node => node.nodeName === 'planted' || !!node.attrs?.some( ( { name } ) => name === 'planted' ) ||
	( node.content ?? node ).childNodes?.some( isPlanted );

describe( 'hostile names, descriptions, ids, values and deleted text stay text', () => {
	const context = usePage();
	const planted = () => context.page.locator( 'planted, [planted]' ).count();

	const documents = () => [
		read( page( HOSTILE ) ),
		credited( SAMPLES.oxygen.replace( 'content="ten"', () => `content="${ escapeAttribute( TEXT, 'xml' ).replaceAll( '>', '&gt;' ) }"` ) ),
		credited( content( regions( { a: insertion(), b: deletion( p( TEXT ) ) } ) + p( 'in [b/][a]six[/a] days' ) ) ),
		credited( word.bare( word.p( word.del( word.run( TEXT ) ) + word.ins( word.run( 'six' ) ) ) ) )
	];

	formatNames( 'write' ).filter( name => name !== 'text' && name !== 'xml' ).forEach( name => it( `in ${ name }`, () => {
		const isHtml = [ 'html', 'editlive', 'xdiff' ].includes( name );
		let count = 0;

		for ( const document of documents() ) {
			let written;

			try {
				written = write( document, { format: name } );
			} catch ( error ) {
				expect( error ).to.be.instanceOf( RedlineError ).with.property( 'code', 'unsupported-format' );
				continue;
			}

			const back = read( written, { format: name, base: write( document.reject(), { format: document.format === 'odf' ? 'odf' : 'html' } ) } );

			expect( findElement( parse( written, isHtml ? 'html' : 'xml' ), node => node.name === 'planted' || 'planted' in node.attributes ), written )
				.to.equal( undefined );

			expect( isHtml && !!isPlanted( parseAsBrowser( written ) ), written ).to.equal( false );
			expect( write( back.reject(), { format: 'text' } ), written ).to.equal( write( document.reject(), { format: 'text' } ) );
			expect( back.changes.map( ( { author } ) => author ?? HOSTILE ).filter( author => author !== HOSTILE ), written ).to.deep.equal( [] );
			count++;
		}

		expect( count ).to.be.above( 0 );
	} ) );

	async function open( address ) {
		await context.page.goto( context.url + address );
		await context.page.locator( '.ck-editor__editable :is(ins, del)' ).first().waitFor();
		await context.page.evaluate( data => window.editor.setData( data ), page( HOSTILE ) );
	}

	it( 'in the panel', async () => {
		await open( '' );
		await context.page.locator( '.ck-redline-card', { hasText: HOSTILE } ).first().click();
		await context.page.getByRole( 'button', { name: 'Reject all', exact: true } ).click();
		await context.page.locator( '#status', { hasText: '0 pending' } ).waitFor();

		expect( await planted() ).to.equal( 0 );
		expect( await context.page.locator( '.ck-editor__editable' ).textContent() ).to.include( HOSTILE );
	} );

	it( 'in the balloon', async () => {
		await open( 'review.html' );
		await context.page.locator( '.ck-editor__editable del' ).click();
		await context.page.locator( '.ck-redline-balloon', { hasText: HOSTILE } ).waitFor();

		expect( await planted() ).to.equal( 0 );
	} );

	describe( 'from the command', () => {
		let folder;

		const redline = ( ...args ) => spawnSync( process.execPath, [ bin, ...args ], { cwd: folder, encoding: 'utf8' } );

		before( () => ( folder = fs.mkdtempSync( path.join( os.tmpdir(), 'redline-' ) ) ) );
		after( () => fs.rmSync( folder, { recursive: true } ) );

		it( 'in the report page', async () => {
			fs.writeFileSync( path.join( folder, 'old.html' ), write( read( page( HOSTILE ) ).reject() ) );
			fs.writeFileSync( path.join( folder, 'new.html' ), write( read( page( HOSTILE ) ).accept() ) );
			await context.page.setContent( redline( 'compare', 'old.html', 'new.html', '--report', '--author', HOSTILE ).stdout );

			expect( await planted() ).to.equal( 0 );
			expect( await context.page.locator( 'main' ).textContent() ).to.include( '<planted/>' );
		} );

		it( 'in the terminal', () => {
			fs.writeFileSync( path.join( folder, 'page.html' ), page( CONTROLS ) );
			fs.writeFileSync( path.join( folder, 'bad.xml' ), `<?xml version="1.0"?><doc></x${ CONTROLS }></doc>` );

			for ( const args of [ [ 'list' ], [ 'list', '--json' ], [ 'check' ] ] ) {
				const { stdout, stderr } = redline( ...args, 'page.html', 'bad.xml' );

				expect( stdout + stderr ).to.include( '\\u001b' ).and.not.match( /(?!\n)[\p{Cc}\u202E]/u );
			}
		} );
	} );

	for ( const name of fs.readdirSync( path.join( root, 'sample' ) ).filter( file => file.endsWith( '.html' ) ) ) {
		it( `and ${ name } of the sample breaks no rule of its strict policy`, async () => {
			await context.page.addInitScript( () => {
				window.violations = [];
				document.addEventListener( 'securitypolicyviolation', event => window.violations.push( `${ event.violatedDirective } ${ event.blockedURI }` ) );
			} );

			const response = await context.page.goto( context.url + name );

			await context.page.locator( '.ck-editor__editable :is(ins, del, [class*="diff-html"], [xdiff\\:class])' ).first().click();

			expect( response.headers()[ 'content-security-policy' ] ).to.include( 'default-src \'none\'; script-src \'self\'; style-src \'self\';' );
			expect( await context.page.evaluate( () => window.violations ) ).to.deep.equal( [] );
		} );
	}
} );
