import { inParts } from '../../../tests/support/property.js';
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
	'a code block before an inserted rule': [ 0, [ [ 'rule', 'Ana', 53, 1 ], [ 'code', 'Ana', 50, 3 ] ] ],
	'deleting from text into a table that starts a quote': [ 2, [ [ 'table', 'Ana', 28, 0 ], [ 'backspace', 'Ana', 29, 1 ] ] ],
	'deleting from a table that ends a quote into text': [ 3, [ [ 'quote', 'Ben', 33, 3 ], [ 'forwardDelete', 'Ben', 54, 8 ] ] ],
	'a deleted block within a list item': [ 1, [ [ 'rule', 'Ana', 39, 8 ] ] ],
	'a deleted first item with a margin': [ 1, [ [ 'backspace', 'Ana', 33, 3 ], [ 'indent', 'Ben', 25, 0 ], [ 'backspace', 'Ana', 0, 8 ] ] ],
	'words typed over the start of a link': [ 2, [ [ 'words', 'Ben', 37, 3 ] ] ],
	'a line break before a sublist': [ 1, [ [ 'shiftEnter', 'Ana', 52, 3 ] ] ],
	'a subitem left behind in a quote': [ 1, [ [ 'quote', 'Ben', 29, 8 ], [ 'forwardDelete', 'Ben', 16, 0 ], [ 'enter', 'Ana', 8, 0 ], [ 'accept', 'Ana', 14, 0 ] ] ],
	'a selection that starts in a joined line': [ 2, [ [ 'type', 'Ana', 3, 1 ], [ 'forwardDelete', 'Ben', 29, 3 ] ] ],
	'typing beside a deleted link': [ 2, [ [ 'backspaceWord', 'Ana', 42, 0 ], [ 'type', 'Ana', 54, 0 ] ] ],
	'a join of one\'s own block across a deleted table': [ 3, [ [ 'type', 'Ben', 22, 3 ], [ 'forwardDelete', 'Ben', 23, 0 ] ] ],
	'a rule in another\'s new code block': [ 5, [ [ 'code', 'Ana', 19, 8 ], [ 'rule', 'Ben', 48, 0 ] ] ],
	'pasting blocks over a new code block': [ 4, [ [ 'code', 'Ana', 36, 0 ], [ 'pasteBlocks', 'Ana', 40, 8 ] ] ],
	'typing over one\'s own blocks behind a deleted table': [ 3, [ [ 'pasteBlocks', 'Ben', 57, 1 ], [ 'forwardDelete', 'Ana', 39, 1 ], [ 'type', 'Ben', 56, 8 ] ] ],
	'a heading for a line that runs through a code block': [ 4, [ [ 'shiftEnter', 'Ben', 3, 0 ], [ 'forwardDelete', 'Ana', 43, 8 ], [ 'heading', 'Ben', 38, 8 ] ] ],
	'a table before a joined line': [ 0, [ [ 'backspace', 'Ben', 1, 8 ], [ 'table', 'Ana', 58, 1 ] ] ],
	'Backspace in a cell that starts with a deleted block': [ 3, [ [ 'code', 'Ana', 26, 1 ], [ 'backspace', 'Ben', 58, 0 ] ] ],
	'undo of a paste into a joined line': [ 1, [ [ 'type', 'Ben', 18, 3 ], [ 'pasteBlocks', 'Ben', 16, 0 ], [ 'undo', 'Ana', 22, 8 ] ] ],
	'undo of a paste and a quote': [ 0, [ [ 'pasteBlocks', 'Ana', 52, 0 ], [ 'quote', 'Ana', 45, 0 ] ] ],
	'undo of a paste over a new break': [ 0, [ [ 'enter', 'Ben', 47, 3 ], [ 'pasteBlocks', 'Ben', 46, 0 ] ] ],
	'redo of Enter before a deleted table': [ 3, [ [ 'type', 'Ana', 55, 8 ], [ 'enter', 'Ben', 0, 0 ] ] ],
	'a join across two quotes': [ 7, [ [ 'forwardDelete', 'Ana', 22, 0 ] ] ],
	'unquoting the first of two quotes': [ 7, [ [ 'quote', 'Ana', 21, 0 ] ] ],
	'quoting a line that is joined into a quote': [ 2, [ [ 'type', 'Ben', 51, 1 ], [ 'quote', 'Ben', 3, 1 ], [ 'reject', 'Ana', 47, 1 ] ] ],
	'two blocks of one item made two items': [ 6, [ [ 'numbers', 'Ben', 34, 0 ] ] ],
	'a new code block before a quote': [ 2, [ [ 'link', 'Ben', 56, 0 ], [ 'code', 'Ana', 52, 8 ] ] ],
	'a link over a new line break': [ 4, [ [ 'enter', 'Ben', 42, 0 ], [ 'link', 'Ana', 24, 1 ] ] ],
	'the marker of an item that comes back': [ 7, [ [ 'backspace', 'Ben', 23, 8 ], [ 'reject', 'Ben', 50, 0 ] ] ],
	'a deleted line break before a new break, with another change decided': [ 2, [ [ 'type', 'Ana', 55, 3 ], [ 'enter', 'Ana', 58, 3 ], [ 'accept', 'Ben', 34, 0 ] ] ],
	'a header below a new header row': [ 8, [ [ 'row', 'Ben', 51, 0 ], [ 'header', 'Ben', 11, 0 ] ] ],
	'a join that passes a block with a change of place': [ 7, [ [ 'backspaceWord', 'Ben', 20, 0 ], [ 'code', 'Ben', 24, 0 ], [ 'type', 'Ana', 25, 8 ], [ 'forwardDelete', 'Ben', 13, 3 ] ] ],
	'Backspace after a line that runs past a deleted table': [ 3, [ [ 'backspace', 'Ana', 31, 0 ], [ 'forwardDelete', 'Ben', 42, 0 ], [ 'forwardDelete', 'Ana', 25, 1 ], [ 'forwardDelete', 'Ben', 52, 0 ], [ 'backspace', 'Ana', 4, 0 ] ] ],
	'an emptied first block that comes back into its item': [ 6, [ [ 'forwardDelete', 'Ana', 0, 3 ], [ 'backspace', 'Ana', 0, 0 ], [ 'reject', 'Ana', 33, 0 ] ] ],
	'Enter in a line of code that starts with deleted text': [ 4, [ [ 'autoformat', 'Ana', 26, 0 ], [ 'backspace', 'Ana', 0, 8 ], [ 'enter', 'Ana', 1, 0 ] ] ],
	'a code block over items with a new type': [ 1, [ [ 'type', 'Ben', 6, 1 ], [ 'numbers', 'Ana', 14, 0 ], [ 'code', 'Ben', 36, 8 ] ] ],
	'typing out of a quote with no live text': [ 7, [ [ 'enter', 'Ana', 0, 1 ], [ 'enter', 'Ana', 58, 0 ], [ 'type', 'Ana', 2, 8 ] ] ],
	'lifting a list twice': [ 1, [ [ 'type', 'Ana', 20, 3 ], [ 'bullets', 'Ben', 21, 3 ], [ 'reject', 'Ben', 14, 0 ], [ 'numbers', 'Ana', 46, 0 ], [ 'outdent', 'Ana', 3, 8 ] ] ],
	'an alignment taken off the text of a cell': [ 8, [ [ 'align', 'Ben', 56, 0 ], [ 'accept', 'Ben', 15, 0 ], [ 'removeFormat', 'Ben', 6, 0 ] ] ],
	'an alignment accepted above a margin': [ 5, [ [ 'type', 'Ana', 14, 3 ], [ 'heading', 'Ben', 40, 0 ], [ 'indent', 'Ana', 57, 0 ], [ 'align', 'Ana', 25, 8 ], [ 'enter', 'Ben', 2, 0 ], [ 'accept', 'Ben', 13, 0 ] ] ],
	'an image after a deleted quote': [ 7, [ [ 'forwardDelete', 'Ben', 33, 0 ], [ 'type', 'Ben', 21, 0 ], [ 'forwardDelete', 'Ana', 40, 1 ], [ 'type', 'Ana', 36, 8 ], [ 'backspace', 'Ana', 26, 3 ], [ 'deleteAll', 'Ben', 1, 1 ], [ 'type', 'Ana', 5, 0 ], [ 'image', 'Ben', 34, 0 ] ] ],
	'deleting all, from a deleted block to a table in a list': [ 1, [ [ 'deleteAll', 'Ana', 58, 0 ], [ 'numbers', 'Ben', 1, 3 ], [ 'table', 'Ana', 29, 8 ], [ 'deleteAll', 'Ben', 24, 8 ] ] ],
	'a block that goes back into a deleted quote': [ 2, [ [ 'quote', 'Ben', 36, 3 ], [ 'bold', 'Ben', 6, 8 ], [ 'enter', 'Ben', 0, 8 ], [ 'align', 'Ana', 22, 0 ], [ 'type', 'Ben', 57, 0 ], [ 'deleteAll', 'Ana', 58, 0 ], [ 'reject', 'Ana', 36, 0 ] ] ],
	'quoting a line that starts as a code block': [ 4, [ [ 'enter', 'Ana', 55, 3 ], [ 'code', 'Ben', 34, 0 ], [ 'backspace', 'Ben', 46, 8 ], [ 'quote', 'Ben', 32, 0 ] ] ],
	'blocks that go back into an item whose list has another type by now': [ 6, [ [ 'pasteBlocks', 'Ben', 1, 0 ], [ 'bullets', 'Ben', 0, 0 ], [ 'enter', 'Ana', 56, 0 ], [ 'reject', 'Ana', 57, 8 ] ] ]
};

/** An editor's history only grows, and slows it down. */
const PER_EDITOR = 50;

describe( 'edits by two authors, beside a stock editor', () => {
	const editors = useRecorder();

	for ( const [ name, sequence ] of Object.entries( FOUND ) ) {
		it( name, () => checkSequence( editors, sequence ) );
	}
} );

// `REDLINE_RUNS=100` makes it 10,000 sequences.
for ( const [ index, forAll ] of inParts( 100, PER_EDITOR ).entries() ) {
	describe( `random edits by two authors, part ${ index + 1 }`, () => {
		const editors = useRecorder();

		it( 'keep the laws', () => forAll( sequences, sequence => checkSequence( editors, sequence ) ) ).timeout( 0 );
	} );
}
