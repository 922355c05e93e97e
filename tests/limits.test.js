import { expect } from 'chai';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { deletion } from '../packages/xml-editors/tests/cases.js';
import { DEFAULT_LIMITS, RedlineError, check, compare, formatNames, read, write } from '../src/headless.ts';
import { ARCHIVES, SAMPLES } from './support/format-samples.js';
import { marks } from './support/tracked-html.js';

const refuses = ( job, code, words ) => expect( job ).to.throw( RedlineError, words ).with.property( 'code', code );

/** Changes a four-byte field of the last entry in a zip file's directory. */
function patched( zip, field, value ) {
	const bytes = Buffer.from( zip );

	bytes.writeUInt32LE( value, bytes.lastIndexOf( 'PK\x01\x02' ) + field );

	return bytes;
}

describe( 'limits', () => {
	it( 'has a sample of each format', () => {
		expect( Object.values( SAMPLES ).map( sample => read( sample ).format ) ).to.have.members( formatNames( 'read' ).filter( name => name !== 'xml' ) );
	} );

	for ( const [ format, input ] of [ ...Object.entries( SAMPLES ), ...Object.entries( ARCHIVES ) ] ) {
		it( `hold for ${ format } as ${ typeof input === 'string' ? 'text' : 'an archive' }`, () => {
			const { length } = read( input ).changes;

			for ( const limits of [ { size: 50 }, { tags: 3 }, { depth: 1 }, { changes: length - 1 } ] ) {
				refuses( () => read( input, { limits } ), 'limit-exceeded', `"${ Object.keys( limits ) }"` );
				expect( check( input, { limits } ).map( ( { code } ) => code ) ).to.deep.equal( [ 'limit-exceeded' ] );
			}

			expect( read( input, { limits: { changes: length, size: Infinity } } ).accept().changes ).to.deep.equal( [] );
		} );
	}

	it( 'hold for a comparison', () => {
		const versions = [ '<p>a <b>b</b></p><p>Pay now</p>', '<p>c <b>b</b></p><p>Pay later</p>' ];

		for ( const limits of [ { size: 20 }, { tags: 5 }, { depth: 1 }, { changes: 1 } ] ) {
			refuses( () => compare( ...versions, { limits } ), 'limit-exceeded', `"${ Object.keys( limits ) }"` );
		}

		expect( compare( ...versions, { limits: { tags: 6, depth: 2, changes: 2 } } ).changes ).to.have.length( 2 );
	} );

	it( 'refuse wrong settings', () => {
		for ( const limits of [ 5, { bytes: 1 }, { size: -1 }, { size: '1' }, { tags: NaN }, { depth: DEFAULT_LIMITS.depth + 1 } ] ) {
			refuses( () => read( '<p>a</p>', { limits } ), 'bad-argument', 'limit' );
		}
	} );

	it( 'let the deepest document be decided and written', () => {
		const document = read( `${ '<div>'.repeat( 510 ) }${ SAMPLES.html }` );

		expect( write( document.reject(), { format: 'text' } ) ).to.include( 'Café in ten days' );
		refuses( () => read( `${ '<div>'.repeat( 511 ) }${ SAMPLES.html }` ), 'limit-exceeded', 'line 1' );
	} );

	it( 'count the nesting that stored content and old places add', () => {
		const stored = levels => levels ? `${ '<b>'.repeat( 400 ) }${ deletion( stored( levels - 1 ) ) }${ '</b>'.repeat( 400 ) }` : 'a';
		const path = Array( 5000 ).fill( { name: 'blockquote', attributes: {} } );

		for ( const input of [ stored( 2 ), stored( 12 ), `<p ${ marks( { type: 'place', id: '1', path } ) }>a</p>` ] ) {
			refuses( () => read( input ), 'limit-exceeded', '"depth"' );
		}
	} );

	describe( 'of archives', () => {
		const files = { ...unzipSync( ARCHIVES.docx ), 'word/media/blank.bin': new Uint8Array( 2_000_000 ) };
		const zip = zipSync( files );

		it( 'count what is unpacked, in each read anew', () => {
			expect( unzipSync( write( read( zip ).accept() ) )[ 'word/media/blank.bin' ] ).to.have.length( 2_000_000 );
			refuses( () => read( zip, { limits: { unpackedSize: 1_000_000 } } ), 'limit-exceeded', '"unpackedSize"' );
			refuses( () => read( patched( zip, 24, 2 ** 31 ) ), 'limit-exceeded', '"unpackedSize"' );
		} );

		it( 'do not believe stated sizes', () => {
			for ( const lying of [ zip, zipSync( files, { level: 0 } ) ].flatMap( bytes => [ 0, 10, 2_000_001 ].map( size => patched( bytes, 24, size ) ) ) ) {
				refuses( () => read( lying ), 'malformed-archive', 'stated size' );
			}
		} );

		it( 'notice a changed word', () => {
			const bytes = Buffer.from( ARCHIVES.odf );

			bytes.write( 'two', bytes.indexOf( 'six' ) );
			refuses( () => read( bytes ), 'malformed-archive', 'checksum' );
		} );
	} );

	describe( 'of entities', () => {
		const shown = ( subset, body ) => {
			const codes = [];
			const document = read( strToU8( `<!DOCTYPE topic SYSTEM "topic.dtd" [${ subset }]><topic><body><p>${ body }</p></body></topic>` ) );

			return { html: write( document, { format: 'html', onWarning: ( { code } ) => codes.push( code ) } ), codes };
		};

		it( 'bound what they expand to', () => {
			const levels = Array.from( { length: 12 }, ( _, level ) => `<!ENTITY e${ level + 1 } "${ `&e${ level };`.repeat( 10 ) }">` );
			const { html, codes } = shown( `<!ENTITY e0 "word"><!ENTITY self "&self;">${ levels.join( '' ) }`, '&e12;&self;'.repeat( 50 ) );

			expect( html.length ).to.be.below( 6_000_000 );
			expect( codes ).to.include( 'unresolved-entity' );
		} );

		it( 'show an external one by name', () => {
			const { html, codes } = shown( `<!ENTITY own SYSTEM "${ import.meta.url }">`, '&own;' );

			expect( html ).to.include( '<p>&amp;own;</p>' );
			expect( codes ).to.include( 'unresolved-entity' );
		} );
	} );
} );
