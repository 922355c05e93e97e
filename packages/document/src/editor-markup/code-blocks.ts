import { breaksToCharacters, charactersToBreaks } from '../decide/join-lines.js';
import { codeOf, isBlockCode, isFiller } from '../html-structure.js';
import { flattenInline } from '../leaves.js';
import { mapMarks } from '../marks.js';
import { element, text, withoutAttributes, type ElementNode, type Node, type Tag } from '../nodes.js';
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
	return mapBlocks( nodes, block => block.name === 'pre' && needsLifting( block ) ? liftCodeBlock( block ) : block );
}

function needsLifting( block: ElementNode ): boolean {
	const formats = block.marks.filter( mark => mark.type === 'format' );
	const code = codeOf( block );

	if ( formats.some( mark => Object.keys( mark.attributes ?? {} ).some( name => name.startsWith( CODE_PREFIX ) ) ) ) {
		return true;
	}

	// Accepting a later language leaves the mark that made the code block with only a name.
	return formats.some( mark => mark.name ) && !!code && isBlockCode( code ) && !code.marks.length && !hasOwnHistory( code );
}

/** Whether marks on the text say when the `<code>` came. */
function hasOwnHistory( code: ElementNode ): boolean {
	return flattenInline( code.children ).some( ( { node } ) => node.marks.some( mark => mark.type === 'place' && mark.path[ 0 ]?.name !== 'code' ) );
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

	const lines = block.source?.name === 'pre' || isFiller( block.children ) ? block.children : block.children.map( withPlainSpaces );
	const content = withPaths( lines.flatMap( breaksToCharacters ), path => [ { name: 'code', attributes }, ...path ] );

	return block.name === 'pre' ? { ...plain, children: [ element( 'code', attributes, content ) ] } : plain;
}

/** A paragraph needs no-break spaces to show indentation. In code they would be other characters than were typed. */
function withPlainSpaces( node: Node ): Node {
	return node.type === 'text' ? text( node.value.replace( /[ \u00A0]{2,}|^\u00A0|\u00A0$/g, spaces => ' '.repeat( spaces.length ) ), node.marks ) : node;
}

/** The `<code>` is the outermost of the tags that stood around text in it. */
function withPaths( nodes: ReadonlyArray<Node>, map: ( path: ReadonlyArray<Tag> ) => ReadonlyArray<Tag> ): Array<Node> {
	return mapMarks( nodes, mark => mark.type === 'place' ? { ...mark, path: map( mark.path ) } : mark );
}
