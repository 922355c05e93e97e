import { expect } from 'chai';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import fc from 'fast-check';
import fs from 'node:fs';
import vm from 'node:vm';
import { CASES as DELTA_CASES, delta } from '../../packages/deltaxml/tests/deltav2-cases.js';
import { CASES as GCT_CASES } from '../../packages/deltaxml/tests/gct-cases.js';
import { tracked } from '../../packages/deltaxml/tests/markup.js';
import { PAGES, hidden } from '../../packages/editlive/tests/pages.js';
import { DOCX_CASES } from '../../packages/office/tests/docx-cases.js';
import { ODF_CASES } from '../../packages/office/tests/odf-cases.js';
import { content, regions } from '../../packages/office/tests/odf-files.js';
import { CASES as OPERATION_CASES, json } from '../../packages/office/tests/odf-ops-cases.js';
import { bare } from '../../packages/office/tests/word-files.js';
import { CASES as XDIFF_CASES } from '../../packages/xdiff/tests/cases.js';
import { richText } from '../../packages/xdiff/tests/markup.js';
import { CASES as XML_EDITOR_CASES } from '../../packages/xml-editors/tests/cases.js';
import { RedlineError, check, read, write } from '../../src/headless.ts';
import { ARCHIVES, SAMPLES } from '../support/format-samples.js';
import { HTML_CASES } from '../support/html-cases.js';
import { forAll } from '../support/property.js';
import { marks } from '../support/tracked-html.js';

/** Not a measure of speed: it turns an endless loop into a failure that shows its input. */
const HANG_MS = 20_000;
const context = vm.createContext();

const example = name => fs.readFileSync( new URL( `../../sample/examples/${ name }`, import.meta.url ), 'utf8' );
const firstOf = cases => Object.values( cases ).map( ( [ first ] ) => first );
const gcts = firstOf( GCT_CASES ).map( tracked );
const words = firstOf( DOCX_CASES ).map( body => bare( body ) );
const odfs = Object.values( ODF_CASES ).map( ( [ entries, body ] ) => content( regions( entries ) + body ) );

const MORE_FIXTURES = {
	html: () => [ ...firstOf( HTML_CASES ), example( 'agreement.html' ) ],
	editlive: () => [ ...Object.values( PAGES ).map( ( [ body, records ] ) => body + hidden( ...records ) ), example( 'editlive.html' ) ],
	xdiff: () => [ ...firstOf( XDIFF_CASES ).map( richText ), example( 'xdiff.xml' ), example( 'ferry-diff.xml' ) ],
	gct: () => [ ...gcts, example( 'deltaxml.xml' ) ],
	'gct-pi': () => gcts.map( gct => write( read( gct ), { format: 'gct-pi' } ) ),
	deltav2: () => firstOf( DELTA_CASES ).map( body => delta( body ) ),
	docx: () => words,
	odf: () => odfs,
	'odf-ops': () => [
		...OPERATION_CASES.map( ( [ , base, list ] ) => ( { base, text: list.startsWith( '<' ) ? `<operations>${ list }</operations>` : list } ) ),
		json( { name: 'addParagraph', start: [ 1 ] }, { name: 'addText', start: [ 1, 1 ], text: 'ab' }, { name: 'splitParagraph', start: [ 1, 2 ] } )
	]
};

const VALUES = [ '', '0', '-1', '1.5', '999999999', '1e99', 'NaN', '__proto__', 'constructor', 'toString', 'null', '[]', '{}', '[null]', ' ', '#line',
	'%', '(', '\\', '$&', '\uD800', '&#0;', '&#x110000;', 'a:b:c', '/', '/0/0', 'A=B!=A' ];

const TOKEN = /<[^<>]*>|[^<]+|</g;
const ELEMENT = /<([\w:-]+)(?:\s[^<>]*)?(?:\/>|>[^]*?<\/\1>)|<\?[^]*?\?>/y;

/** Replaces the `index`-th match. `change` also gets another match of the same pattern. */
const atMatch = ( pattern, change ) => ( text, index, other ) => {
	const matches = [ ...text.matchAll( pattern ) ];
	const match = matches[ index % matches.length ];

	return !match ?
		text :
		text.slice( 0, match.index ) + change( match[ 0 ], matches[ other % matches.length ][ 0 ], other ) + text.slice( match.index + match[ 0 ].length );
};

function elementAt( text, index ) {
	const starts = [ ...text.matchAll( /<[\w?]/g ) ];
	const start = ELEMENT.lastIndex = starts[ index % starts.length ]?.index ?? 0;

	return [ start, ELEMENT.exec( text )?.[ 0 ] ?? '' ];
}

