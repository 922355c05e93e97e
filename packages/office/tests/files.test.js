import { expect } from 'chai';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { ODF_CASES, trackedRows } from './odf-cases.js';
import * as odf from './odf-files.js';
import { DECLARATIONS, alternatives, bare, by, cell, code, del, docx, field, ins, item, mark, p, row, run, table, was } from './word-files.js';

const PNG = Uint8Array.from( [ 0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10 ] );

const part = ( root, content ) => `<w:${ root } ${ DECLARATIONS }>${ content }</w:${ root }>`;
const fileOf = ( document, path ) => strFromU8( unzipSync( write( document ) )[ path ] );
const html = input => write( read( input ), { format: 'html' } );
const codesOf = input => read( input ).warnings.map( warning => warning.code );

describe( 'a .docx file', () => {
	const reference = id => `<w:r><w:footnoteReference w:id="${ id }"/></w:r>`;
	const note = ( id, content ) => `<w:footnote w:id="${ id }">${ content }</w:footnote>`;

	it( 'has changes in its headers, footers and notes, whose ids may repeat', () => {
		const insertion = `<w:ins ${ by( 'Ana', 1 ) }>${ run( 'b' ) }</w:ins>`;
		const document = checkLaws( docx( p( run( 'a' ) + insertion ), {
			'header1.xml': [ 'header', part( 'hdr', p( insertion ) ) ],
			'footer1.xml': [ 'footer', part( 'ftr', p( del( run( 'c' ) ), mark( 'del' ) ) ) ],
			'endnotes.xml': [ 'endnotes', part( 'endnotes', `<w:endnote w:id="1">${ p( insertion ) }</w:endnote>` ) ]
		} ), { formats: [ 'docx' ], warnings: [ 'content-not-shown', 'change-not-shown' ] } );

		expect( document.changes.map( change => change.id ).slice( 0, 3 ) ).to.deep.equal( [ '1', '1-2', '1-3' ] );
		expect( fileOf( document.accept(), 'word/header1.xml' ) ).to.equal( part( 'hdr', p( 'b' ) ) );
		expect( fileOf( document.accept(), 'word/footer1.xml' ) ).to.equal( part( 'ftr', p( '' ) ) );
		expect( fileOf( document.accept( { author: 'Ben' } ), 'word/header1.xml' ) ).to.equal( part( 'hdr', p( insertion ) ) );
		expect( fileOf( document.reject(), 'word/endnotes.xml' ) ).to.not.include( '>b<' );
	} );

	it( 'loses a note with its reference', () => {
		const document = checkLaws( docx( p( run( 'a' ) + del( reference( 1 ) ) + reference( 2 ) ), {
			'footnotes.xml': [ 'footnotes', part( 'footnotes', note( 1, p( del( run( 'b' ) ), mark( 'del' ) ) ) + note( 2, p( 'c' ) ) ) ]
		} ), { accepted: '<p>a<sup>2</sup></p><p>c</p>', rejected: '<p>a<sup>12</sup></p><p>b</p><p>c</p>', formats: [ 'docx' ] } );

		expect( document.changes ).to.have.length( 1 );
		expect( fileOf( document.accept(), 'word/footnotes.xml' ) ).to.equal( part( 'footnotes', note( 2, p( 'c' ) ) ) );
	} );

	it( 'loses a note with its reference when the notes have no revisions', () => {
		const bytes = docx( p( run( 'a' ) + del( reference( 1 ) ) ), { 'footnotes.xml': [ 'footnotes', part( 'footnotes', note( 1, p( 'b' ) ) ) ] } );

		expect( fileOf( read( bytes ).accept(), 'word/footnotes.xml' ) ).to.equal( part( 'footnotes', '' ) );
	} );

	it( 'keeps a note that a reference outside the change has too', () => {
		checkLaws( docx( p( reference( 1 ) + run( 'a' ) + del( reference( 1 ) ) ), { 'footnotes.xml': [ 'footnotes', part( 'footnotes', note( 1, p( 'b' ) ) ) ] } ), {
			accepted: '<p><sup>1</sup>a</p><p>b</p>'
		} );
	} );

	it( 'unbinds a content control in which a change is rejected, since its data holds the new text', () => {
		const control = ( text, binding = '<w:dataBinding w:xpath="/party"/>' ) =>
			bare( p( `<w:sdt><w:sdtPr><w:tag w:val="party"/>${ binding }</w:sdtPr><w:sdtContent>${ text }</w:sdtContent></w:sdt>` ) );

		const source = control( del( run( 'a' ) ) + ins( run( 'b' ) ) );
		const document = checkLaws( source, { as: 'source', accepted: control( run( 'b' ) ), rejected: control( run( 'a' ), '' ), formats: [ 'docx' ] } );
		const warnings = [];

		expect( write( document ) ).to.equal( source );
		expect( write( document.reject( { author: 'Ben' } ), { onWarning: ( { code } ) => warnings.push( code ) } ) ).to.not.include( 'dataBinding' );
		expect( warnings ).to.deep.equal( [ 'binding-removed' ] );
	} );

	it( 'has changes in its comments', () => {
		const comments = blocks => part( 'comments', `<w:comment w:id="1">${ blocks }</w:comment>` );
		const document = read( docx( p( 'a' ), { 'comments.xml': [ 'comments', comments( p( run( 'b' ) + del( run( 'c' ) ), mark( 'ins' ) ) + p( 'd' ) ) ] } ) );

		expect( fileOf( document.accept(), 'word/comments.xml' ) ).to.equal( comments( p( 'b' ) + p( 'd' ) ) );
		expect( fileOf( document.reject(), 'word/comments.xml' ) ).to.equal( comments( p( run( 'b' ) + run( 'c' ) + run( 'd' ) ) ) );
	} );

	it( 'shows the reading of a ruby after its text', () => {
		expect( html( bare( p( `<w:r><w:ruby><w:rt>${ run( 'r' ) }</w:rt><w:rubyBase>${ run( 'a' ) }</w:rubyBase></w:ruby></w:r>` ) ) ) )
			.to.equal( '<p><ruby>a<rt>r</rt></ruby></p>' );
	} );

	it( 'gives a note with its own mark no number', () => {
		expect( html( bare( p( '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="1"/><w:t>*</w:t></w:r>' ) ) ) ).to.equal( '<p>*</p>' );
	} );

	it( 'shows the alternative that it can read, and each part of a group', () => {
		const emoji = `<w:r>${ alternatives( '<w16se:symEx w16se:char="1F642"/>', '<w:t>🙂</w:t>' ) }</w:r>`;
		const group = `<w:r><w:drawing><a:blip r:embed="apng"/><w:txbxContent>${ p( 'a' ) }</w:txbxContent></w:drawing></w:r>`;

		expect( html( docx( p( emoji + group ), { 'a.png': [ 'image', PNG ] } ) ) ).to.equal( '<p>🙂<img src="data:image/png;base64,iVBORw0KGgo="><br>a<br></p>' );
	} );

	it( 'keeps the ends of a field together when its replacement does not nest in it', () => {
		const start = address => field( 'begin' ) + code( `HYPERLINK "${ address }"` ) + field( 'separate' );
		const document = checkLaws( bare( p( del( start( '#old' ) ) + ins( start( '#new' ) ) + run( 'a' ) + del( field( 'end' ) ) + ins( field( 'end' ) ) + run( 'b' ) ) ), {
			rejected: '<p><a href="#old">a</a>b</p>', accepted: '<p><a href="#new">a</a>b</p>', warnings: [ 'change-not-shown' ]
		} );

		expect( document.changes ).to.have.length( 2 );
	} );

	it( 'shows a link that was inserted and deleted', () => {
		const link = field( 'begin' ) + code( 'HYPERLINK "#top"' ) + field( 'separate' ) + run( 'a' ) + field( 'end' );

		expect( write( read( html( bare( p( ins( del( link ) ) ) ) ) ).reject( { author: 'Ben' } ).accept() ) ).to.equal( '<p><a href="#top">a</a></p>' );
	} );

	it( 'shows the links and pictures of a package that is one XML file', () => {
		const file = ( name, content ) => `<pkg:part pkg:name="/word/${ name }">${ content }</pkg:part>`;
		const body = p( `<w:hyperlink r:id="a">${ run( 'a' ) }</w:hyperlink><w:r><w:drawing><a:blip r:embed="b"/></w:drawing></w:r>` );
		const links = '<Relationships><Relationship Id="a" Target="https://example.com/" TargetMode="External"/><Relationship Id="b" Target="1.png"/></Relationships>';

		expect( html( `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">${
			file( '_rels/document.xml.rels', `<pkg:xmlData>${ links }</pkg:xmlData>` ) }${ file( 'document.xml', `<pkg:xmlData>${ bare( body ) }</pkg:xmlData>` )
		}${ file( '1.png', '<pkg:binaryData>iVBORw0K\nGgo=</pkg:binaryData>' ) }</pkg:package>` ) )
			.to.equal( '<p><a href="https://example.com/">a</a><img src="data:image/png;base64,iVBORw0KGgo="></p>' );
	} );

	it( 'takes a decided flag out of the old properties too', () => {
		const flag = `<w:ins ${ by( 'Ana' ) }/>`;
		const document = read( bare( p( 'a', `<w:rPr>${ flag }<w:b/>${ was( 'rPr', flag, 'Ben' ) }</w:rPr>` ) + p( 'b' ) ) );

		expect( write( document.accept( { author: 'Ana' } ) ) ).to.include( '<w:rPrChange' ).and.not.include( '<w:ins' );
	} );

	it( 'maps headings and lists by its styles and numbering, and links and pictures by its relationships', () => {
		const styles = '<w:style w:styleId="Kop2"><w:name w:val="heading 2"/></w:style><w:style w:styleId="Loud"><w:rPr><w:b/></w:rPr></w:style>' +
			`<w:style w:styleId="Step"><w:pPr>${ item( 0 ) }</w:pPr></w:style><w:style w:styleId="Own"><w:basedOn w:val="Step"/></w:style>`;

		const numbering = '<w:abstractNum w:abstractNumId="4"><w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/></w:lvl>' +
			'<w:lvl w:ilvl="1"><w:numFmt w:val="bullet"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="4"/></w:num>';

		const picture = '<w:r><w:drawing><wp:extent cx="95250" cy="190500"/><wp:docPr descr="Seal"/><a:blip r:embed="media1png"/></w:drawing></w:r>';
		const body = p( 'a', '<w:pStyle w:val="Kop2"/>' ) + p( 'b', '<w:pStyle w:val="Own"/>' ) + p( 'c', item( 1 ) ) +
			p( `${ run( 'd', '<w:rStyle w:val="Loud"/>' ) }${ run( 'e', '<w:b w:val="0"/><w:u w:val="single"/>' ) }` +
				`<w:hyperlink r:id="httpsexamplecom">${ run( 'f' ) }</w:hyperlink>${ picture }` ) +
			table( row( cell( 'g', '<w:gridSpan w:val="2"/>' ) ) );

		expect( html( docx( body, {
			'styles.xml': [ 'styles', part( 'styles', styles ) ],
			'numbering.xml': [ 'numbering', part( 'numbering', numbering ) ],
			'https://example.com/': [ 'hyperlink' ],
			'media/1.png': [ 'image', PNG ]
		} ) ) ).to.equal( '<h2>a</h2><ol><li><p>b</p><ul><li><p>c</p></li></ul></li></ol><p><strong>d</strong><u>e</u><a href="https://example.com/">f</a>' +
			'<img src="data:image/png;base64,iVBORw0KGgo=" alt="Seal" width="10" height="20"></p><table><tbody><tr><td colspan="2"><p>g</p></td></tr></tbody></table>' );
	} );

	it( 'keeps a script out of its links, old ones too', () => {
		const body = p( field( 'begin' ) + del( code( 'HYPERLINK "javascript:go()"' ) ) + ins( code( 'HYPERLINK "#top"' ), 'Ben' ) +
			field( 'separate' ) + run( 'a' ) + field( 'end' ) );

		expect( html( bare( body ) ) ).to.include( '#top' ).and.not.include( 'javascript' );
	} );

	it( 'keeps its spaces and tabs in text', () => {
		expect( write( read( bare( p( `${ run( 'a ' ) }${ run( ' b' ) }<w:r><w:tab/></w:r>${ run( 'c' ) }` ) ) ), { format: 'text' } ) ).to.equal( 'a  b\tc' );
	} );

	it( 'opens with no changes, and is written as it was', () => {
		const bytes = docx( p( 'a' ) );

		expect( read( bytes ) ).to.include( { format: 'docx' } );
		expect( unzipSync( write( read( bytes ) ) ) ).to.deep.equal( unzipSync( bytes ) );
	} );

	it( 'may be bare XML with another prefix, in the strict namespace', () => {
		const respell = xml => xml.replace( /\bw:/g, 'x:' ).replace( /xmlns:w="[^"]*"/, 'xmlns:x="http://purl.oclc.org/ooxml/wordprocessingml/main"' );

		checkLaws( respell( bare( p( run( 'a' ) + del( run( 'b' ) ) ) ) ), { as: 'source', rejected: respell( bare( p( run( 'a' ) + run( 'b' ) ) ) ) } );
	} );

	it( 'may spell the names of its parts in another way', () => {
		const files = unzipSync( docx( p( reference( 1 ) ), { 'my%20notes.xml': [ 'footnotes', part( 'footnotes', note( 1, p( 'a' ) ) ) ] } ) );

		for ( const respell of [ decodeURI, path => path.toUpperCase(), path => path.replaceAll( '/', '\\' ), path => `./${ path }` ] ) {
			const bytes = zipSync( Object.fromEntries( Object.entries( files ).map( ( [ path, data ] ) => [ respell( path ), data ] ) ) );

			expect( html( bytes ) ).to.equal( '<p><sup>1</sup></p><p>a</p>' );
		}
	} );

	it( 'is refused as Word 2003 XML with revisions', () => {
		expect( () => read( '<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"><aml:annotation w:type="Word.Deletion"/></w:wordDocument>' ) )
			.to.throw( RedlineError, /Save the document as \.docx/ );
	} );

	it( 'reports the end of a move that has no start', () => {
		expect( codesOf( bare( p( '<w:moveToRangeEnd w:id="7"/>' ) ) ) ).to.deep.equal( [ 'damaged-markup' ] );
	} );

	it( 'names the part that is damaged', () => {
		expect( () => read( docx( '<w:p>' ) ) ).to.throw( RedlineError, /word\/document\.xml/ );
	} );
} );

