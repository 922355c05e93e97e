import { inParts } from '../../../tests/support/property.js';
import { checkSequence, sequences } from './careless/check-sequence.js';
import { SETUPS, createPair } from './careless/setups.js';

/** Of 100 sequences. `REDLINE_RUNS=200` makes it 20,000. */
const SHARES = { 'every feature': 70, Title: 10, 'restricted editing': 10, 'General HTML Support': 10 };

for ( const [ name, setup ] of Object.entries( SETUPS ) ) {
	// An editor's history only grows, so each part has new ones.
	for ( const [ index, forAll ] of inParts( SHARES[ name ], 10 ).entries() ) {
		describe( `careless edits with ${ name }, part ${ index + 1 }`, () => {
			let editors;

			before( async () => ( editors = await createPair( setup ) ) );
			after( () => Promise.all( [ editors.editor.destroy(), editors.stock.destroy() ] ) );
			it( 'keep the laws', () => forAll( sequences, sequence => checkSequence( editors, setup, sequence ) ) ).timeout( 0 );
		} );
	}
}
