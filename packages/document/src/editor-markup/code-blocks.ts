import { breaksToCharacters, charactersToBreaks } from '../decide/join-lines.js';
import { codeOf } from '../html-structure.js';
import { mapMarks } from '../marks.js';
import { element, withoutAttributes, type ElementNode, type Node, type Tag } from '../nodes.js';
import { mapBlocks } from './map-blocks.js';

/*
 * A code block is two elements, and its line breaks are characters. For a `format` mark to lead from a paragraph to it, or
 * back, it is lifted to the shape of any other text block:
 *
 *     <pre><code class="language-c">a⏎b</code></pre>
 *     <pre code:class="language-c">a<br>b</pre>
 *
 * The block's `format` marks give old values in the second form.
 */

/** Before the name of an attribute of the `<code>`. */
export const CODE_PREFIX = 'code:';

/** Every lifted code block has it, if only as an empty string. */
const CLASS = `${ CODE_PREFIX }class`;

/** Lifts the code blocks whose marks need it. */
export function liftCodeBlocks( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const needsLifting = ( block: ElementNode ): boolean => block.name === 'pre' && block.marks.some(
		mark => mark.type === 'format' && Object.keys( mark.attributes ?? {} ).some( name => name.startsWith( CODE_PREFIX ) )
	);

	return mapBlocks( nodes, block => needsLifting( block ) ? liftCodeBlock( block ) : block );
}

export function lowerCodeBlocks( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return mapBlocks( nodes, lowerCodeBlock );
}

/** Gives any other block as it is. */
export function liftCodeBlock( block: ElementNode ): ElementNode {
	const code = codeOf( block );

	if ( !code ) {
		return block;
	}

	const lifted = Object.entries( code.attributes ).map( ( [ name, value ] ) => [ CODE_PREFIX + name, value ] );

	return {
		...block,
		attributes: { ...block.attributes, [ CLASS ]: '', ...Object.fromEntries( lifted ) },
		children: withPaths( code.children.flatMap( charactersToBreaks ), path => path[ 0 ]?.name === 'code' ? path.slice( 1 ) : path )
	};
}

export function lowerCodeBlock( block: ElementNode ): ElementNode {
	if ( !( CLASS in block.attributes ) ) {
		return block;
	}

	const plain = withoutAttributes( block, name => name.startsWith( CODE_PREFIX ) );
	const attributes = Object.fromEntries( Object.entries( block.attributes )
		.filter( ( [ name, value ] ) => name.startsWith( CODE_PREFIX ) && ( value || name !== CLASS ) )
		.map( ( [ name, value ] ) => [ name.slice( CODE_PREFIX.length ), value ] ) );

	const content = withPaths( block.children.flatMap( breaksToCharacters ), path => [ { name: 'code', attributes }, ...path ] );

	return block.name === 'pre' ? { ...plain, children: [ element( 'code', attributes, content ) ] } : plain;
}

/** The `<code>` is the outermost of the tags that stood around text in it. */
function withPaths( nodes: ReadonlyArray<Node>, map: ( path: ReadonlyArray<Tag> ) => ReadonlyArray<Tag> ): Array<Node> {
	return mapMarks( nodes, mark => mark.type === 'place' ? { ...mark, path: map( mark.path ) } : mark );
}