describe( 'an .odt file', () => {
	const { content, deletion, insertion, markers, odt, regions } = odf;

	const styles = header => `<office:document-styles ${ odf.DECLARATIONS }><office:master-styles><style:master-page><style:header>${
		markers( header ) }</style:header></style:master-page></office:master-styles></office:document-styles>`;

	it( 'may use one id in its body and in a header', () => {
		const document = checkLaws( odt( {
			'content.xml': content( regions( { a: deletion( odf.p( 'b' ) ) } ) + odf.p( 'a[a/]' ) ),
			'styles.xml': styles( regions( { a: insertion() } ) + odf.p( 'c[a]d[/a]' ) )
		} ), { accepted: '<p>a</p>', rejected: '<p>ab</p>', formats: [ 'odf' ], warnings: [ 'content-not-shown', 'change-not-shown' ] } );

		const rest = read( write( document.reject( { author: 'Ben' } ) ) );

		expect( fileOf( rest.accept(), 'styles.xml' ) ).to.equal( styles( odf.p( 'cd' ) ) );
		expect( fileOf( rest.reject(), 'styles.xml' ) ).to.equal( styles( odf.p( 'c' ) ) );
	} );

	it( 'reports an id that one list has twice', () => {
		const twice = regions( { a: deletion( odf.p( 'b' ) ), x: insertion() } ).replaceAll( '"x"', '"a"' );

		expect( codesOf( content( twice + odf.p( '[a]a[/a]' ) ) ) ).to.deep.equal( [ 'damaged-markup' ] );
	} );

	it( 'loses the end of a comment with the comment', () => {
		const comment = `<office:annotation office:name="n">${ odf.p( 'x' ) }</office:annotation>b<office:annotation-end office:name="n"/>`;

		expect( write( read( content( regions( { a: deletion() } ) + odf.p( `a[a]${ comment }[/a]` ) ) ).accept() ) ).to.equal( content( odf.p( 'a' ) ) );
	} );

	it( 'has changes in its headers too, and begins with its media type', () => {
		const document = read( odt( {
			'content.xml': content( regions( { a: insertion() } ) + odf.p( '[a]a[/a]b' ) ),
			'styles.xml': styles( regions( { b: deletion( odf.p( 'd' ) ) } ) + odf.p( 'c[b/]' ) )
		} ) );

		expect( fileOf( document.reject(), 'styles.xml' ) ).to.equal( styles( odf.p( 'cd' ) ) );
		expect( fileOf( document.reject( { author: 'Ana' } ), 'styles.xml' ) ).to.equal( fileOf( document, 'styles.xml' ) );
		expect( Object.keys( unzipSync( write( document.accept() ) ) )[ 0 ] ).to.equal( 'mimetype' );
	} );

	it( 'opens with no changes, and is written as it was', () => {
		const bytes = odt( { 'content.xml': content( odf.p( 'a  b' ) ) } );

		expect( read( bytes ) ).to.include( { format: 'odf' } );
		expect( unzipSync( write( read( bytes ) ) ) ).to.deep.equal( unzipSync( bytes ) );
	} );

	it( 'takes a comment on a change for its description, not for deleted text', () => {
		const region = deletion( odf.p( 'b' ) ).replace( '</dc:date>', `$&${ odf.p( 'Why' ) }` );
		const document = checkLaws( content( regions( { a: region } ) + odf.p( 'a[a/]' ) ), { rejected: '<p>ab</p>' } );

		expect( document.changes[ 0 ] ).to.include( { author: 'Ben', time: '2026-05-12T10:00:00', description: 'Why' } );
	} );

	it( 'keeps the frames of a paragraph in which a deletion ends', () => {
		const frame = ( anchor, text ) => `<draw:frame text:anchor-type="${ anchor }"><draw:text-box>${ odf.p( text ) }</draw:text-box></draw:frame>`;
		const body = odf.p( 'a[a]' ) + odf.p( `${ frame( 'paragraph', 'b' ) }c${ frame( 'as-char', 'd' ) }[/a]e` );

		expect( write( read( content( regions( { a: deletion() } ) + body ) ).accept() ) ).to.equal( content( odf.p( `a${ frame( 'paragraph', 'b' ) }e` ) ) );
	} );

	it( 'may have other prefixes', () => {
		const respell = xml => xml.replace( /\btext:(?!1)/g, 't:' ).replace( 'xmlns:text=', 'xmlns:t=' );

		checkLaws( respell( content( regions( { a: deletion( odf.p( 'b' ) ) } ) + odf.p( 'a [a/]<text:s/>c' ) ) ), {
			as: 'source',
			accepted: respell( content( odf.p( 'a <text:s/>c' ) ) ),
			rejected: respell( content( odf.p( 'a b c' ) ) )
		} );
	} );

	it( 'reports markers and regions that do not match, and keeps the text', () => {
		for ( const body of [ '[a]b', 'b[/a]', '[x]b[/x]', 'b[x/]' ] ) {
			const document = read( content( regions( { a: insertion() } ) + odf.p( body ) ) );

			expect( document.warnings[ 0 ] ).to.include( { code: 'damaged-markup', line: 1 } );
			expect( write( document.reject() ) ).to.equal( content( odf.p( 'b' ) ) );
		}

		expect( codesOf( content( regions( { a: deletion( odf.p( 'b[a/]' ) ) } ) + odf.p( 'a' ) ) ) ).to.deep.equal( [ 'damaged-markup' ] );
	} );

	it( 'is refused when it is encrypted', () => {
		expect( () => read( odt( { 'META-INF/manifest.xml': '<manifest:encryption-data/>' } ) ) ).to.throw( RedlineError, /encrypted/ );
	} );
} );

