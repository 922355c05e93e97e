import { expect } from 'chai';
import fc from 'fast-check';
import { PAGES, lawsOf } from '../../packages/editlive/tests/pages.js';
import { read, write } from '../../src/headless.ts';
import { forAll } from '../support/property.js';

const pages = Object.values( PAGES );
const tokensOf = body => body.match( /<[^>]*>|[^<]+/g );
const letters = document => write( document, { format: 'text' } ).replace( /\s/g, '' );

/** The bodies of two pages, whose ids collide, with some tags dropped, repeated or moved. */
const damagedPage = fc.record( {
	parts: fc.array( fc.constantFrom( ...pages ), { minLength: 1, maxLength: 2 } ),
	slips: fc.array( fc.record( { from: fc.nat( 99 ), to: fc.nat( 99 ), isTaken: fc.boolean(), isPut: fc.boolean() } ), { maxLength: 4 } )
} ).map( ( { parts, slips } ) => {
	const tokens = parts.flatMap( ( [ body ] ) => tokensOf( body ) );

	for ( const { from, to, isTaken, isPut } of slips ) {
		const token = tokens[ from % tokens.length ] ?? '';

		tokens.splice( from % tokens.length, Number( isTaken ) );
		tokens.splice( to % ( tokens.length + 1 ), 0, ...isPut ? [ token ] : [] );
	}

	return lawsOf( [ tokens.join( '' ), parts.flatMap( ( [ , records ] ) => records ) ] )[ 0 ];
} );

describe( 'a damaged editlive page', () => {
	it( 'keeps its visible text, and both versions through a save', () => {
		forAll( damagedPage, 300, page => {
			const document = read( page );
			const loaded = read( write( document ), { format: 'editlive' } );

			expect( letters( document ) ).to.equal( page.replace( /<div style[^]*|<[^>]*>|\s/g, '' ) );
			expect( letters( loaded ) ).to.equal( letters( document ) );
			expect( letters( loaded.reject() ) ).to.equal( letters( document.reject() ) );
		} );
	} );
} );
