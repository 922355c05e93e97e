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
	'Enter twice at the start of a code block': [ 4, [ [ 'type', 'Ben', 58, 0 ], [ 'enter', 'Ben', 5, 0 ], [ 'enter', 'Ana', 26, 0 ] ] ],
	'a heading in an item whose parent is lifted': [ 1, [ [ 'heading', 'Ben', 56, 0 ], [ 'outdent', 'Ben', 52, 1 ] ] ],
	'Enter after bold text in a list': [ 0, [ [ 'numbers', 'Ana', 34, 1 ], [ 'shiftEnter', 'Ana', 39, 0 ], [ 'enter', 'Ben', 39, 3 ] ] ],
	'two rules in a row': [ 4, [ [ 'rule', 'Ana', 51, 8 ], [ 'rule', 'Ana', 33, 0 ] ] ],
	'unmaking a code block with a new line': [ 4, [ [ 'enter', 'Ana', 6, 0 ], [ 'code', 'Ana', 46, 0 ] ] ],
	'typing over part of a list': [ 1, [ [ 'backspaceWord', 'Ben', 7, 0 ], [ 'type', 'Ana', 46, 8 ] ] ],
	'Backspace above a lifted item': [ 1, [ [ 'outdent', 'Ben', 8, 0 ], [ 'backspace', 'Ben', 52, 0 ] ] ],
	'typing from one code block into a new one': [ 4, [ [ 'code', 'Ben', 27, 0 ], [ 'type', 'Ben', 26, 3 ] ] ],
	'pasting blocks over an image': [ 5, [ [ 'enter', 'Ben', 56, 3 ], [ 'backspace', 'Ana', 47, 0 ], [ 'pasteBlocks', 'Ana', 34, 8 ] ] ],
	'Enter over a table in a quote': [ 3, [ [ 'quote', 'Ben', 21, 8 ], [ 'pasteBlocks', 'Ana', 43, 0 ], [ 'enter', 'Ben', 8, 8 ] ] ],
	'pasting blocks before a new rule': [ 3, [ [ 'rule', 'Ana', 33, 0 ], [ 'pasteBlocks', 'Ana', 1, 0 ] ] ],
	'a first block made code before a new rule': [ 0, [ [ 'rule', 'Ben', 43, 0 ], [ 'code', 'Ben', 44, 0 ] ] ],
	'lifting an item that is joined to a heading': [ 1, [ [ 'forwardDelete', 'Ana', 27, 0 ], [ 'outdent', 'Ana', 27, 0 ] ] ],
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
