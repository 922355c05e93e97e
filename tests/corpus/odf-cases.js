import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readBytes, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';
import { checkPartialSaves } from '../support/partial-saves.js';

const linesOf = text => text.split( '\n' ).map( line => line.replace( /\s+/g, ' ' ).trim() ).filter( line => line );

export function describeOdfCorpus( settings = {} ) {
	describeCorpus( 'the ODF example of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		it( 'gives its old and new sentence', () => {
			const document = checkLaws( /<office:body>.*?<\/office:body>/s.exec( readText( file ) )[ 0 ], { formats: [ 'odf' ], ...settings } );

			expect( write( document.reject(), { format: 'text' } ) ).to.equal( 'The very quick brown fox jumped over lazy dog.' );
			expect( write( document.accept(), { format: 'text' } ) ).to.equal( 'The quick brown fox jumped over the lazy dog.' );
		} );
	} );

	describeCorpus( 'the LibreOffice documents', /^corpus\/odf\/.*\.f?odt$/, 12, files => files.forEach( file => it( file, () => {
		const warnings = file.includes( 'text-extract' ) ? [ 'content-not-shown' ] : [];
		const document = checkLaws( readBytes( file ), { formats: [ 'odf' ], warnings, ...settings } );

		expect( document.changes ).to.not.be.empty;
		checkPartialSaves( document );

		for ( const verdict of [ 'accept', 'reject' ] ) {
			const saved = read( write( document[ verdict ]() ) );
			const lines = linesOf( write( saved, { format: 'text' } ) );
			const expected = linesOf( readText( file.replace( /f?odt$/, `${ verdict }ed.txt` ) ).replace( /^ +(?:•|\d\.) /gm, '' ) );

			// LibreOffice's text has no frames and no notes, which only one file has.
			expect( warnings.length ? lines.filter( line => expected.includes( line ) ) : lines ).to.deep.equal( expected );
			expect( write( document[ verdict ](), { format: 'text' } ), 'the spaces that the file keeps' ).to.equal( write( saved, { format: 'text' } ) );
			expect( saved.changes ).to.be.empty;
			expect( saved.warnings ).to.be.empty;
		}
	} ) ) );
}
