import { expect } from 'chai';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { RedlineError, check, read, write } from '../../../src/headless.ts';
import { describeGctCases } from './gct-cases.js';
import {
	NAMESPACES, del, group, ins, inserted, list, merge, oldEnd, oldTag, page, splitOff, tracked, transaction, wrapped
} from './markup.js';

const idsOf = document => document.changes.map( change => change.id );
const asInstructions = source => write( read( source ), { format: 'gct-pi' } );
const versionsOf = source => [ write( read( source ).accept() ), write( read( source ).reject() ) ];

describe( 'generic change tracking', () => {
	describeGctCases();

	describe( 'writing', () => {
		const wrap = ( body, entries ) => '<?xml version=\'1.0\'?>\r\n<!DOCTYPE d [<!ENTITY co "Acme">]>\r\n<!-- note -->' +
			`<d${ entries ? NAMESPACES : '' }  a = 'b'>\r\n${ entries ? list( entries ) : '' }<p>&co; &#233;<![CDATA[<]]><?x y?>${ body }</p></d>`;

		const [ first, second ] = [ del( 'c1', '&co; ' ), `${ ins( 'c2', '&#x41;' ) }<q ac:mine='c2,remove,k,v'  ></q>` ];
		const source = wrap( first + second, `\n\t${ transaction( 'c1' ) }\n\t${ transaction( 'c2' ) }\n` );

		it( 'leaves everything else untouched', () => {
			expect( write( read( source ) ) ).to.equal( source );
			expect( write( read( source ).reject( { ids: [ 'c1' ] } ) ) ).to.equal( wrap( `&co; ${ second }`, `\n\t${ transaction( 'c2' ) }\n` ) );
			expect( versionsOf( source ) ).to.deep.equal( [ wrap( '&#x41;<q  ></q>' ), wrap( '&co; <q k="v"  ></q>' ) ] );
		} );

		it( 'keeps other prefixes, and leaves alone what only has the usual ones', () => {
			const renamed = tracked( `<p>${ del( 'c1', 'a' ) }${ ins( 'c2', 'b' ) }</p>` ).replaceAll( 'delta:', 'd:' ).replace( ':delta=', ':d=' )
				.replace( '<p>', '<p xmlns:ac="urn:other" ac:name="c1,insert,x">' );

			for ( const input of [ renamed, asInstructions( renamed ) ] ) {
				expect( write( read( input ).accept( { ids: [ 'c1' ] } ) ) ).to.include( 'd:inserted-text-start' ).and.not.include( 'delta:' );
				expect( versionsOf( input )[ 1 ] ).to.equal( page( '<p xmlns:ac="urn:other" ac:name="c1,insert,x">a</p>' ) );
			}
		} );

		it( 'converts HTML, or says which change it cannot hold', () => {
			const html = '<p>a&nbsp;<ins data-redline-id="1" data-redline-author="A &lt; B">b<br></ins></p>';
			const loaded = read( write( read( html ), { format: 'gct' } ) );
			const placed = '<p><b><span data-redline-role="run" data-redline-marks=\'[{"type":"place","id":"7","path":[]}]\'>a</span></b></p>';

			expect( loaded.changes ).to.deep.equal( [ { id: '1', kind: 'insertion', author: 'A < B' } ] );
			expect( write( loaded.accept() ) ).to.equal( '<p>a\u00A0b<br/></p>' );
			expect( () => write( read( placed ), { format: 'gct' } ) ).to.throw( RedlineError, '"7"' );
		} );
	} );

	describe( 'instructions', () => {
		it( 'give the final version when they are ignored, and escape their end', () => {
			const removed = '<?x a?><!--?\\>-->why?<b t="?>"/>?';
			const source = tracked( `<p>a${ del( 'c1', removed ) }<br ${ inserted( 'c1' ) }/></p>` );
			const converted = asInstructions( source );

			expect( read( converted ).format ).to.equal( 'gct-pi' );
			expect( converted.replace( /<\?.*?\?>/g, '' ).replace( NAMESPACES, '' ) ).to.equal( page( '<p>a<br></br></p>' ) );
			expect( write( read( converted ), { format: 'gct' } ) ).to.equal( source );
			expect( versionsOf( converted ) ).to.deep.equal( [ page( '<p>a<br/></p>' ), page( `<p>a${ removed }</p>` ) ] );
		} );

		it( 'keep the names of attribute changes', () => {
			const source = tracked( '<p k="w" ac:second="c2,modify,k,v" ac:first="c1,insert,k">a</p>' );

			expect( write( read( asInstructions( source ) ), { format: 'gct' } ) ).to.equal( source );
		} );

		it( 'get the declarations that their markup needs', () => {
			const bare = asInstructions( tracked( `<p ac:a="c1,remove,k,v">${ del( 'c1', 'a' ) }</p>` ) ).replace( NAMESPACES, '' );

			expect( write( read( bare ) ) ).to.equal( bare );
			expect( write( read( bare ), { format: 'gct' } ) ).to.include( ' xmlns:delta=' ).and.include( ' xmlns:ac=' );
		} );

		it( 'are refused, with their place, when damaged', () => {
			expect( check( '<p>\n<?delta:removed-content delta:removal-change-idref="1"><b>?></p>' )[ 0 ] )
				.to.include( { code: 'malformed-xml', line: 2, column: 1 } );
		} );
	} );

	describe( 'transactions', () => {
		const body = `<p>${ [ 'c1', 'c2', 'c3' ].map( id => ins( id, id ) ).join( '' ) }</p>`;
		const entries = transaction( 'c1', ' delta:edit-operation="type"' ) + transaction( 'c2' ) + transaction( 'c3' ) +
			group( 'set', 'g1', [ 'c2', 'c3' ], '<delta:change-log>Replace all</delta:change-log>' ) + group( 'stack', 'g2', [ 'c1', 'g1' ] );

		it( 'have their details', () => {
			expect( read( page( body, entries ) ).changes.map( ( { author, time, description } ) => [ author, time, description ] ) )
				.to.deep.equal( [ 'type', 'Replace all', 'Replace all' ].map( text => [ 'Ana', '2026-05-11T10:05:00+02:00', text ] ) );
		} );

		it( 'are decided in any order in a set, and last first in a stack, also after saving', () => {
			const step = read( write( read( page( body, entries ) ).reject( { ids: [ 'c2' ] } ) ) );

			expect( () => step.accept( { ids: [ 'c1' ] } ) ).to.throw( RedlineError, 'stack' );
			expect( check( write( step.rollBack() ) ) ).to.deep.equal( [] );
			expect( write( step.rollBack().accept( { ids: [ 'c1' ] } ) ) ).to.equal( page( '<p>c1</p>' ) );
		} );

		it( 'are in the order of the list, or else in natural order', () => {
			const fragment = `<p>${ ins( 'ct10', 'a' ) }${ ins( 'ct9', 'b' ) }</p>`;

			expect( idsOf( read( fragment ) ) ).to.deep.equal( [ 'ct9', 'ct10' ] );
			expect( idsOf( read( page( fragment, transaction( 'ct10' ) + transaction( 'ct9' ) ) ) ) ).to.deep.equal( [ 'ct10', 'ct9' ] );
			expect( write( read( fragment ).rollBack() ) ).to.equal( fragment.replace( /<delta.*?>a<.*?>/, '' ) );
		} );
	} );

	describe( 'AbiWord\'s dialect', () => {
		const start = '<delta:inserted-text-start delta:inserted-text-id="2"/>';
		const end = '<delta:inserted-text-end delta:inserted-text-idref="2"/>';

		Object.entries( {
			'text ids that are transactions': [ `<p>${ start }a${ end }b${ start }c${ end }</p>`, '<p>abc</p>', '<p>b</p>' ],
			'a document made by splits': [
				`<p ${ inserted( 1 ) } split:s="x">a</p><p ${ splitOff( 1, 'x' ) } split:s="x" delta:move-idref="m">b</p><p ${ splitOff( 1, 'x' ) }>c</p>`,
				'<p>a</p><p>b</p><p>c</p>', ''
			],
			'a split with no first part': [ `<p>a</p><p ${ splitOff( 1, 'x' ) }>b</p>`, '<p>a</p><p>b</p>', '<p>ab</p>' ],
			'a split id on an unrelated heading': [
				`<h split:s="x">t</h><p>a</p><p ${ splitOff( 1, 'x' ) }>b</p>`, '<h>t</h><p>a</p><p>b</p>', '<h>t</h><p>ab</p>'
			],
			'removals inside a merge': [
				`<p>a${ merge( 1, del( 1, 'b' ), '', `${ del( 1, '<p>c</p>' ) }<p>${ del( 1, 'd' ) }</p>` ) }e</p>`, '<p>ae</p>', '<p>ab</p><p>c</p><p>de</p>'
			],
			'empty paragraphs of a removed table': [ del( 1, `<td><p ${ inserted( 1 ) }/></td>` ), '', '<td><p/></td>' ]
		} ).forEach( ( [ title, [ body, ...versions ] ] ) => it( title, () => {
			expect( versionsOf( `<d>${ body }</d>` ) ).to.deep.equal( versions.map( version => `<d>${ version }</d>` ) );
		} ) );

		it( 'a span that names its latest change as its insertion', () => {
			const source = `<p><span s="b" ${ wrapped( 2 ) } ac:a="1,insert,s," ac:b="2,modify,s,a">x</span></p>`;

			expect( write( read( source ).rollBack().accept() ) ).to.equal( '<p><span s="a">x</span></p>' );
		} );
	} );

	describe( 'check()', () => {
		const two = transaction( 'c1' ) + transaction( 'c2' );

		Object.entries( {
			'an undeclared transaction': [ del( 'c9', 'a' ), 'damaged-markup' ],
			'a removal with no transaction': [ '<delta:removed-content>a</delta:removed-content>', 'damaged-markup' ],
			'a start with no end': [ ins( 'c1', 'a' ).replace( /a<.*/, 'a' ), 'damaged-markup' ],
			'an end with no start': [ oldEnd( 'e' ), 'damaged-markup' ],
			'an unreadable attribute change': [ '<p ac:a="c1,paint"/>', 'damaged-markup' ],
			'a move with no source': [ `<p ${ inserted( 'c1' ) } delta:move-idref="m"/>`, 'broken-reference' ],
			'a split with no second part': [ '<p split:s="x"/>', 'broken-reference' ],
			'a change before the insertion around it': [ `<p ${ inserted( 'c2' ) }>${ del( 'c1', 'a' ) }</p>`, 'wrong-order' ],
			'a change after the removal around it': [ del( 'c1', `<p>${ ins( 'c2', 'a' ) }</p>` ), 'wrong-order' ],
			'an insertion after its removal': [ del( 'c1', `<p ${ inserted( 'c2' ) }>a</p>` ), 'wrong-order' ],
			'a removed attribute that is still there': [ '<p k="v" ac:a="c1,remove,k,v"/>', 'broken-version' ],
			'tags that overlap in an old version': [ `<b>${ oldTag( 'c1', 'e', '<i/>' ) }a</b>b${ oldEnd( 'e' ) }`, 'broken-version' ],
			'text outside any paragraph in an old version': [
				`<office:text><text:p ${ wrapped( 'c1' ) }>a</text:p></office:text>`, 'broken-version'
			]
		} ).forEach( ( [ title, [ body, code ] ] ) => it( `finds ${ title }`, () => {
			for ( const input of [ page( `\n${ body }`, two ), asInstructions( page( `\n${ body }${ del( 'c2', 'z' ) }`, two ) ) ] ) {
				expect( check( input )[ 0 ] ).to.include( { code, line: 2 } );
			}
		} ) );

		it( 'finds faults in the list', () => {
			expect( check( page( del( 'c1', 'a' ), group( 'set', 'g', [ 'c1' ] ) + two + two ) ).map( problem => problem.id ) )
				.to.deep.equal( [ 'c1', 'c1', 'c2' ] );
		} );

		it( 'works for other formats, and throws only at a wrong call', () => {
			expect( check( '<p>plain</p>' ) ).to.deep.equal( [] );
			expect( check( '<p data-redline-marks="[">a</p>' )[ 0 ].code ).to.equal( 'malformed-mark' );
			expect( () => check( 5 ) ).to.throw( RedlineError );
		} );
	} );

	it( 'reads and writes an .odt, with marks in its styles', () => {
		const files = {
			mimetype: 'application/vnd.oasis.opendocument.text',
			'content.xml': `<d${ NAMESPACES }>${ list( transaction( 'c1' ) + transaction( 'c2' ) ) }<p>a${ ins( 'c1', 'b' ) }</p></d>`,
			'styles.xml': `<s${ NAMESPACES }><p>c${ del( 'c2', 'd' ) }</p></s>`,
			'other.bin': 'kept'
		};

		const odt = zipSync( Object.fromEntries( Object.entries( files ).map( ( [ path, text ] ) => [ path, strToU8( text ) ] ) ) );
		const step = read( write( read( odt ).accept( { ids: [ 'c1' ] } ), { format: 'gct-pi' } ) );

		expect( [ step.format, ...idsOf( step ) ] ).to.deep.equal( [ 'gct-pi', 'c2' ] );
		expect( Object.values( unzipSync( write( step.reject() ) ) ).map( bytes => strFromU8( bytes ) ) )
			.to.deep.equal( [ files.mimetype, '<d><p>ab</p></d>', '<s><p>cd</p></s>', 'kept' ] );
	} );

	it( 'is not detected in prose about it', () => {
		const quoted = tracked( `<p ${ inserted( 'c1' ) } deltaxml:deltaV2="B"/>` );

		for ( const prose of [ quoted.replaceAll( '<', '&lt;' ), `<!-- ${ quoted } -->`, asInstructions( quoted ).replaceAll( '<', '&lt;' ) ] ) {
			expect( read( `<p>${ prose }</p>` ).format ).to.equal( 'html' );
		}
	} );
} );
