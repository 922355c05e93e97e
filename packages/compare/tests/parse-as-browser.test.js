import { expect } from 'chai';
import fc from 'fast-check';
import { parse } from 'parse5';
import { forAll } from '../../../tests/support/property.js';
import { parseAsBrowser } from '../src/format/parse-as-browser.ts';

const SOUP = fc.array( fc.constantFrom(
	...'p b i a table tr td colgroup ul li select option svg head body html title h1 br'.split( ' ' ).flatMap( name => [ `<${ name }>`, `</${ name }>` ] ),
	'one', 'two words ', ' ', '\n', '\r\n', '\r', '\0', '&amp;', '&', '&eacute', '<', '>', '🙋', '<!-- c -->'
), { maxLength: 30, size: 'max' } ).map( parts => parts.join( '' ) );

const outline = node => node.value ?? ( node.children || node.childNodes ?
		[ node.name ?? node.tagName, ...( node.children ?? node.childNodes ).map( outline ) ] :
	null );

describe( 'parseAsBrowser()', () => {
	it( 'builds the tree that parse5 builds by itself, from any tag soup', () => forAll( SOUP, 1000, source => {
		expect( parseAsBrowser( source, true ).map( outline ) ).to.deep.equal( parse( source ).childNodes.map( outline ) );
	} ) ).timeout( 0 );

	it( 'does so beyond the size at which parse5 drops what it has read', () => {
		const source = `<p>${ 'one two &amp; 🙋\r\n'.repeat( 20000 ) }</p>`;

		expect( parseAsBrowser( source, true ).map( outline ) ).to.deep.equal( parse( source ).childNodes.map( outline ) );
	} );
} );
