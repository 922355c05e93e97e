import { expect } from 'chai';
import fc from 'fast-check';
import { serialize } from '@ckeditor5-redline/document';
import { forAll } from '../../../tests/support/property.js';
import { parseAnything, parseAsBrowser } from '../src/format/parse-as-browser.ts';
import { parseWellFormed } from '../src/format/parse-well-formed.ts';

const TEXT = fc.constantFrom( 'one', 'two words ', ' ', '\n', '\r\n', '&amp;', '&', '&eacute', '&#10;', '&#x80;', '&notit;', '>', '🙋', '<br>', '<hr/>', '<col>' );
const ATTRIBUTES = fc.constantFrom( '', '', '', ' x="1" x="2"', '\ny="a&copy=b&lt;\r\n>"', ' constructor="c"', ' /' );
const NESTS = 'p,h1,h2,b,i,a,font,pre,div,li,td,ul,figure,ul li,ol li,table,table caption,table colgroup,table tbody,table tbody tr,table tbody tr td'.split( ',' );

/** Every tag is closed, but any element may stand in any other. */
const { content } = fc.letrec( tie => ( {
	content: fc.array( fc.oneof( { maxDepth: 4 }, TEXT, tie( 'nest' ), tie( 'nest' ) ), { maxLength: 2 } ).map( parts => parts.join( '' ) ),
	nest: fc.tuple( fc.constantFrom( ...NESTS ), ATTRIBUTES, tie( 'content' ) ).map( ( [ names, attributes, inner ] ) =>
		names.split( ' ' ).reduceRight( ( html, name ) => `<${ name }${ attributes }>${ html }</${ name }>`, inner ) )
} ) );

const PAGES = [ [ '<html><body class="x">', '</body>\n</html>\n' ], [ '<!-- <body> -->', '</body>' ], [ '<b><body>', '</body>x' ], [ '<body title=">">', '</body>' ] ];

describe( 'the quick parser', () => {
	it( 'builds the tree that parse5 builds, or none', () => {
		let built = 0;

		forAll( content, 3000, source => {
			const nodes = parseWellFormed( source );

			built += nodes?.length ? 1 : 0;
			expect( nodes ?? parseAnything( source, false ) ).to.deep.equal( parseAnything( source, false ) );
		} );

		expect( built ).to.be.above( 500 );
	} ).timeout( 0 );

	it( 'does so in a page', () => forAll( fc.tuple( content, fc.constantFrom( ...PAGES ) ), 500, ( [ body, around ] ) => {
		const source = around.join( body );

		expect( serialize( parseAsBrowser( source, true ), 'html' ) ).to.equal( serialize( parseAnything( source, true ), 'html' ) );
	} ) ).timeout( 0 );
} );
