import { expect } from 'chai';
import { strToU8 } from 'fflate';
import { write } from '../../../src/headless.ts';
import { PNG, describeMappings, odt, tracked } from './cases.js';

function mapped( document, options ) {
	const warnings = [];
	const output = write( document, { format: 'html', onWarning: warning => warnings.push( warning.code ), ...options } );

	return [ output, ...warnings ];
}

const xhtml = body => tracked( `<div xmlns="http://www.w3.org/1999/xhtml">${ body }</div>` );

describe( 'vocabularies', () => {
	describeMappings();

	it( 'warns once for each unknown name', () => {
		expect( mapped( tracked( '<p><x>a</x><x>b</x><y>c</y></p>' ) ) ).to.deep.equal( [ '<p>abc</p>', 'unknown-element', 'unknown-element' ] );
	} );

	it( 'gives real spaces and tabs in text', () => {
		expect( mapped( odt( '<text:p><text:s/>a <text:s text:c="2"/>b <text:tab/></text:p>' ), { format: 'text' } ) ).to.deep.equal( [ ' a   b \t' ] );
	} );

	it( 'warns of what it does not show', () => {
		expect( mapped( odt( '<text:p>a<office:annotation><text:p>b</text:p></office:annotation></text:p>' ) ) ).to.deep.equal( [ '<p>a</p>', 'content-not-shown' ] );
		expect( mapped( odt( '<text:p><draw:frame><draw:image xlink:href="gone.png"/></draw:frame></text:p>' ) ) ).to.deep.equal( [ '<p><img></p>', 'content-not-shown' ] );
		expect( mapped( odt( '<text:p>a</text:p>', { 'styles.xml': strToU8( '<a>' ) } ) ) ).to.deep.equal( [ '<p>a</p>', 'content-not-shown' ] );
	} );

	it( 'warns of a video', () => {
		const video = '<mediaobject><videoobject><videodata fileref="a.mp4"/></videoobject></mediaobject>';

		expect( mapped( tracked( `<book><para>a</para>${ video }</book>` ) ) ).to.deep.equal( [ '<p>a</p>', 'content-not-shown' ] );
	} );

	it( 'warns of text on a picture, in a repeated row, in an index and in an equation between paragraphs', () => {
		const picture = words => odt( `<text:p><draw:frame><draw:image xlink:href="https://example.org/a"><text:p>${ words }</text:p></draw:image></draw:frame></text:p>` );
		const row = '<table:table-row table:number-rows-repeated="2"><table:table-cell><text:p>a</text:p></table:table-cell></table:table-row>';
		const index = entries => tracked( `<book><para>a</para><index>${ entries }</index></book>` );
		const equation = '<m:oMathPara><m:oMath><m:r><m:t>x</m:t></m:r></m:oMath></m:oMathPara>';

		expect( mapped( picture( 'Draft' ) ) ).to.deep.equal( [ '<p><img src="https://example.org/a"></p>', 'content-not-shown' ] );
		expect( mapped( picture( '' ) ) ).to.deep.equal( [ '<p><img src="https://example.org/a"></p>' ] );
		expect( mapped( odt( `<table:table>${ row }</table:table>` ) ) ).to.deep.equal( [ '<table><tr><td><p>a</p></td></tr></table>', 'content-not-shown' ] );
		expect( mapped( index( '<indexentry><primaryie>b</primaryie></indexentry>' ) ) ).to.deep.equal( [ '<p>a</p>', 'content-not-shown' ] );
		expect( mapped( index( '' ) ) ).to.deep.equal( [ '<p>a</p>' ] );
		expect( mapped( tracked( `<w:body><w:p><w:r><w:t>a</w:t></w:r></w:p>${ equation }</w:body>` ) ) ).to.deep.equal( [ '<p>a</p>', 'content-not-shown' ] );
	} );

	it( 'shows the pictures of flat ODF', () => {
		expect( mapped( tracked( `<text:p><draw:frame><draw:image><office:binary-data>\n${ PNG }\n</office:binary-data></draw:image></draw:frame></text:p>` ) ) )
			.to.deep.equal( [ `<p><img src="data:image/png;base64,${ PNG }"></p>` ] );
	} );

	describe( 'entities', () => {
		it( 'resolves those of the internal subset and of HTML', () => {
			const doctype = '<!DOCTYPE p [<!-- <!ENTITY a "no"> --><!ENTITY a "A&amp;&b;"><!ENTITY b \'<b>B</b>\'>]>';

			expect( mapped( tracked( `${ doctype }<p title="&b;">&a; &mdash;&#65; &amp;a; <![CDATA[&a;]]></p>` ) ) )
				.to.deep.equal( [ '<p title="B">A&amp;B —A &amp;a; &amp;a;</p>' ] );
		} );

		it( 'shows others by name', () => {
			expect( mapped( tracked( '<!DOCTYPE p [<!ENTITY notice SYSTEM "n.txt">]><p>&notice;</p>' ) ) ).to.deep.equal( [ '<p>&amp;notice;</p>', 'unresolved-entity' ] );
		} );

		it( 'bounds loops and growth', () => {
			const levels = Array.from( { length: 12 }, ( _, level ) => `<!ENTITY e${ level + 1 } "${ `&e${ level };`.repeat( 10 ) }">` ).join( '' );
			const [ output, warning ] = mapped( tracked( `<!DOCTYPE p [<!ENTITY e0 "ha&e12;">${ levels }]><p>&e12;</p>` ) );

			expect( output.length ).to.be.below( 10_000_000 );
			expect( warning ).to.equal( 'unresolved-entity' );
		} );
	} );

	describe( 'safety', () => {
		for ( const [ input, output ] of [
			[ '<script>run()</script><style>p{}</style>a', 'a' ],
			[ '<iframe srcdoc="x">&lt;b></iframe><xmp>a</xmp><SCRIPT>run()</SCRIPT>', '&lt;b&gt;a' ],
			[ '<p ONCLICK="run()" data-redline-marks="[]" style="background:url(x)">a</p>', '<p>a</p>' ],
			[ '<a href=" Java&#9;Script:run()">a</a><a href="data:text/html,x">b</a>', '<a>a</a><a>b</a>' ],
			[ '<img src="vbscript:x" srcset="a.png 1x, javascript:x 2x"/>', '<img>' ]
		] ) {
			it( `cleans ${ input }`, () => {
				expect( mapped( xhtml( input ) ).slice( 0, 2 ) ).to.deep.equal( [ `<div>${ output }</div>`, 'unsafe-content' ] );
			} );
		}

		it( 'cleans old values and every vocabulary', () => {
			for ( const xml of [
				'<text:p><text:a xlink:href="#a" was="1:xlink:href=javascript:run()">a</text:a></text:p>',
				'<topic><p><xref href="javascript:run()">a</xref></p></topic>',
				'<para><ulink url="javascript:run()">a</ulink></para>'
			] ) {
				expect( mapped( tracked( xml ) )[ 0 ] ).to.include( '>a<' ).and.not.include( 'javascript' );
			}
		} );
	} );

	describe( 'added mappings', () => {
		const document = tracked( '<c:deal xmlns:c="urn:c"><c:clause>a <c:ref to="javascript:x">b</c:ref><c:secret>c</c:secret></c:clause></c:deal>' );
		const elements = { deal: '', clause: 'blockquote p', secret: null, ref: ( { tag } ) => ( { tags: [ { name: 'a', attributes: { href: tag.attributes.to } } ] } ) };

		it( 'are used, and cleaned', () => {
			expect( mapped( document, { vocabularies: [ { namespace: 'urn:c', elements } ] } ) )
				.to.deep.equal( [ '<blockquote><p>a <a>b</a></p></blockquote>', 'unsafe-content' ] );
		} );

		it( 'hold only in their namespace', () => {
			expect( mapped( document, { vocabularies: [ { namespace: 'urn:other', elements } ] } )[ 0 ] ).to.equal( '<p>a bc</p>' );
		} );

		it( 'are checked', () => {
			for ( const vocabulary of [ {}, null, { elements: { deal: 3 } } ] ) {
				expect( () => mapped( document, { vocabularies: [ vocabulary ] } ) ).to.throw().with.property( 'code', 'bad-argument' );
			}
		} );
	} );
} );
