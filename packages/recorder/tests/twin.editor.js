import { forAll } from '../../../tests/support/property.js';
import { useRecorder } from './recording.js';
import { checkSequence, sequences } from './twin.js';

describe( 'random edits by two authors, beside a stock editor', () => {
	const editors = useRecorder();

	it( 'can be rejected to the original and accepted to what the stock editor has', () => {
		forAll( sequences, 60, sequence => checkSequence( editors, sequence ) );
	} ).timeout( 0 );
} );
