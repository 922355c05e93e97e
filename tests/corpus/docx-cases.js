import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { parse } from '@ckeditor5-redline/document';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readBytes, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';
import { checkPartialSaves } from '../support/partial-saves.js';

const MAIN = 'word/document.xml';

/** Each paragraph that has text, as its text and the properties that it sets. */
function paragraphsOf( bytes ) {
	const find = ( nodes, name ) => nodes.flatMap( node => node.name === name ? node : find( node.children ?? [], name ) );

	return find( parse( strFromU8( unzipSync( bytes )[ MAIN ] ), 'xml' ), 'w:p' ).map( ( { children } ) => ( {
		text: find( children, 'w:t' ).map( node => node.children[ 0 ].value ).join( '' ),
		properties: find( children, 'w:pPr' ).flatMap( node => node.children.map( child => child.name ) ).filter( name => name !== 'w:rPr' )
	} ) ).filter( paragraph => paragraph.text );
}

export function describeDocxCorpus( settings = {} ) {
	describeCorpus( 'the Word example of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		it( 'gives its old and new sentence', () => {
			const document = checkLaws( /<w:body>.*?<\/w:body>/s.exec( readText( file ) )[ 0 ], { formats: [ 'docx' ], ...settings } );

			expect( write( document.reject(), { format: 'text' } ) ).to.equal( 'The very quick brown fox jumped over lazy dog.' );
			expect( write( document.accept(), { format: 'text' } ) ).to.equal( 'The quick brown fox jumped over the lazy dog.' );
			expect( document.changes.map( change => change.time ) ).to.deep.equal( [ '2014-06-24T16:07:00Z', '2014-06-24T16:08:00Z' ] );
		} );
	} );

	describeCorpus( 'the PowerTools documents', /^corpus\/docx\/.*(?<!-Accepted|-Rejected)\.docx$/, 10, files => files.forEach( file => it( file, () => {
		const bytes = readBytes( file );
		const document = checkLaws( bytes, { formats: [ 'docx' ], ...settings } );

		expect( document.changes ).to.not.be.empty;
		checkPartialSaves( document );
		expect( unzipSync( write( document ) ) ).to.deep.equal( unzipSync( bytes ) );

		for ( const [ verdict, suffix ] of [ [ 'accept', '-Accepted' ], [ 'reject', '-Rejected' ] ] ) {
			const written = write( document[ verdict ]() );

			expect( paragraphsOf( written ) ).to.deep.equal( paragraphsOf( readBytes( file.replace( '.docx', `${ suffix }.docx` ) ) ) );
			expect( strFromU8( unzipSync( written )[ MAIN ] ) ).to.not.match( /w:author|w:del|w:move/ );
			expect( { ...unzipSync( written ), [ MAIN ]: null } ).to.deep.equal( { ...unzipSync( bytes ), [ MAIN ]: null } );
			expect( read( written ).changes ).to.be.empty;
		}
	} ) ) );
}
