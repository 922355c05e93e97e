import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { Archive, TrackedDocument, isElement, parse, withMarks, withoutAttributes } from '@ckeditor5-redline/document';
import { checkLaws } from '../../../tests/support/laws.js';

export const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/q842iQAAAABJRU5ErkJggg==';

/** Marks are spelled `m="insert:1 split:2"` on an element, `<m m="insert:1">` around text, and `was="3:name=value"`. */
function withSpelledMarks( nodes ) {
	return nodes.flatMap( node => {
		if ( !isElement( node ) ) {
			return node;
		}

		const { m, was } = node.attributes;
		const marks = ( m?.split( ' ' ) ?? [] ).map( mark => ( { type: mark.split( ':' )[ 0 ], change: mark.split( ':' )[ 1 ] } ) );
		const children = withSpelledMarks( node.children );

		if ( was ) {
			const [ , change, name, value ] = /^(\w+):(.*?)=(.*)$/.exec( was );

			marks.push( { type: 'format', change, attributes: { [ name ]: value } } );
		}

		return node.name === 'm' ?
				children.map( child => withMarks( child, marks ) ) :
				{ ...withoutAttributes( node, name => name === 'm' || name === 'was' ), children, marks };
	} );
}

export function tracked( xml ) {
	return new TrackedDocument( { format: 'gct', syntax: 'xml', content: withSpelledMarks( parse( xml, 'xml' ) ) } );
}

const style = ( name, properties, more = 'style:family="text"' ) =>
	`<style:style style:name="${ name }" ${ more }><style:text-properties ${ properties }/></style:style>`;

export function odt( body, files = {} ) {
	const archive = Archive.open( zipSync( {
		'content.xml': strToU8( `<office:document-content><office:automatic-styles>${ [
			style( 'T1', 'fo:font-style="italic"', 'style:family="text" style:parent-style-name="Loud"' ),
			style( 'T2', 'style:text-position="sub 58%"' ),
			style( 'T3', 'fo:font-weight="normal" fo:color="#FF0000"', 'style:family="text" style:parent-style-name="Loud"' ),
			style( 'P2', 'fo:font-weight="bold"', 'style:family="paragraph"' ),
			'<style:style style:name="P1" style:family="paragraph"><style:paragraph-properties fo:text-align="center"/></style:style>'
		].join( '' ) }</office:automatic-styles><office:body><office:text>${ body }</office:text></office:body></office:document-content>` ),
		'styles.xml': strToU8( `<office:document-styles><office:styles>${ style( 'Loud', 'fo:font-weight="bold"' ) }
			<text:list-style style:name="L1"><text:list-level-style-number text:level="1"/><text:list-level-style-bullet text:level="2"/></text:list-style>
			</office:styles></office:document-styles>` ),
		'Pictures/dot': Uint8Array.from( atob( PNG ), character => character.charCodeAt( 0 ) ),
		...files
	} ) );

	return new TrackedDocument( { format: 'gct', syntax: 'xml', content: withSpelledMarks( [ archive.part( 'content.xml' ) ] ), envelope: archive } );
}

const p = text => `<text:p>${ text }</text:p>`;
const td = ( text, attributes = '' ) => `<table:table-cell ${ attributes }>${ p( text ) }</table:table-cell>`;
const topic = body => tracked( `<topic id="t"><body>${ body }</body></topic>` );
const docBook = body => tracked( `<article xmlns="http://docbook.org/ns/docbook" xmlns:x="http://www.w3.org/1999/xlink">${ body }</article>` );
const COLUMNS = '<colspec colname="a"/><colspec colname="b"/><colspec colname="c"/><spanspec spanname="bc" namest="b" nameend="c"/>';

