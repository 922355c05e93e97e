import fc from 'fast-check';

export const json = ( ...changes ) => JSON.stringify( { changes } );
export const odf = body => `<office:text>${ body }</office:text>`;

const table = ( ...rows ) => `<table><tbody>${ rows.map( row => `<tr>${ row.map( cell => `<td><p>${ cell }</p></td>` ).join( '' ) }</tr>` ).join( '' ) }</tbody></table>`;

/** Each case is a title, a base in HTML, operations, and the lines of the result. */
export const CASES = [
	[ 'adds a paragraph in front', '<p>b</p>', '<add type="paragraph" s="/1"/><add type="text" s="/1/1">a</add>', 'a\nb' ],
	[ 'counts code points and images', '<p>😀<img src="a.png">xy</p>', '<del s="/1/3"/><add type="text" s="/1/2">é</add>', '😀éy' ],
	[ 'includes the end of a range', '<p>Hello World!</p>', '<del s="/1/6" e="1/11"/>', 'Hello!' ],
	[ 'deletes paragraphs', '<p>a</p><p>b</p><p>c</p><p>d</p>', '<del s="/2" e="/3"/><add type="text" s="/2/1">x</add>', 'a\nxd' ],
	[ 'counts list items as paragraphs', '<ul><li>a</li><li>c</li></ul><p>d</p>', '<add type="paragraph" s="/2"/><add type="text" s="/2/1">b</add><del s="/1"/>', 'b\nc\nd' ],
	[ 'splits and merges', '<p>ab</p><h2>cd</h2>', '<merge s="/1"/><split s="/1/4"/><split s="/1/2"/><add type="text" s="/3/2">e</add>', 'a\nbc\nde' ],
	[ 'adds between two halves', '<p>ab</p>', '<split s="/1/2"/><add type="paragraph" s="/2"/><add type="text" s="/2/1">x</add>', 'a\nx\nb' ],
	[ 'merges over a deleted paragraph', '<p>a</p><p>b</p><p>c</p>', '<del s="/2"/><merge s="/1"/>', 'ac' ],
	[ 'formats', '<p>a<b>bc</b>d</p>', json(
		{ name: 'format', start: [ 1, 1 ], end: [ 1, 2 ], attrs: { character: { italic: true } } },
		{ name: 'format', start: [ 1, 3 ], end: [ 1, 5 ], attrs: { character: { bold: null, url: 'https://example.org/' } } },
		{ name: 'format', start: [ 1 ], attrs: { paragraph: { outlineLevel: 2, alignment: 'center' } } },
		{ name: 'addLineBreak', start: [ 1, 2 ] }
	), 'a\nbcd' ],
	[ 'builds a table', '<p>a</p>', json(
		{ name: 'addTable', start: [ 2 ] },
		{ name: 'addRows', start: [ 2, 1 ] },
		{ name: 'addCells', start: [ 2, 1, 1 ] },
		{ name: 'addParagraph', start: [ 2, 1, 1, 1 ] },
		{ name: 'addText', start: [ 2, 1, 1, 1, 1 ], text: 'b' }
	), 'a\nb' ],
	[ 'deletes a column and a row', table( [ 'a', 'b' ], [ 'c', 'd' ], [ 'e', 'f' ] ), json(
		{ name: 'deleteColumns', start: [ 1 ], startGrid: 0, endGrid: 0 },
		{ name: 'delete', start: [ 1, 2 ] }
	), 'b\nf' ]
];

/** Operations on paragraphs that always fit, with the lines that they give from `start`. `scale` lengthens the ranges and the added text. */
export function operationsOn( start, scale = 1 ) {
	const step = fc.tuple( fc.constantFrom( 'paragraph', 'text', 'text', 'delete', 'drop', 'split', 'merge', 'format', 'heading' ), fc.nat( 99 ), fc.nat( 99 * scale ), fc.nat( 99 * scale ) );

	return fc.array( step, { minLength: 1, maxLength: 9 } ).map( steps => {
		const lines = [ ...start ];

		const operations = steps.flatMap( ( [ type, first, second, third ] ) => {
			const index = first % lines.length;
			const line = lines[ index ];
			const from = second % ( line.length + 1 );
			const to = Math.min( from + 1 + third % ( 3 * scale ), line.length );
			const [ at, range ] = [ { start: [ index + 1, from + 1 ] }, { start: [ index + 1, from + 1 ], end: [ index + 1, to ] } ];
			const edit = ( count, added, operation ) => lines.splice( index, count, ...added ) && operation;
			const text = third % 2 ? 'yz'.repeat( scale ) : 'x';

			switch ( type ) {
				case 'paragraph':
					return edit( 0, [ '' ], { name: 'addParagraph', start: [ index + 1 ] } );
				case 'text':
					return edit( 1, [ line.slice( 0, from ) + text + line.slice( from ) ], { name: 'addText', ...at, text } );
				case 'delete':
					return to > from ? edit( 1, [ line.slice( 0, from ) + line.slice( to ) ], { name: 'delete', ...range } ) : [];
				case 'drop':
					return lines.length > 1 ? edit( 1, [], { name: 'delete', start: [ index + 1 ] } ) : [];
				case 'split':
					return edit( 1, [ line.slice( 0, from ), line.slice( from ) ], { name: 'splitParagraph', ...at } );
				case 'merge':
					return index + 1 < lines.length ? edit( 2, [ line + lines[ index + 1 ] ], { name: 'mergeParagraph', start: [ index + 1 ] } ) : [];
				case 'heading':
					return { name: 'format', start: [ index + 1 ], attrs: { paragraph: { outlineLevel: third % 2 ? 2 : null } } };
				default:
					return to > from ? { name: 'format', ...range, attrs: { character: { [ third % 2 ? 'bold' : 'italic' ]: third % 3 ? true : null } } } : [];
			}
		} );

		return { operations: json( ...operations ), lines };
	} );
}
