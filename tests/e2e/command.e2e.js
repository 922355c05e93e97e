import { expect } from 'chai';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join( import.meta.dirname, '../..' );
const manifest = JSON.parse( fs.readFileSync( path.join( root, 'package.json' ), 'utf8' ) );
const bin = path.join( root, manifest.bin.redline );

const mark = ( tag, id, author, text ) => `<${ tag } data-redline-id="${ id }" data-redline-author="${ author }">${ text }</${ tag }>`;
const PAGE = `<p>Pay in ${ mark( 'del', 1, 'Ana', 'ten' ) }${ mark( 'ins', 1, 'Ana', 'six' ) } days${ mark( 'ins', 2, 'Ben', ' net' ) }.</p>`;
const ACCEPTED = '<p>Pay in six days net.</p>';
const INSERTED = '<delta:inserted-text-start delta:inserted-text-id="t" delta:insertion-change-idref="ct1"/>é<delta:inserted-text-end delta:inserted-text-idref="t"/>';

describe( 'the redline command', () => {
	let folder;

	const at = name => path.join( folder, name );
	const textOf = name => fs.readFileSync( at( name ), 'utf8' );

	function put( name, content ) {
		fs.mkdirSync( path.dirname( at( name ) ), { recursive: true } );
		fs.writeFileSync( at( name ), content );
	}

	function redline( line, input = '' ) {
		const { status, stdout, stderr } = spawnSync( process.execPath, [ bin, ...line.split( ' ' ).filter( word => word ) ], { cwd: folder, input } );

		return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
	}

	beforeEach( () => {
		folder = fs.mkdtempSync( path.join( os.tmpdir(), 'redline-' ) );
		put( 'a.html', PAGE );
	} );

	afterEach( () => fs.rmSync( folder, { recursive: true } ) );

	it( 'runs by itself, with help and a version', () => {
		expect( spawnSync( bin, [ '--version' ], { encoding: 'utf8' } ).stdout ).to.equal( `${ manifest.version }\n` );
		expect( redline( '--help' ).out ).to.include( 'rollback' ).and.include( '--out-dir' ).and.include( 'gct' );
	} );

	it( 'refuses an empty file that cannot be an HTML page', () => {
		put( 'none.docx', '' );
		put( 'none.html', '' );

		expect( redline( 'check none.docx' ) ).to.include( { status: 1 } ).and.have.property( 'err' ).that.matches( /none\.docx.*is empty/ );
		expect( redline( 'accept none.html' ) ).to.include( { status: 0, out: '' } );
	} );

	it( 'lists changes', () => {
		expect( redline( 'list a.html' ).out ).to.equal( '1  replacement  Ana  -  -"ten" +"six"\n2  insertion    Ben  -  +"net"\n' );
		expect( JSON.parse( redline( 'list --json --author Ben a.html' ).out ) )
			.to.deep.equal( [ { file: 'a.html', id: '2', kind: 'insertion', author: 'Ben', inserted: 'net' } ] );
	} );

	it( 'lists the words of a Word change, and not its field codes', () => {
		const runs = '<w:r><w:instrText>REF clause</w:instrText></w:r><w:r><w:t>4.1</w:t></w:r>';

		expect( redline( 'list', `<w:p><w:ins w:id="1" w:author="Ana">${ runs }</w:ins></w:p>` ).out ).to.equal( '1  insertion  Ana  -  +"4.1"\n' );
	} );

	it( 'decides, rolls back and converts', () => {
		expect( redline( 'accept', PAGE ) ).to.include( { status: 0, out: ACCEPTED, err: '' } );
		expect( redline( 'reject --id 1,2 -', PAGE ).out ).to.equal( '<p>Pay in ten days.</p>' );
		expect( redline( 'reject --author Ana --to text a.html' ).out ).to.equal( 'Pay in ten days net.\n' );
		expect( redline( 'rollback --to text a.html' ).out ).to.equal( 'Pay in six days.\n' );
		expect( redline( 'rollback --count 2 a.html' ).out ).to.equal( '<p>Pay in ten days.</p>' );
		expect( redline( 'convert --to html', `<p>a${ INSERTED }</p>` ).out ).to.match( /^<p>a<ins [^>]*>é<\/ins><\/p>$/ );
		expect( redline( 'accept --author Cy a.html' ).err ).to.include( 'nothing-decided' );
	} );

	it( 'names a conversion to or from operations after what it holds', () => {
		put( 'b.json', '{"changes":[{"name":"addParagraph","start":[1]}]}' );
		redline( 'convert --to odf-ops --out-dir out a.html' );
		redline( 'accept --to odf --out-dir out b.json' );

		expect( textOf( 'out/a.xml' ) ).to.match( /^<operations/ );
		expect( textOf( 'out/b.xml' ) ).to.include( '<office:document' );
	} );

	it( 'picks two versions of a delta that has three', () => {
		const texts = [ 'A', 'B', 'C' ].map( label => `<d:text d:deltaV2="${ label }">in ${ label }</d:text>` ).join( '' );
		const delta = '<p xmlns:d="http://www.deltaxml.com/ns/well-formed-delta-v1" d:version="2.0" d:content-type="full-context" ' +
			`d:deltaV2="A!=B!=C"><d:textGroup d:deltaV2="A!=B!=C">${ texts }</d:textGroup></p>`;

		expect( redline( 'accept --versions B,C', delta ).out ).to.equal( '<p>in C</p>' );
		expect( redline( 'reject --versions B,C', delta ).out ).to.equal( '<p>in B</p>' );
		expect( redline( 'list --versions B,D', delta ).err ).to.include( 'A, B, C' );
		expect( redline( 'list --versions B', delta ).status ).to.equal( 2 );
	} );

	it( 'checks', () => {
		put( 'bad.xml', `<p>\n<b>${ INSERTED }</p>` );

		expect( redline( 'check a.html' ) ).to.include( { status: 0, out: '' } );
		expect( redline( 'check .' ) ).to.include( { status: 1 } ).and.have.property( 'out' ).match( /^bad.xml:2:1: .*\[malformed-xml]\n$/ );
		expect( JSON.parse( redline( 'check --json bad.xml' ).out )[ 0 ] ).to.include( { file: 'bad.xml', code: 'malformed-xml', line: 2 } );
	} );

	it( 'refuses a wrong command line', () => {
		for ( const line of [ '', 'merge', 'accept --idd 1', 'accept --count 1', 'rollback --count x', 'convert', 'accept --to pdf', 'accept a.html b.html', 'accept -i' ] ) {
			expect( redline( line, PAGE ), line ).to.include( { status: 2, out: '' } );
		}
	} );

	it( 'overwrites an input only when told to', () => {
		fs.symlinkSync( 'a.html', at( 'link.html' ) );
		fs.chmodSync( at( 'a.html' ), 0o640 );

		for ( const line of [ 'accept a.html -o link.html', 'accept a.html --out-dir .', 'list a.html -o a.html', 'accept -i --id 9 a.html' ] ) {
			expect( redline( line ).status, line ).to.equal( 1 );
			expect( textOf( 'a.html' ) ).to.equal( PAGE );
		}

		expect( redline( 'rollback -i link.html a.html' ).status ).to.equal( 0 );
		expect( redline( 'accept a.html -o a.html --force' ).status ).to.equal( 0 );
		expect( textOf( 'a.html' ) ).to.equal( '<p>Pay in six days.</p>' );
		expect( fs.statSync( at( 'a.html' ) ).mode & 0o777 ).to.equal( 0o640 );
		expect( fs.readlinkSync( at( 'link.html' ) ) ).to.equal( 'a.html' );
		expect( fs.readdirSync( folder ) ).to.have.members( [ 'a.html', 'link.html' ] );
	} );

	it( 'goes on past a bad file, and keeps the folders', () => {
		put( 'in/1.odt', 'PK\u0003\u0004' );
		put( 'in/sub/2.html', PAGE );
		put( 'in/sub/2.xml', '<topic><p>a</p></topic>' );

		const { status, out, err } = redline( 'accept in gone.html --out-dir in/out --to text --json' );

		expect( status ).to.equal( 1 );
		expect( err ).to.match( /1\.odt: error.*\n.*2\.xml: error.*another input.*\ngone\.html: error.*\n1 of 4 files done, 3 failed/ );
		expect( textOf( 'in/out/sub/2.txt' ) ).to.equal( 'Pay in six days net.\n' );
		expect( JSON.parse( out )[ 0 ] ).to.deep.include( { output: path.join( 'in/out/sub/2.txt' ), decided: [ '1', '2' ] } );
	} );

	it( 'writes archives and encodings back', () => {
		const xml = ( label, text ) => `<?xml version="1.0" encoding="${ label }"?><p>à${ text }</p>`;
		const odt = zipSync( { 'content.xml': strToU8( `<text:p xmlns:delta="http://www.deltaxml.com/ns/track-changes/delta-namespace">${ INSERTED }</text:p>` ) } );

		expect( redline( 'accept', Buffer.from( xml( 'cp1252', INSERTED ), 'latin1' ) ).bytes ).to.deep.equal( Buffer.from( xml( 'cp1252', 'é' ), 'latin1' ) );
		expect( redline( 'reject', Buffer.from( `\uFEFF${ xml( 'UTF-16', INSERTED ) }`, 'utf16le' ) ).bytes )
			.to.deep.equal( Buffer.from( `\uFEFF${ xml( 'UTF-16', '' ) }`, 'utf16le' ) );
		expect( Buffer.from( unzipSync( redline( 'accept', odt ).bytes )[ 'content.xml' ] ).toString() ).to.match( /^<text:p[^>]*>é<\/text:p>$/ );
	} );

	it( 'lets no document steer the terminal', () => {
		const page = `<p>${ mark( 'ins', 1, 'Ana\u001B[2J\nfake', '\u009B31m\u202Ea' ) }</p>`;

		expect( redline( 'list', page ).out ).to.equal( '1  insertion  Ana\\u001b[2J\\u000afake  -  +"\\u009b31m\\u202ea"\n' );
		expect( redline( 'list --json', page ).out ).to.match( /^[ -~\n]*$/ );
		expect( JSON.parse( redline( 'list --json', page ).out )[ 0 ].inserted ).to.equal( '\u009B31m\u202Ea' );
	} );
} );