describe( 'the office formats', () => {
	it( 'leave prose about their markup, and HTML from Word, alone', () => {
		for ( const text of [ '<p>&lt;w:ins&gt; and &lt;text:changed-region id&gt;</p>', '<html xmlns:w="urn:schemas-microsoft-com:office:word"><p>a</p></html>' ] ) {
			expect( read( text ).format ).to.equal( 'html' );
		}
	} );

	it( 'leave none of their markup in another XML format, or refuse it', () => {
		const word = read( bare( p( del( run( 'a' ) ) ) ) );
		const text = odf.content( odf.regions( { a: odf.insertion() } ) + odf.p( 'a [a]b[/a] c' ) );

		for ( const format of [ 'xml', 'gct', 'deltav2', 'oxygen' ] ) {
			expect( write( word.reject(), { format } ) ).to.equal( bare( p( 'a' ) ) );
			expect( write( read( text ).reject(), { format } ) ).to.equal( odf.content( odf.p( 'a <text:s/>c' ) ) );
			expect( () => write( word, { format } ) ).to.throw( RedlineError, /Decide them/ );
			expect( () => write( read( docx( p( 'a' ) ) ), { format } ) ).to.throw( RedlineError, /one XML file/ );
		}

		expect( () => write( read( odf.odt( { 'content.xml': text } ) ), { format: 'deltav2' } ) ).to.throw( RedlineError, /one XML file/ );
	} );

	for ( const format of [ 'gct', 'gct-pi', 'deltav2', 'oxygen', 'xmetal', 'arbortext', 'revision-flags' ] ) {
		it( `give pending ODF changes to ${ format } without their regions, or refuse`, () => {
			const cases = Object.values( ODF_CASES ).map( ( [ entries, body ] ) => odf.content( odf.regions( entries ) + body ) );
			const shown = document => write( read( write( document ), { format: 'odf' } ), { format: 'html' } ).replace( /&nbsp;|\u00A0/g, ' ' );
			const refused = [];

			[ trackedRows(), ...cases ].forEach( ( source, index ) => {
				const document = read( source );
				let written;

				try {
					written = write( document, { format } );
				} catch ( error ) {
					expect( error ).to.include( { code: 'unsupported-format' } );

					return refused.push( index );
				}

				expect( written ).to.not.match( /<text:(?:tracked-changes|change)|text-changes-only/ );
				expect( read( written, { format } ).warnings ).to.deep.equal( [] );
				[ 'accept', 'reject' ].forEach( verdict => expect( shown( read( written, { format } )[ verdict ]() ) ).to.equal( shown( document[ verdict ]() ) ) );
			} );

			// Rows, and changes within a paragraph, fit every format.
			expect( refused.filter( index => index < 4 ) ).to.deep.equal( [] );
		} );
	}

	it( 'keep both spaces around an ODF insertion that another format rejects', () => {
		const text = odf.content( odf.regions( { a: odf.insertion() } ) + odf.p( 'a [a]b[/a] c' ) );

		expect( write( read( write( read( text ), { format: 'oxygen' } ) ).reject() ) ).to.equal( odf.content( odf.p( 'a <text:s/>c' ) ) );
		expect( fileOf( read( write( read( odf.odt( { 'content.xml': text } ) ), { format: 'gct' } ) ).reject(), 'content.xml' ) )
			.to.equal( odf.content( odf.p( 'a <text:s/>c' ) ) );
	} );

	it( 'are not written from other formats', () => {
		for ( const format of [ 'docx', 'odf' ] ) {
			expect( () => write( read( '<p>a</p>' ), { format } ) ).to.throw( RedlineError ).with.property( 'code', 'unsupported-format' );
		}
	} );
} );
