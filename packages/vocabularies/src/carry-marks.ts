import {
	element, formatMark, isBlank, isBlock, isBreakMark, isContentMark, isTagMark, sameTag, withMarks, type ElementNode, type Mark,
	type Node, type Tag
} from '@ckeditor5-redline/document';

type Tags = ReadonlyArray<Tag>;

/**
 * Builds the HTML for one source element and puts its marks where they mean the same.
 *
 * @param states The HTML tags for each version of the element's tag, oldest first: one more than it has `format` marks.
 */
export function carryMarks( source: ElementNode, states: ReadonlyArray<Tags>, children: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const steps = source.marks.filter( mark => mark.type === 'format' ).map( mark => mark.change );
	const layers = layersOf( states, steps );
	const tagMarks = source.marks.filter( isTagMark );

	const nodes = layers.reduceRight<ReadonlyArray<Node>>( ( content, layer, depth ) => {
		const node = { ...layer, children: content, ...source.key !== undefined && { key: `${ source.key }.${ depth }` } };

		return [ withMarks( node, [ ...tagMarks, ...isBlock( node ) ? source.marks.filter( isBreakMark ) : [] ] ) ];
	}, children );

	// A change that HTML has no way to show keeps a note, so that it can still be seen and decided.
	const shown = new Set( layers.length ? [ ...nodes[ 0 ].marks, ...layers.flatMap( layer => layer.marks ) ].map( mark => mark.change ) : [] );
	const outer = source.marks.filter( mark => isContentMark( mark ) || mark.type === 'note' || !shown.has( mark.change ) )
		.map( ( mark ): Mark => isContentMark( mark ) ? mark : { type: 'note', change: mark.change } );

	return outer.length ? nodes.map( node => withMarks( node, outer.filter( mark => showsOn( node, mark ) ) ) ) : nodes;
}

/** Blocks and the formatting inside them have a history each, so that a heading never ends up inside its old boldface. */
function layersOf( states: ReadonlyArray<Tags>, steps: ReadonlyArray<string> ): Array<ElementNode> {
	return [ true, false ].flatMap( wantsBlocks => {
		const part = states.map( tags => tags.filter( tag => isBlock( element( tag.name ) ) === wantsBlocks ) );

		return part.every( tags => tags.length === part[ 0 ].length ) ? alignedLayers( part, steps ) : timedLayers( part, steps );
	} );
}

function showsOn( node: Node, mark: Mark ): boolean {
	return mark.type !== 'note' || !isBlank( node );
}

/** Every version has the same number of tags, so each tag has a history. */
function alignedLayers( states: ReadonlyArray<Tags>, steps: ReadonlyArray<string> ): Array<ElementNode> {
	return states.at( -1 )!.map( ( { name, attributes }, depth ) => element( name, attributes, [], steps.flatMap(
		( change, step ) => formatMark( change, states[ step ][ depth ], states[ step + 1 ][ depth ] ) ?? []
	) ) );
}

/** Tags come and go, as when a style gains bold. Each is wrapped when it first appears and unwrapped when it is gone. */
function timedLayers( states: ReadonlyArray<Tags>, steps: ReadonlyArray<string> ): Array<ElementNode> {
	const has = ( version: number, tag: Tag ): boolean => !!states[ version ]?.some( other => sameTag( tag, other ) );

	return states.flatMap( ( tags, first ) => tags.filter( tag => !has( first - 1, tag ) ).map( tag => {
		const gone = states.findIndex( ( _, version ) => version > first && !has( version, tag ) );

		return element( tag.name, tag.attributes, [], [
			...first > 0 ? [ { type: 'wrap', change: steps[ first - 1 ] } as const ] : [],
			...gone > 0 ? [ { type: 'unwrap', change: steps[ gone - 1 ] } as const ] : []
		] );
	} ) );
}