/** Most of them keep XML well-formed, so that they get past the parser. */
const atElement = change => ( text, index, other ) => {
	const [ start, found ] = elementAt( text, index );

	return text.slice( 0, start ) + change( found, elementAt( text, other )[ 1 ] ) + text.slice( start + found.length );
};

const odd = ( _found, _other, index ) => VALUES[ index % VALUES.length ];

const MUTATIONS = [
	atElement( () => '' ),
	atElement( found => found + found ),
	atElement( ( found, other ) => other ),
	atElement( ( found, other ) => other + found ),
	atElement( ( found, other ) => found.replace( '>', () => `>${ other }` ) ),
	atElement( found => found.replace( /^<[^>]*>|<\/[^>]*>$/g, '' ) ),
	atElement( found => found.replace( />[^]*<\//, '></' ) ),
	atElement( ( found, other ) => other.replace( />[^]*<\//, () => `>${ found }</` ) ),
	atMatch( /\s(?!xmlns)[\w:-]+="[^"]*"/g, () => '' ),
	atMatch( /\s(?!xmlns)[\w:-]+="[^"]*"/g, ( found, other ) => other ),
	atMatch( /(?<==")[^"]{0,40}(?=")/g, ( found, other ) => other ),
	atMatch( /(?<==")[^"]{0,40}(?=")/g, odd ),
	atMatch( /(?<=&quot;|")[\w#-]+(?=&quot;|")|\d+/g, odd ),
	atMatch( /(?<=&quot;|")[\w#-]+(?=&quot;|")|\d+/g, ( found, other ) => other ),
	atMatch( /(?<=(?:&quot;|"):)(?:&quot;\w*&quot;|"\w*"|\[[^[\]]*\]|\{[^{}]*\})/g, odd ),
	atMatch( TOKEN, ( found, other ) => other ),
	atMatch( TOKEN, () => '' ),
	atMatch( /[^]/g, odd ),
	( text, index ) => text.slice( 0, index % ( text.length + 1 ) )
];

const number = fc.noBias( fc.nat( 99_999 ) );
const damage = fc.array( fc.tuple( number, number, number ), { minLength: 1, maxLength: 3 } );
const mutate = ( text, steps ) => steps.reduce( ( result, [ kind, ...rest ] ) => MUTATIONS[ kind % MUTATIONS.length ]( result, ...rest ), text );

function tolerate( job ) {
	try {
		return job();
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) ) {
			throw error;
		}
	}
}

function useEveryWay( { input, options } ) {
	const job = () => {
		const document = tolerate( () => read( input, options ) );
		const ids = document?.changes.slice( 0, 1 ).map( ( { id } ) => id );

		check( input, options );

		for ( const decide of document ? [ same => same, all => all.accept(), all => all.reject(), one => one.reject( { ids } ) ] : [] ) {
			const decided = tolerate( () => decide( document ) );

			( decided ? [ undefined, 'html', 'text' ] : [] ).forEach( format => tolerate( () => write( decided, { format } ) ) );
		}
	};

	vm.runInContext( 'job()', Object.assign( context, { job } ), { timeout: HANG_MS } );
}

describe( 'damaged input gives a document or a RedlineError', () => {
	Object.entries( SAMPLES ).forEach( ( [ format, sample ] ) => it( format, () => {
		const fixtures = [ sample, ...MORE_FIXTURES[ format ]?.() ?? XML_EDITOR_CASES[ format ].map( ( [ , source ] ) => source ) ];

		forAll( fc.tuple( number, damage, fc.boolean() ).map( ( [ index, steps, isNamed ] ) => {
			const fixture = fixtures[ index % fixtures.length ];

			return { input: mutate( fixture.text ?? fixture, steps ), options: { base: fixture.base, format: isNamed ? format : undefined } };
		} ), 80, useEveryWay );
	} ) );

	it( 'a break mark on an inline element', () => {
		const document = read( `<p>a<b ${ marks( 'join 1' ) }>b</b></p><p>c</p>` );

		expect( [ document.accept(), document.reject() ].map( version => write( version ) ) ).to.deep.equal( Array( 2 ).fill( '<p>a<b>b</b></p><p>c</p>' ) );
	} );

	Object.entries( ARCHIVES ).forEach( ( [ format, zip ] ) => it( `${ format } archives`, () => {
		const files = Object.entries( unzipSync( zip ) );

		forAll( fc.tuple( number, damage ).map( ( [ index, steps ] ) => {
			const [ path, bytes ] = files[ index % files.length ];

			return { input: zipSync( { ...Object.fromEntries( files ), [ path ]: strToU8( mutate( strFromU8( bytes ), steps ) ) } ) };
		} ), 25, useEveryWay );

		forAll( damage.map( steps => (
			{ input: steps.reduce( ( bytes, [ at, value ] ) => bytes.with( at % bytes.length, value ), zip ) }
		) ), 40, useEveryWay );
	} ) );
} );
