import { expect } from 'chai';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { Archive, RedlineError, element } from '@ckeditor5-redline/document';

describe( 'an archive', () => {
	const bytes = zipSync( { 'a.xml': strToU8( '<a/>' ), 'bad.xml': strToU8( '<a>' ), mimetype: strToU8( 'x/y' ) } );

	it( 'is written with its parts replaced, and its media type first and readable', () => {
		const archive = Archive.open( bytes );
		const written = archive.write( [ { ...archive.part( 'a.xml' ), children: [ element( 'b' ) ] } ] );

		expect( Object.values( unzipSync( written ) ).map( file => strFromU8( file ) ) ).to.deep.equal( [ 'x/y', '<b/>', '<a>' ] );
		expect( strFromU8( written.subarray( 30, 41 ) ) ).to.equal( 'mimetypex/y' );
	} );

	it( 'finds files whose names start with "./"', () => {
		expect( Archive.open( zipSync( { './a.xml': strToU8( '<a/>' ) } ) ).text( 'a.xml' ) ).to.equal( '<a/>' );
	} );

	it( 'keeps each file, and its name, however that is spelled', () => {
		const odd = Buffer.from( zipSync( { 'Bilder/\u00FC.png': strToU8( 'a' ), 'word\\b.xml': strToU8( 'b' ), constructor: strToU8( 'c' ) } ) );

		// Clears the flag that says that the first name is UTF-8.
		odd[ odd.indexOf( 'PK\x01\x02' ) + 9 ] = 0;

		expect( [ ...Archive.open( Archive.open( odd ).write( [] ) ).files.keys() ] ).to.deep.equal( [ 'Bilder/\u00FC.png', 'word/b.xml', 'constructor' ] );
	} );

	it( 'says that it is encrypted', () => {
		const locked = zipSync( { 'a.xml': strToU8( '<a/>' ) } );

		locked[ Buffer.from( locked ).indexOf( 'PK\x01\x02' ) + 8 ] |= 1;

		expect( () => Archive.open( locked ) ).to.throw( RedlineError, /"a.xml" .* is encrypted/ );
	} );

	it( 'names the file or the damage in its errors', () => {
		expect( () => Archive.open( bytes ).part( 'bad.xml' ) ).to.throw( RedlineError, /^bad\.xml: .*line 1/ );
		expect( () => Archive.open( bytes ).part( 'none.xml' ) ).to.throw( RedlineError, 'none.xml' );
		expect( () => Archive.open( bytes.subarray( 0, 40 ) ) ).to.throw( RedlineError ).with.property( 'code', 'malformed-archive' );
	} );
} );
