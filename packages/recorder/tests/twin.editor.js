import { forAll } from '../../../tests/support/property.js';
import { useRecorder } from './recording.js';
import { checkSequence, sequences } from './twin.js';

/** Shrunk sequences that once failed. */
const FOUND = {
	'Shift+Enter at the end': [ 3, [ [ 'shiftEnter', 'Ben', 47, 3 ] ] ],
	'Enter after a line break': [ 2, [ [ 'enter', 'Ana', 19, 8 ] ] ],
	'a quote around an item with a sublist': [ 1, [ [ 'quote', 'Ben', 29, 0 ] ] ],
	'a link in a code block': [ 4, [ [ 'link', 'Ana', 4, 8 ] ] ],
	'another list type above a sublist': [ 1, [ [ 'backspace', 'Ben', 39, 0 ], [ 'numbers', 'Ben', 50, 0 ] ] ],
	'undo of a code block': [ 1, [ [ 'code', 'Ben', 25, 0 ], [ 'undo', 'Ben', 34, 1 ] ] ],
	'list changes over a deletion': [ 1, [ [ 'forwardDelete', 'Ana', 36, 0 ], [ 'backspace', 'Ana', 59, 8 ], [ 'bullets', 'Ben', 40, 0 ], [ 'numbers', 'Ana', 37, 8 ] ] ],
	'a quote around a table with a new header': [ 3, [ [ 'header', 'Ben', 54, 1 ], [ 'quote', 'Ben', 3, 1 ] ] ],
	'a code block before an inserted rule': [ 0, [ [ 'rule', 'Ana', 53, 1 ], [ 'code', 'Ana', 50, 3 ] ] ]
};

describe( 'edits by two authors, beside a stock editor', () => {
	const editors = useRecorder();

	for ( const [ name, sequence ] of Object.entries( FOUND ) ) {
		it( name, () => checkSequence( editors, sequence ) );
	}

	it( 'random sequences', () => {
		forAll( sequences, 60, sequence => checkSequence( editors, sequence ) );
	} ).timeout( 0 );
} );
