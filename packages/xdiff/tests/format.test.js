import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { inHistoryOrder, trackedHtml } from '../../../tests/properties/tracked-html-arbitrary.js';
import { canonical } from '../../../tests/support/canonical.js';
import { forAll } from '../../../tests/support/property.js';
import { del, format, ins, marks, place, run } from '../../../tests/support/tracked-html.js';
import { describeCases } from './cases.js';
import { NAMESPACES, added, changed, conflict, removed, richText, table } from './markup.js';

const asHtml = document => write( document, { format: 'html' } );
const codes = document => document.warnings.map( warning => warning.code );

describe( 'reading xdiff', () => {
	describeCases();

	it( 'takes any prefixes, entities and CDATA', () => {
		const document = read( '\uFEFF<?xml version="1.0"?><r:div xmlns:r="http://www.coremedia.com/2003/richtext-1.0" ' +
			'xmlns:d="http://www.coremedia.com/2015/xdiff" xmlns:l="http://www.w3.org/1999/xlink"><r:p>' +
			'<r:a l:href="content/4" l:show="new"><d:span d:class="diff-html-added">&auml;<![CDATA[<&amp;>]]></d:span></r:a><r:br></r:br>' +
			'<r:img l:href="content/6" d:changeType="diff-removed-image"/></r:p></r:div>' );

		expect( asHtml( document.accept() ) ).to.equal( '<p><a href="content/4" target="_blank">ä&lt;&amp;amp;&gt;</a><br></p>' );
		expect( asHtml( document.reject() ) ).to.equal( '<p><br><img src="content/6"></p>' );
	} );

	it( 'reads DaisyDiff\'s images', () => {
		expect( write( read( '<p>a<img src="a.png" changeType="diff-added-image"></p>' ).accept() ) ).to.equal( '<p>a<img src="a.png"></p>' );
	} );

	it( 'leaves a page that quotes the markup alone', () => {
		const page = '<p>Use diff-html-added: <code>&lt;xdiff:span xmlns:xdiff="http://www.coremedia.com/2015/xdiff"&gt; ' +
			'&lt;span class="diff-html-added"&gt;</code><span class="no-diff-html-added">a</span></p>';

		expect( read( page ).format ).to.equal( 'html' );
	} );

	it( 'keeps differences apart that share an id but not a class', () => {
		const document = read( `<p>${ removed( 'd', 'a' ) }${ added( 'd', 'b' ) }c</p>` );

		expect( document.changes.map( change => change.kind ) ).to.deep.equal( [ 'deletion', 'insertion' ] );
	} );

	it( 'keeps a row when one of its removals is rejected', () => {
		const document = read( table( [ removed( 'r', 'a' ), removed( 's', 'b' ) ], [ 'c', 'd' ] ) );

		expect( write( document.reject( { ids: [ 's' ] } ).accept() ) ).to.equal( table( [ 'a', 'b' ], [ 'c', 'd' ] ) );
	} );

	it( 'takes out the cell by which a row is longer', () => {
		expect( write( read( table( [ added( 'a', 'a' ), 'b' ], [ 'c' ] ) ).reject() ) ).to.equal( table( [ 'b' ], [ 'c' ] ) );
	} );

	it( 'gives a description as plain lines', () => {
		const changes = '<ul><li><b>Bold</b> added.<script>alert(1)</script></li><li>Link\nchanged.</li></ul>';

		expect( read( `<p>${ changed( 'c', 'a', { changes } ) }</p>` ).changes[ 0 ].description ).to.equal( 'Bold added.\nLink changed.' );
		expect( read( `<p>${ changed( 'c', 'a', { changes: `${ '<i>'.repeat( 600 ) }deep` } ) }</p>` ).changes[ 0 ].description ).to.equal( 'deep' );
	} );

	it( 'warns that a format change cannot be rejected, and leaves conflicts pending', () => {
		const document = read( `<p>${ changed( 'c', 'a' ) }${ conflict( 'x', 'b' ) }</p>` );

		expect( codes( document.reject() ) ).to.have.members( [ 'cannot-reject', 'conflict-undecided' ] );
		expect( document.accept().changes.map( change => change.id ) ).to.deep.equal( [ 'x' ] );
	} );

	it( 'names the place of damage', () => {
		const damaged = [
			'<p>\n<xdiff:span xdiff:class="moved">a</xdiff:span></p>',
			'<p>\n<xdiff:span xdiff:class="diff-html-added">a</p>',
			richText( `<p>${ added( 'a', 'a' ) }\n<em>b</p>` )
		];

		for ( const source of damaged ) {
			expect( read( source ).warnings[ 0 ] ).to.include( { code: 'damaged-markup', line: 2, column: 1 } );
		}
	} );
} );

