import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readBytes, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

const squeeze = xml => xml.replace( /\s+/g, '' );

/** The paper's Level 1 examples in markup, each with the fragments that it gives as the old and new version. */
function paperExamples( paper ) {
	const section = paper.slice( paper.lastIndexOf( 'Add an element and its content (' ), paper.lastIndexOf( 'Integration with a host format' ) );
	const paragraphs = section.split( /\n\n+/ );

	return paragraphs.flatMap( ( markup, index ) => {
		if ( !/^<.*(delta:|ac:)/s.test( markup ) || markup.includes( '<?' ) ) {
			return [];
		}

		const hasVersions = paragraphs[ index - 1 ].includes( 'represented as' );

		return { markup, before: hasVersions && paragraphs[ index - 4 ], after: hasVersions && paragraphs[ index - 2 ] };
	} );
}

export function describeGctCorpus( settings = {} ) {
	describeCorpus( 'the Level 1 examples of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		it( 'give their old and new versions', () => {
			const examples = paperExamples( readText( file ) );

			expect( examples ).to.have.length( 11 );

			for ( const { markup, before, after } of examples ) {
				const document = checkLaws( markup, { ...settings } );
				const paragraph = markup.replace( /<\/?delta:[^>]*>|\sdelta:[\w-]+=(["']).*?\1/g, '' );
				const [ isInserted, isRemoved ] = [ /insert-with/.test( markup ), /removed-content/.test( markup ) ];

				expect( document.changes ).to.not.be.empty;
				expect( squeeze( write( document.accept() ) ) ).to.equal( squeeze( after || ( isRemoved ? '' : paragraph ) ) );
				expect( squeeze( write( read( markup ).reject() ) ) ).to.equal( squeeze( before || ( isInserted ? '' : paragraph ) ) );
			}
		} );
	} );

	describeCorpus( 'the KOffice documents', /^corpus\/gct\/.*\.odt$/, 56, files => files.forEach( file => it( file, () => {
		checkLaws( readBytes( file ), {
			as: 'lines',
			accepted: readText( file.replace( /odt$/, 'accepted.txt' ) ),
			rejected: readText( file.replace( /odt$/, 'rejected.txt' ) ),
			warnings: [ 'unknown-element' ],
			...settings
		} );
	} ) ) );
}
