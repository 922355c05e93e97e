import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { canonical } from './canonical.js';

/**
 * Decides each change alone, saves in the source's format and loads that. What stays pending must still have its author and
 * time, and must lead to the same files as if nothing had been saved in between.
 *
 * @param format The format in which those are compared.
 */
export function checkPartialSaves( document, format = 'html' ) {
	const stamps = ( { changes } ) => [ ...new Set( changes.map( ( { author, time } ) => `${ author } ${ time }` ) ) ].sort();
	const spell = version => canonical( write( read( write( version ) ), { format } ) );

	for ( const { id } of document.changes ) {
		for ( const verdict of [ 'accept', 'reject' ] ) {
			const step = document[ verdict ]( { ids: [ id ] } );
			const loaded = read( write( step ) );
			const label = `after ${ verdict } ${ id } and a save`;

			expect( loaded.warnings, label ).to.deep.equal( [] );
			expect( stamps( loaded ), label ).to.deep.equal( stamps( step ) );
			expect( spell( loaded.accept() ), `accepted ${ label }` ).to.equal( spell( step.accept() ) );
			expect( spell( loaded.reject() ), `rejected ${ label }` ).to.equal( spell( step.reject() ) );
		}
	}
}
