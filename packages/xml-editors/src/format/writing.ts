import {
	NO_MARKS, PART, RedlineError, isBlank, isElement, serialize, walk,
	type ElementNode, type FormatName, type Mark, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';

const NEEDS: Readonly<Record<Mark[ 'type' ], string>> = {
	insert: 'an insertion',
	delete: 'a deletion',
	wrap: 'added tags',
	unwrap: 'removed tags',
	split: 'a split',
	join: 'a join',
	format: 'this change of a tag',
	place: 'a change of nesting',
	note: 'a change with no old state'
};

/** Throws unless the document is one XML file and the format has markup for each of its marks. */
export function expectWritable( document: TrackedDocument, format: FormatName, canHold: ( mark: Mark ) => boolean ): void {
	if ( document.syntax !== 'xml' || document.content.some( node => isElement( node ) && node.name === PART ) ) {
		throw new RedlineError( 'unsupported-format', `Only a document that is one XML file can be written as ${ format }.` );
	}

	const isUnfit = ( mark: Mark ): boolean => !canHold( mark );

	walk( document.content, node => {
		const unfit = node.marks.find( isUnfit );

		if ( unfit ) {
			const message = `The format ${ format } has no markup for ${ NEEDS[ unfit.type ] }. Decide "${ unfit.change }", or write html.`;

			throw new RedlineError( 'unsupported-format', message, { id: unfit.change } );
		}
	} );
}

/** The start and end tag, as they are spelled around content or around none. */
export function tagsOf( node: ElementNode, hasContent: boolean ): [string, string] {
	const { name, attributes, source } = node;

	if ( source?.close && source.name === name && source.attributes === attributes ) {
		return [ source.open, source.close ];
	}

	// No XML document holds this character.
	const children: Array<Node> = hasContent ? [ { type: 'comment', raw: '\0', marks: [] } ] : [];
	const markup = serialize( [ { ...node, children } ], 'xml' );
	const cut = hasContent ? markup.indexOf( '\0' ) : markup.endsWith( '/>' ) ? markup.length : markup.lastIndexOf( '</' );

	return [ markup.slice( 0, cut ), markup.slice( hasContent ? cut + 1 : cut ) ];
}

/** The element's tags around content that is written already. */
export function enclose( node: ElementNode, content: string ): string {
	const [ start, end ] = tagsOf( node, !!content );

	return start + content + end;
}

/**
 * Groups neighbours by the first of their marks that `picks` takes.
 *
 * @param onOther Gets each node that has no such mark.
 * @param onRun Gets the nodes of a group without that mark.
 */
export function forEachRun(
	nodes: ReadonlyArray<Node>,
	picks: ( mark: Mark, node: Node ) => boolean,
	onOther: ( node: Node ) => void,
	onRun: ( mark: Mark, nodes: ReadonlyArray<Node> ) => void
): void {
	const markOf = ( node: Node ): Mark | undefined => node.marks.length ? node.marks.find( mark => picks( mark, node ) ) : undefined;
	const withoutMark = ( node: Node ): Node => ( { ...node, marks: node.marks.toSpliced( node.marks.indexOf( markOf( node )! ), 1 ) } );

	for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
		const mark = markOf( nodes[ start ] );

		if ( !mark ) {
			onOther( nodes[ start ] );
			continue;
		}

		while ( end < nodes.length && isSameMark( mark, markOf( nodes[ end ] ) ) ) {
			end++;
		}

		onRun( mark, nodes.slice( start, end ).map( withoutMark ) );
	}
}

function isSameMark( mark: Mark, other: Mark | undefined ): boolean {
	return mark.change === other?.change && mark.type === other.type;
}

/** Finds the element on the far side of each marked break, for a writer that goes through a document in order. */
export class OpenBreaks {
	private waiting: Array<ReadonlyArray<Mark>> = [];

	/** After an end tag. Inner elements end first and start last, so breaks pair like brackets. */
	public leave( marks: ReadonlyArray<Mark> ): void {
		if ( marks.length ) {
			this.waiting.push( marks );
		}
	}

	/**
	 * The breaks that end at this node.
	 *
	 * @param owners The changes with which the node came or went. It lies inside their breaks.
	 */
	public reach( node: Node, owners: ReadonlyArray<string> ): ReadonlyArray<Mark> {
		if ( !this.waiting.length || isBlank( node ) || this.waiting.at( -1 )!.some( mark => owners.includes( mark.change ) ) ) {
			return NO_MARKS;
		}

		if ( !isElement( node ) ) {
			this.waiting = [];
		}

		return this.waiting.pop() ?? [];
	}
}
