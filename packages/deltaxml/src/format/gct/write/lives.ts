import { attributeOf, revertTag, type ElementNode, type FormatMark, type Mark, type Tag } from '@ckeditor5-redline/document';

/** The time for which an element had one name. The format has no renaming: the old tags are removed, and new ones added. */
export interface Life {

	/** The element as it was at the end. */
	readonly tag: ElementNode;
	readonly born?: Mark;
	readonly died?: Mark;

	/** The values of its `ac:` attributes. */
	readonly records: ReadonlyArray<string>;
}

/** Oldest first. */
export function livesOf( node: ElementNode ): Array<Life> {
	const lives: Array<Life> = [];
	let died: Mark | undefined = node.marks.find( mark => mark.type === 'unwrap' );
	let records: Array<string> = [];
	let tag = node;
	let state = node;

	for ( const mark of node.marks.filter( other => other.type === 'format' ).reverse() ) {
		const before = revertTag( state, mark );

		if ( before.name === state.name ) {
			records = [ ...recordsOf( mark, state ), ...records ];
		} else {
			lives.push( { tag, died, records, born: { type: 'wrap', change: mark.change } } );
			[ tag, died, records ] = [ { ...before, source: undefined }, { type: 'unwrap', change: mark.change }, [] ];
		}

		state = before;
	}

	lives.push( { tag, died, records, born: node.marks.find( mark => mark.type === 'wrap' ) } );

	return lives.reverse();
}

function recordsOf( { change, attributes = {} }: FormatMark, after: Tag ): Array<string> {
	return Object.entries( attributes ).map( ( [ name, old ] ) => old === null ?
		`${ change },insert,${ name }` :
		`${ change },${ attributeOf( after, name ) === undefined ? 'remove' : 'modify' },${ name },${ old }` );
}
