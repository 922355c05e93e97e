import { expect } from 'chai';
import fs from 'node:fs';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { canonical } from '../../../tests/support/canonical.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { del, ins, marks } from '../../../tests/support/tracked-html.js';

describe( 'the html format', () => {
	// Stored by a release. This file must never be edited: later releases have to open it as it is.
	const stored = fs.readFileSync( new URL( 'fixtures/html-1/every-mark.html', import.meta.url ), 'utf8' );

	it( 'opens the marks that version 1 has for tables, to-do items, code blocks and embeds', () => {
		const document = read( fs.readFileSync( new URL( 'fixtures/html-1/editor-markup.html', import.meta.url ), 'utf8' ).trim() );

		expect( document.changes.map( change => change.kind ).join( ' ' ) ).to.equal( 'format format deletion insertion format format format format' );

		expect( canonical( write( document.accept() ) ) ).to.equal( canonical(
			'<figure class="table content-table"><table><thead><tr><th scope="col">Item</th><th scope="col">Price</th></tr></thead><tbody><tr><td colspan="2"><p>Ropes</p><p>12</p></td></tr><tr><td>Oars</td><td>&nbsp;</td></tr></tbody></table></figure>' +
			'<ul class="todo-list"><li><label class="todo-list__label"><input type="checkbox" checked="checked" disabled="disabled"><span class="todo-list__label__description">Check the hull</span></label></li></ul>' +
			'<pre><code class="language-plaintext">npm start</code></pre><div class="raw-html-embed"><b>new</b></div>'
		) );

		expect( canonical( write( document.reject() ) ) ).to.equal( canonical(
			'<figure class="table content-table"><table><tbody><tr><td>Item</td><td>Price</td></tr><tr><td>Ropes</td><td>12</td></tr><tr><td>Sails</td><td>90</td></tr></tbody></table></figure>' +
			'<p>Check the hull</p><p>npm start</p><div class="raw-html-embed"><b>old</b></div>'
		) );
	} );

	it( 'opens version 1 whole', () => {
		const document = checkLaws( stored, {
			accepted: '<h2>Lease</h2><p>Rent is 450.</p><p>It is due <strong>monthly</strong>, <ins>in advance</ins>.</p>' +
				'<ul><li>No smoking</li><li>No pets</li></ul><p>Signed</p>',
			rejected: '<p class="lead">Lease</p><p>Rent is 400. It is due <i>monthly</i></p><p>, <ins>in advance</ins>.</p>' +
				'<ul><li>No pets<ol><li>No smoking</li></ol></li></ul><p>Signed</p>'
		} );

		expect( document.changes ).to.deep.equal( [
			{ id: 'rent', kind: 'replacement', author: 'Ben "B" <b>', time: '2026-03-01T17:30:00', description: 'Agreed by phone', data: { 'editlive:id': '4' } },
			{ id: 'title', kind: 'format', author: 'Ana', authorId: 'u7', time: '2026-03-02T09:00:00+01:00' },
			{ id: 'break', kind: 'insertion', waitsFor: [ 'join' ] },
			{ id: 'join', kind: 'deletion' },
			{ id: 'bold', kind: 'format' },
			{ id: 'move', kind: 'move' },
			{ id: 'list', kind: 'format', dependsOn: [ 'move' ] },
			{ id: 'note', kind: 'format', irreversible: true }
		] );
	} );

	it( 'writes version 1 as it was stored', () => {
		expect( write( read( stored ) ) ).to.equal( stored );
	} );

	it( 'gives back HTML with no changes byte for byte, however odd', () => {
		const odd = '<!doctype html><P CLASS=a>one &amp two<p>three</b><ins>mine</ins></br><div/><!-- open';

		expect( write( read( odd ) ) ).to.equal( odd );
		expect( write( read( odd ).accept() ) ).to.equal( odd );
	} );

	it( 'keeps the spelling of what a decision does not touch', () => {
		expect( write( read( `<P CLASS=a>&#97;${ del( 1, 'b' ) }<BR/></P><!-- c -->` ).accept() ) ).to.equal( '<P CLASS=a>&#97;<BR/></P><!-- c -->' );
	} );

	it( 'shows a deleted row as deleted with no style sheet, and puts no run directly in the table', () => {
		expect( write( read( `<table><tr ${ marks( 'delete 1' ) }> <td>a</td> </tr></table>` ) ) ).to.match( /> <td><del [^>]*>a<\/del><\/td> <\/tr>/ );
	} );

	it( 'does not let text on both sides of a deletion become a tag', () => {
		expect( write( read( `<p>a <${ del( 1, 'x' ) }script></p>` ).accept() ) ).to.not.contain( '<script' );
	} );

	for ( const [ name, input, expected ] of [
		[ 'a later version', '<p>\n <ins data-redline-id="1" data-redline-version="2">a</ins></p>', { code: 'unsupported-version', line: 2, column: 2 } ],
		[ 'marks that are not JSON', '<p data-redline-marks="[{">a</p>', { code: 'malformed-mark', line: 1, column: 1 } ],
		[ 'an unknown type of mark', `<p ${ marks( 'swap 1' ) }>a</p>`, { code: 'malformed-mark' } ],
		[ 'an old name that holds markup', `<p ${ marks( { type: 'format', id: '1', name: 'p><script' } ) }>a</p>`, { code: 'malformed-mark' } ],
		[ 'an id on another element', `<p>${ ins( 1, 'a' ).replaceAll( 'ins', 'u' ) }</p>`, { code: 'malformed-mark', column: 4 } ]
	] ) {
		it( `refuses ${ name }`, () => {
			expect( () => read( input ) ).to.throw( RedlineError ).that.includes( expected );
		} );
	}
} );