/** The title, the document, the new version, and the old one where it differs. */
const CASES = [
	[ 'ODF headings', odt( '<text:h text:outline-level="2" was="1:text:outline-level=9">A</text:h>' ), '<h2>A</h2>', '<h6>A</h6>' ],
	[ 'ODF named and inherited styles',
		odt( p( '<text:span text:style-name="T1" was="1:text:style-name=Loud">a</text:span><text:span text:style-name="T2">b</text:span><text:span text:style-name="T3">c</text:span>' ) ),
		'<p><strong><i>a</i></strong><sub>b</sub><span style="color:#ff0000;">c</span></p>',
		'<p><strong>a</strong><sub>b</sub><span style="color:#ff0000;">c</span></p>' ],
	[ 'ODF paragraph styles', odt( '<text:p text:style-name="P2" was="1:text:style-name=P1">a</text:p>' ), '<p><strong>a</strong></p>', '<p style="text-align:center;">a</p>' ],
	[ 'ODF links', odt( p( '<text:a xlink:href="https://example.com/b" was="1:xlink:href=#a">x</text:a>' ) ), '<p><a href="https://example.com/b">x</a></p>', '<p><a href="#a">x</a></p>' ],
	[ 'ODF nested lists',
		odt( `<text:list text:style-name="L1"><text:list-item>${ p( 'a' ) }<text:list m="insert:1"><text:list-item>${ p( 'b' ) }</text:list-item></text:list></text:list-item></text:list>` ),
		'<ol><li><p>a</p><ul><li><p>b</p></li></ul></li></ol>', '<ol><li><p>a</p></li></ol>' ],
	[ 'ODF tables',
		odt( `<table:table><table:table-column/><table:table-header-rows><table:table-row>${ td( 'a', 'table:number-columns-spanned="2"' ) }<table:covered-table-cell/></table:table-row></table:table-header-rows>` +
			`<table:table-row>${ td( '<m m="insert:1">b</m>c', 'table:number-columns-repeated="2"' ) }</table:table-row></table:table>` ),
		'<table><thead><tr><th colspan="2"><p>a</p></th></tr></thead><tr><td><p>bc</p></td><td><p>bc</p></td></tr></table>',
		'<table><thead><tr><th colspan="2"><p>a</p></th></tr></thead><tr><td><p>c</p></td><td><p>c</p></td></tr></table>' ],
	[ 'ODF pictures',
		odt( p( 'a<draw:frame m="insert:1" svg:width="1in" svg:height="2.54cm"><draw:image xlink:href="x.wmf"/><draw:image xlink:href="./Pictures/dot"/><svg:title>Dot</svg:title></draw:frame>' ) ),
		`<p>a<img src="data:image/png;base64,${ PNG }" alt="Dot" width="96" height="96"></p>`, '<p>a</p>' ],
	[ 'ODF spaces, tabs and breaks', odt( p( 'a<text:s text:c="2"/>b<text:tab m="insert:1"/>c<text:line-break/>d<text:bookmark/>' ) ),
		'<p>a\u00A0\u00A0b\u2003c<br>d</p>', '<p>a\u00A0\u00A0bc<br>d</p>' ],
	[ 'ODF notes',
		odt( p( `a<text:span m="insert:1"><text:note><text:note-citation>1</text:note-citation><text:note-body>${ p( 'n<m m="delete:2">o</m>' ) }</text:note-body></text:note></text:span>b` ) + p( 'c' ) ),
		'<p>a<sup>1</sup>b</p><p>c</p><p><sup>1</sup> n</p>', '<p>ab</p><p>c</p>' ],
	[ 'ODF text boxes',
		odt( p( `<text:span text:style-name="Loud">a<draw:frame m="insert:1"><draw:text-box>${ p( 'box' ) }</draw:text-box></draw:frame></text:span>b` ) ),
		'<p><strong>a</strong></p><p>box</p><p>b</p>', '<p><strong>a</strong>b</p>' ],
	[ 'changes to what is not shown', odt( p( 'a<text:bookmark m="insert:1"/>' ) + `<table:table><table:table-column m="delete:2"/><table:table-row>${ td( 'b' ) }</table:table-row></table:table>` ),
		'<p>a</p><table><tr><td><p>b</p></td></tr></table>' ],

	[ 'DITA titles and sections',
		tracked( '<concept><title>A</title><conbody><section><title>B</title>one</section><section>t<m m="insert:1">w</m>o</section></conbody><topic><title>C</title></topic></concept>' ),
		'<h1>A</h1><h2>B</h2><p>one</p><p>two</p><h2>C</h2>', '<h1>A</h1><h2>B</h2><p>one</p><p>to</p><h2>C</h2>' ],
	[ 'DITA blocks in a paragraph', topic( '<p>a<ul m="insert:1"><li>b</li></ul>c</p><p>d<codeblock m="delete:2">e</codeblock></p><p>f</p>' ),
		'<p>a</p><ul><li>b</li></ul><p>c</p><p>d</p><p>f</p>', '<p>ac</p><p>d</p><pre><code>e</code></pre><p>f</p>' ],
	[ 'DITA text after a block', topic( '<p><note>a</note><m m="insert:1">b</m></p>' ), '<blockquote><p>a</p></blockquote><p>b</p>', '<blockquote><p>a</p></blockquote>' ],
	[ 'DITA steps', tracked( '<task><taskbody><steps><step><cmd>Press <uicontrol>OK</uicontrol></cmd><info m="insert:1">Now.</info></step></steps></taskbody></task>' ),
		'<ol><li><p>Press <strong>OK</strong></p><p>Now.</p></li></ol>', '<ol><li><p>Press <strong>OK</strong></p></li></ol>' ],
	[ 'DITA specialisations, keys and links',
		topic( '<p><part class="+ topic/ph hi-d/b acme/part ">a</part><ph keyref="name" m="insert:1"/><xref href="b.dita">b</xref><image href="c.png"><alt>C</alt></image></p>' ),
		'<p><strong>a</strong>[name]<a href="b.dita">b</a><img src="c.png" alt="C"></p>', '<p><strong>a</strong><a href="b.dita">b</a><img src="c.png" alt="C"></p>' ],
	[ 'DITA simple tables', topic( '<simpletable><sthead><stentry>a</stentry></sthead><strow><stentry>b</stentry></strow><strow m="delete:1"><stentry>c</stentry></strow></simpletable>' ),
		'<table><thead><tr><th>a</th></tr></thead><tr><td>b</td></tr></table>', '<table><thead><tr><th>a</th></tr></thead><tr><td>b</td></tr><tr><td>c</td></tr></table>' ],
	[ 'CALS spans, gaps and feet',
		topic( `<table><title>T</title><tgroup cols="3">${ COLUMNS }<tfoot><row><entry namest="a" nameend="c">f</entry></row></tfoot><tbody>` +
			'<row><entry morerows="1">a</entry><entry spanname="bc">b</entry></row><row><entry colname="c">c</entry></row></tbody></tgroup></table>' ),
		'<p><strong>T</strong></p><table><tbody><tr><td rowspan="2">a</td><td colspan="2">b</td></tr><tr><td></td><td>c</td></tr></tbody><tfoot><tr><td colspan="3">f</td></tr></tfoot></table>' ],

	[ 'DocBook divisions',
		docBook( '<info><title>A</title></info><section><title>B</title><para>a<emphasis role="bold" was="1:role=x">b</emphasis><link x:href="https://example.com/">c</link><xref linkend="d"/></para></section>' ),
		'<h1>A</h1><h2>B</h2><p>a<strong>b</strong><a href="https://example.com/">c</a><a href="#d">[d]</a></p>',
		'<h1>A</h1><h2>B</h2><p>a<i>b</i><a href="https://example.com/">c</a><a href="#d">[d]</a></p>' ],
	[ 'DocBook lists and notes',
		docBook( '<para>a<footnote><para>n</para></footnote><orderedlist m="insert:1"><title>T</title><listitem><para>b</para></listitem></orderedlist></para>' ),
		'<p>a<sup> n</sup></p><p><strong>T</strong></p><ol><li><p>b</p></li></ol>', '<p>a<sup> n</sup></p>' ],
	[ 'DocBook 4 pictures and tables',
		tracked( '<chapter><mediaobject><imageobject><imagedata fileref="a.png"/></imageobject><textobject><phrase>A</phrase></textobject></mediaobject>' +
			'<informaltable><tgroup cols="1"><thead><row><entry>h</entry></row></thead><tbody><row><entry>b</entry></row></tbody></tgroup></informaltable></chapter>' ),
		'<p><img src="a.png" alt="A"></p><table><thead><tr><th>h</th></tr></thead><tbody><tr><td>b</td></tr></tbody></table>' ],

	[ 'XHTML', tracked( '<h:html xmlns:h="http://www.w3.org/1999/xhtml"><h:head><h:title>T</h:title></h:head><h:body><h:p>a<!-- c --><h:br m="insert:1"/>b</h:p></h:body></h:html>' ),
		'<p>a<br>b</p>', '<p>ab</p>' ]
];

export function describeMappings( settings = {} ) {
	for ( const [ title, document, accepted, rejected = accepted ] of CASES ) {
		it( title, () => {
			checkLaws( document, { accepted, rejected, ...settings } );
		} );
	}

	it( 'keeps the text and marks of unknown elements', () => {
		const document = checkLaws( tracked( '<memo><to>Ana</to><p><x>a</x><x m="insert:1">b</x></p></memo>' ), {
			accepted: '<p>Ana</p><p>ab</p>', rejected: '<p>Ana</p><p>a</p>', warnings: [ 'unknown-element' ], ...settings
		} );

		expect( document.changes ).to.have.length( 1 );
	} );
}