describe( 'writing xdiff', () => {
	it( 'lets the second block give its type where Word would', () => {
		const document = read( `<h2 ${ marks( { type: 'join', id: '1', details: { keepsSecond: true } } ) }>a</h2><p>b</p>` );

		expect( asHtml( read( write( document, { format: 'xdiff' } ) ).accept() ) ).to.equal( '<p>ab</p>' );
	} );

	it( 'gives RichText back as RichText', () => {
		const content = text => `<p class="p--heading-1"><a xlink:href="content/2" xlink:show="replace">a${ text }</a><br/></p>`;
		const source = richText( content( added( 'a', 'b' ) ) );

		expect( write( read( source ) ) ).to.equal( source );
		expect( write( read( source ).reject() ) ).to.equal( `<div ${ NAMESPACES }>${ content( '' ) }</div>` );
	} );

	it( 'links the spans, and keeps authors and times', () => {
		const source = `<p>a${ del( 1, 'b' ) }<ins data-redline-id="2" data-redline-author="Ana" datetime="2026-05-11T10:05:00+02:00">c</ins></p>`;
		const written = write( read( source ), { format: 'xdiff' } );

		expect( written ).to.contain( removed( '1', 'b', { next: '2' } ) );
		expect( read( written ).changes[ 1 ] ).to.include( { id: '2', author: 'Ana', time: '2026-05-11T10:05:00+02:00' } );
	} );

	it( 'describes format changes, and warns that they can no longer be undone', () => {
		const warnings = [];
		const source = `<h2 ${ marks( format( 1, { title: '<i>' }, 'p' ) ) }>a</h2><p><b>${ run( 'b', place( 2 ) ) }</b></p>`;
		const { changes } = read( write( read( source ), { format: 'xdiff', onWarning: warning => warnings.push( warning.code ) } ) );

		expect( changes.map( change => change.description ) )
			.to.deep.equal( [ 'Changed from Paragraph to Heading 2.\nHeading 2: title changed from <i> to none.', 'Bold added.' ] );
		expect( warnings ).to.deep.equal( [ 'cannot-reject', 'cannot-reject' ] );
	} );

	it( 'tells a paragraph that was filled from one that was added', () => {
		const written = write( read( `<p>${ ins( 1, 'a' ) }</p><p ${ marks( 'insert 2' ) }>b</p><hr ${ marks( 'insert 3' ) }>` ), { format: 'xdiff' } );

		expect( canonical( write( read( written ).reject() ) ) ).to.equal( canonical( '<p></p>' ) );
	} );

	it( 'keeps the new version of random edits, and the words of the old', () => {
		const words = document => write( document, { format: 'text' } ).replace( /\s/g, '' );

		forAll( trackedHtml, 300, ( { html, versions } ) => {
			const document = inHistoryOrder( read( html ) );
			const loaded = read( write( document, { format: 'xdiff' } ), { format: 'xdiff' } );

			expect( canonical( asHtml( loaded.accept() ) ) ).to.equal( canonical( versions.at( -1 ) ) );
			expect( words( loaded.reject() ) ).to.equal( words( document.reject() ) );
			expect( loaded.changes.map( change => change.id ) ).to.have.members( document.changes.map( change => change.id ) );
		} );
	} );
} );
