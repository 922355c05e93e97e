import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { describeCorpus, readBytes } from '../../../tests/support/corpus.js';
import { DOCX_CASES } from './docx-cases.js';
import { ODF_CASES, trackedRows } from './odf-cases.js';
import { content, odt, regions } from './odf-files.js';
import { DECLARATIONS, docx } from './word-files.js';

/** The style, the comment and the list that the Word cases use. */
const WORD_PARTS = {
	'styles.xml': [ 'styles', `<w:styles ${ DECLARATIONS }><w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/></w:style></w:styles>` ],
	'comments.xml': [ 'comments', `<w:comments ${ DECLARATIONS }><w:comment w:id="1" w:author="Cy"><w:p/></w:comment></w:comments>` ],
	'numbering.xml': [ 'numbering', `<w:numbering ${ DECLARATIONS }><w:abstractNum w:abstractNumId="0">${ [ 0, 1 ].map(
		level => `<w:lvl w:ilvl="${ level }"><w:numFmt w:val="bullet"/><w:lvlText w:val="•"/></w:lvl>`
	).join( '' ) }</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>` ]
};

/** LibreOffice 7.4 does not keep these pending: a break before a table, and columns. */
const UNTRACKED = /a break and a table|column/;

const linesOf = text => text.replace( /^ +(?:[•◦]|\d+\.)? /gm, '' ).split( '\n' ).map( line => line.trim() ).filter( line => line );
const textOf = document => linesOf( write( read( write( document ) ), { format: 'text' } ) );

/** Has LibreOffice convert files, given by name, and returns the results by name. */
function convert( files, filter ) {
	const folder = mkdtempSync( join( tmpdir(), 'redline-' ) );
	const output = join( folder, 'out' );

	try {
		files.forEach( ( data, name ) => writeFileSync( join( folder, name ), data ) );
		execFileSync( 'soffice', [
			`-env:UserInstallation=${ pathToFileURL( join( folder, 'profile' ) ) }`, '--headless', '--convert-to', filter, '--outdir', output, ...files.keys()
		], { cwd: folder, stdio: 'ignore' } );

		return new Map( readdirSync( output ).map( name => [ basename( name, extname( name ) ), readFileSync( join( output, name ) ) ] ) );
	} finally {
		rmSync( folder, { recursive: true } );
	}
}

/** @param sources Each a title, an extension and the file. */
function checkInLibreOffice( sources ) {
	const documents = sources.map( ( [ title, extension, input ] ) => ( { title, extension, document: read( input ) } ) );
	const save = versions => new Map( versions.map( ( { extension, document }, index ) => [ `${ index }${ extension }`, write( document ) ] ) );

	const resolved = documents.flatMap( entry => [ 'accept', 'reject' ].map( verdict => ( { ...entry, document: entry.document[ verdict ]() } ) ) );
	const texts = convert( save( resolved ), 'txt:Text (encoded):UTF8' );
	const differences = [];
	const compare = ( title, found, expected ) => found.join( '\n' ) === expected.join( '\n' ) || differences.push( `${ title }: ${ found } for ${ expected }` );

	resolved.forEach( ( { title, document }, index ) => compare( title, linesOf( new TextDecoder().decode( texts.get( `${ index }` ) ) ), textOf( document ) ) );

	// With one change decided, LibreOffice must find the others. Its own copy of the file shows what it found.
	const partial = documents.filter( ( { title, document } ) => document.changes.length > 1 && !UNTRACKED.test( title ) )
		.map( entry => ( { ...entry, document: entry.document.accept( { ids: [ entry.document.changes[ 0 ].id ] } ) } ) );

	const copies = convert( save( partial ), 'odt' );

	partial.forEach( ( { title, document }, index ) => [ 'accept', 'reject' ].forEach( verdict => {
		compare( `${ title }, ${ verdict } the rest`, textOf( read( copies.get( `${ index }` ) )[ verdict ]() ), textOf( document[ verdict ]() ) );
	} ) );

	expect( differences ).to.deep.equal( [] );
}

// LibreOffice's plain text leaves out notes, frames, readings and equations, and ours does not. One case refers to a header that its file lacks.
const isComparable = title => !/note|text box|ruby|conflicts|a root|symbol|text-extract|its header/.test( title );

( process.env.REDLINE_LIBREOFFICE ? describe : describe.skip )( 'LibreOffice', function() {
	this.timeout( 600000 );

	it( 'finds our text in the Word cases', () => {
		checkInLibreOffice( Object.entries( DOCX_CASES ).filter( ( [ title ] ) => isComparable( title ) )
			.map( ( [ title, [ body ] ] ) => [ title, '.docx', docx( body, WORD_PARTS ) ] ) );
	} );

	it( 'finds our text in the ODF cases', () => {
		const cases = Object.entries( ODF_CASES ).map( ( [ title, [ entries, body ] ] ) => [ title, content( regions( entries ) + body ) ] );

		checkInLibreOffice( [ ...cases, [ 'tracked rows', trackedRows() ] ].filter( ( [ title ] ) => isComparable( title ) )
			.map( ( [ title, xml ] ) => [ title, '.odt', odt( { 'content.xml': xml } ) ] ) );
	} );

	describeCorpus( 'on the corpus', /^corpus\/(?:docx\/.*(?<!-Accepted|-Rejected)\.docx|odf\/.*\.f?odt)$/, 22, files => it( 'finds our text', () => {
		checkInLibreOffice( files.filter( isComparable ).map( file => [ file, extname( file ), readBytes( file ) ] ) );
	} ) );
} );
