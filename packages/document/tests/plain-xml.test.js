import { expect } from 'chai';
import { check, encode, read, write } from '../../../src/headless.ts';

describe( 'input with no change markup', () => {
	for ( const [ input, format ] of [
		[ '<?xml version="1.0"?>\r\n<!DOCTYPE topic [<!ENTITY a "b">]><topic  id=\'t\'><title>&a;</title><Foo/></topic>\n', 'xml' ],
		[ '<article xmlns="http://docbook.org/ns/docbook"><title>A</title></article>', 'xml' ],
		[ '<memo><to>Ana</to></memo>', 'xml' ],
		[ '<?xml version="1.0"?><html><body><br></body></html>', 'html' ],
		[ '<article><p>a</p></article>', 'html' ],
		[ '<my-card>a</my-card>', 'html' ],
		[ '<note>a<br></note>', 'html' ],
		[ '<note>a</note> b', 'html' ],
		[ 'a < b', 'html' ]
	] ) {
		it( `is ${ format }, and stays as it is: ${ input }`, () => {
			expect( read( input ).format ).to.equal( format );
			expect( write( read( input ).accept() ) ).to.equal( input );
		} );
	}

	it( 'is mapped when XML is written as HTML', () => {
		expect( write( read( '<topic><title>A</title></topic>' ), { format: 'html' } ) ).to.equal( '<h1>A</h1>' );
	} );

	it( 'must be well-formed when it says that it is XML', () => {
		expect( check( '<?xml version="1.0"?><memo><to></memo>' ).map( problem => problem.code ) ).to.deep.equal( [ 'malformed-xml' ] );
	} );
} );

describe( 'encode()', () => {
	const xml = ( label, text ) => `<?xml version="1.0" encoding="${ label }"?><memo>${ text }</memo>`;

	for ( const [ title, bytes ] of Object.entries( {
		'UTF-8 with a mark': Buffer.from( `\uFEFF${ xml( 'UTF-8', 'é' ) }` ),
		'UTF-16LE': Buffer.from( `\uFEFF${ xml( 'UTF-16', 'é😀' ) }`, 'utf16le' ),
		'UTF-16BE with no mark': Buffer.from( xml( 'UTF-16BE', 'é' ), 'utf16le' ).swap16(),
		'windows-1252': Buffer.from( xml( 'windows-1252', 'é \x80' ), 'latin1' ),
		Shift_JIS: Buffer.from( xml( 'Shift_JIS', '\x82\xA0\xB1' ), 'latin1' ),
		'a page that names its code page': Buffer.from( '<meta charset=cp1251><p>\xE4\xE0</p>', 'latin1' )
	} ) ) {
		it( `keeps ${ title }`, () => {
			expect( Buffer.from( encode( write( read( bytes ) ), bytes ) ) ).to.deep.equal( bytes );
		} );
	}

	it( 'corrects a declaration that cannot hold the text', () => {
		for ( const label of [ 'ISO-8859-1', 'US-ASCII', 'UTF-16', 'unheard-of' ] ) {
			expect( Buffer.from( encode( xml( label, '€' ), Buffer.from( xml( label, '&#8364;' ) ) ) ).toString() ).to.equal( xml( 'UTF-8', '€' ) );
		}
	} );
} );
