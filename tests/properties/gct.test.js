import { expect } from 'chai';
import fc from 'fast-check';
import { check, read, write } from '../../src/headless.ts';
import { forAll } from '../support/property.js';
import { build, history } from './xml-history.js';

const spell = document => write( document, { format: 'gct' } ).replace( /<(\w+)([^<>/]*)><\/\1>/g, '<$1$2/>' );
const idsOf = document => document.changes.map( change => change.id );

describe( 'random histories as generic change tracking', () => {
	for ( const format of [ 'gct', 'gct-pi' ] ) {
		it( `roll back through every version in ${ format }`, () => {
			forAll( history, 100, recipe => {
				const { document, versions } = build( recipe );
				const saved = write( document, { format } );
				const loaded = read( saved, { format } );

				versions.forEach( ( version, index ) => {
					expect( spell( loaded.reject( change => change.id > index ).accept() ), saved ).to.equal( version );
				} );

				// A random edit may remove an attribute that is not there.
				expect( check( saved ).filter( ( { message } ) => !message.includes( 'the attribute k' ) ), saved ).to.deep.equal( [] );
			} );
		} );
	}

	it( 'can be saved and loaded after any decision', () => {
		forAll( fc.tuple( history, fc.array( fc.tuple( fc.nat(), fc.boolean() ), { minLength: 4, maxLength: 4 } ) ), 150, ( [ recipe, picks ] ) => {
			let saved = write( build( recipe ).document, { format: 'gct' } );

			for ( const [ pick, isAccepted ] of picks ) {
				const loaded = read( saved, { format: 'gct' } );
				const ids = idsOf( loaded ).slice( pick % loaded.changes.length ).slice( 0, 1 );
				const decided = loaded[ isAccepted ? 'accept' : 'reject' ]( { ids } );
				const label = `${ isAccepted ? 'accept' : 'reject' } ${ ids } in ${ saved }`;
				const lost = [];

				expect( () => ( saved = write( decided, { onWarning: ( { id } ) => lost.push( id ) } ) ), label ).to.not.throw();
				expect( idsOf( read( saved, { format: 'gct' } ) ), label ).to.deep.equal( idsOf( decided ).filter( id => !lost.includes( id ) ) );
				expect( spell( read( saved, { format: 'gct' } ).reject() ), label ).to.equal( spell( decided.reject() ) );
			}
		} );
	} );

	it( 'keep the old and the new version as a delta', () => {
		forAll( history, 150, recipe => {
			const { document, versions } = build( recipe );
			const loaded = read( write( document, { format: 'deltav2' } ), { format: 'deltav2' } );

			expect( [ spell( loaded.reject() ), spell( loaded.accept() ) ] ).to.deep.equal( [ versions[ 0 ], versions.at( -1 ) ] );
		} );
	} );
} );
