import {
	PART, RedlineError, isBlank, isContentMark, isElement, serialize, walk,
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

	walk( document.content, node => {
		const unfit = node.marks.find( mark => !canHold( mark ) );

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

export interface Run {
	readonly mark?: Mark;

	/** Without that mark. */
	readonly nodes: Array<Node>;
}

/** Groups neighbours by the first of their marks that `picks` takes. */
export function runsOf( nodes: ReadonlyArray<Node>, picks: ( mark: Mark, node: Node ) => boolean = isContentMark ): Array<Run> {
	const runs: Array<Run> = [];

	for ( const node of nodes ) {
		const mark = node.marks.find( other => picks( other, node ) );
		const last = runs.at( -1 );

		if ( !last || last.mark?.change !== mark?.change || last.mark?.type !== mark?.type ) {
			runs.push( { mark, nodes: [] } );
		}

		runs.at( -1 )!.nodes.push( mark ? { ...node, marks: node.marks.filter( other => other !== mark ) } : node );
	}

	return runs;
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
	 * @param isWithin Whether the node came or went with that change, and so lies inside its break.
	 */
	public reach( node: Node, isWithin: ( change: string ) => boolean ): ReadonlyArray<Mark> {
		if ( isBlank( node ) || this.waiting.at( -1 )?.some( mark => isWithin( mark.change ) ) ) {
			return [];
		}

		if ( !isElement( node ) ) {
			this.waiting = [];
		}

		return this.waiting.pop() ?? [];
	}
}
