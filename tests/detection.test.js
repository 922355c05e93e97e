import { expect } from 'chai';
import { FormatRegistry, htmlFormat } from '@ckeditor5-redline/document';
import { editLiveFormat } from '@ckeditor5-redline/editlive/format';
import * as word from '../packages/office/tests/word-files.js';
import { read, write } from '../src/headless.ts';
import { SAMPLES } from './support/format-samples.js';
import { QUOTING } from './support/quoted-markup.js';

describe( 'detection', () => {
	Object.entries( QUOTING ).forEach( ( [ way, pages ] ) => it( `takes markup in ${ way } for plain html`, () => {
		for ( const page of pages ) {
			const document = read( page );

			expect( [ document.format, document.changes, document.warnings ], page ).to.deep.equal( [ 'html', [], [] ] );
			expect( write( document ) ).to.equal( page );
		}
	} ) );

	it( 'keeps the format of a document that quotes another', () => {
		for ( const [ format, sample ] of Object.entries( SAMPLES ) ) {
			for ( const quote of QUOTING[ 'bare text' ] ) {
				expect( read( sample.replace( ' days', () => ` days ${ quote }` ) ).format, quote ).to.equal( format );
			}
		}

		expect( read( word.bare( word.p( QUOTING[ 'bare text' ].join( '' ) ) ) ).format ).to.equal( 'docx' );
	} );

	it( 'goes by priority, whatever the order of registration', () => {
		for ( const formats of [ [ htmlFormat, editLiveFormat ], [ editLiveFormat, htmlFormat ] ] ) {
			expect( new FormatRegistry( formats ).read( SAMPLES.html + SAMPLES.editlive ).format ).to.equal( 'editlive' );
		}
	} );
} );
