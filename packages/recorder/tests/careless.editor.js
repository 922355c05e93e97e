import { inParts } from '../../../tests/support/property.js';
import { checkSequence, sequences, sequencesWithMoves } from './careless/check-sequence.js';
import { SETUPS, createPair } from './careless/setups.js';

/** The name, the number of sequences, the editors and the steps. `REDLINE_RUNS=200` makes 200 times as many. */
const RUNS = [
	...Object.entries( { 'every feature': 70, Title: 10, 'restricted editing': 10, 'General HTML Support': 10 } )
		.map( ( [ name, count ] ) => [ name, count, SETUPS[ name ], sequences ] ),
	[ 'moves', 20, SETUPS[ 'every feature' ], sequencesWithMoves ]
];

for ( const [ name, count, setup, generator ] of RUNS ) {
	// An editor's history only grows, so each part has new ones.
	for ( const [ index, forAll ] of inParts( count, 10 ).entries() ) {
		describe( `careless edits with ${ name }, part ${ index + 1 }`, () => {
			let editors;

			before( async () => ( editors = await createPair( setup ) ) );
			after( () => Promise.all( [ editors.editor.destroy(), editors.stock.destroy() ] ) );
			it( 'keep the laws', () => forAll( generator, sequence => checkSequence( editors, setup, sequence ) ) ).timeout( 0 );
		} );
	}
}
