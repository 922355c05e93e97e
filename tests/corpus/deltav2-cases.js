import { expect } from 'chai';
import { isElement, parse } from '@ckeditor5-redline/document';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

const WARNINGS = [ 'unknown-element', 'content-not-shown', 'change-not-shown', 'format-not-shown' ];

/** The elements, attributes and text of one version, by the plain rule: leave out what names only the other version. */
function outline( nodes, other ) {
	return nodes.map( node => {
		if ( !isElement( node ) ) {
			return node.type === 'text' ? node.value.replace( /\s/g, '' ) : '';
		}

		const attributes = Object.entries( node.attributes ).filter( ( [ name ] ) => !other || !/^(deltaxml:|xmlns:d)/.test( name ) );
		const content = outline( node.children, other );

		if ( other && node.attributes[ 'deltaxml:deltaV2' ] === other ) {
			return '';
		}

		return other && node.name.startsWith( 'deltaxml:' ) ? content : `<${ node.name } ${ attributes }>${ content }</>`;
	} ).join( '' );
}

export function describeDeltaCorpus( settings = {} ) {
	describeCorpus( 'the deltas of DITA tables', /^corpus\/deltav2\/cals-.*\.xml$/, 7, files => files.forEach( file => it( file, () => {
		const source = readText( file );
		const document = checkLaws( source, { formats: [ 'deltav2', 'gct', 'gct-pi' ], warnings: WARNINGS, ...settings } );

		expect( document.changes ).to.not.be.empty;
		expect( outline( parse( write( document.reject() ), 'xml' ) ) ).to.equal( outline( parse( source, 'xml' ), 'B' ) );
		expect( outline( parse( write( document.accept() ), 'xml' ) ) ).to.equal( outline( parse( source, 'xml' ), 'A' ) );
	} ) ) );

	describeCorpus( 'the changes-only delta', /^corpus\/deltav2\/calabash-.*\.xml$/, 3, files => it( 'gives both versions from either', () => {
		const [ a, b, delta ] = [ '.A.', '.B.', '.delta.' ].map( part => readText( files.find( file => file.includes( part ) ) ) );

		expect( () => read( delta ) ).to.throw( 'base' );
		expect( write( read( delta, { base: a } ).reject() ) ).to.equal( a );
		expect( write( read( delta, { base: b } ).accept() ) ).to.equal( b );

		for ( const base of [ a, b ] ) {
			const document = checkLaws( read( delta, { base } ), { formats: [ 'deltav2' ], warnings: WARNINGS, ...settings } );

			expect( [ document.reject(), document.accept() ].map( version => outline( version.content ) ) )
				.to.deep.equal( [ a, b ].map( version => outline( parse( version, 'xml' ) ) ) );
		}
	} ) );
}
