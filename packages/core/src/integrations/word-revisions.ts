/*
 * Accepts the revisions in the HTML that Word puts on the clipboard.
 *
 *     <span class=msoDel><del cite="mailto:Cy">ten</del></span><span class=msoIns><ins cite="mailto:Cy">sixty</ins></span>
 *
 * becomes `sixty`. Word spells moved text the same way. A paragraph's `<o:p>` is its paragraph mark, and a deleted row says so in
 * its style. All other markup keeps its spelling, which the Paste from Office feature depends on.
 */

import {
	TrackedDocument, findElement, isElement, parse, serialize, walk, withChildren, withMarks, type ElementNode, type Node
} from '@ckeditor5-redline/document';

const REVISIONS = /mso(?:Del|Ins|ChangeProp)\b|TrackChangeTextDeletion|mso-table-deleted|!msorm|cite=["']?mailto:/i;

/** @returns Nothing if there are no revisions. `keptImages` tells for each `<img>` of the input whether it is left. */
export function acceptWordRevisions( html: string ): { html: string; keptImages: Array<boolean> } | undefined {
	if ( !REVISIONS.test( html ) ) {
		return;
	}

	const nodes = parse( html, 'html' );
	const changes = [ { id: 'word', keepsSecond: true } ];
	const { content } = new TrackedDocument( { format: 'html', syntax: 'html', content: nodes.flatMap( markRevisions ), changes } ).accept();
	const kept = new Set( imagesIn( content ) );

	return { html: serialize( content, 'html' ), keptImages: imagesIn( nodes ).map( image => kept.has( image ) ) };
}

function markRevisions( node: Node ): ReadonlyArray<Node> {
	if ( !isElement( node ) ) {
		return [ node ];
	}

	const marked = ( target: Node, type: 'delete' | 'join' ): Array<Node> => [ withMarks( target, [ { type, change: 'word' } ] ) ];

	if ( isDeletion( node ) ) {
		return marked( node, 'delete' );
	}

	const children = node.children.flatMap( markRevisions );

	if ( isRevision( node, 'ins', /\bmso(?:Ins|ChangeProp)\b/i ) && /^(?:ins|span)$/.test( node.name ) ) {
		return children;
	}

	// Declarations with `!msorm` hold the formatting from before a revision.
	const style = node.attributes.style?.replace( /[^;]*!msorm[^;]*;?/gi, '' );
	const result = withChildren( style === node.attributes.style ? node : { ...node, attributes: { ...node.attributes, style } }, children );
	const deletion = /^(?:p|h\d|li)$/.test( node.name ) && findElement( node.children, isDeletion );

	if ( deletion && !findElement( children, child => /^(?:p|ul|ol|table)$/.test( child.name ) ) ) {
		if ( !hasLive( node, child => child.type === 'text' ? !!child.value.trim() : isNamed( child, 'img' ) || isNamed( child, 'o:p' ) ) ) {
			return marked( node, 'delete' );
		}

		if ( findElement( node.children, child => isDeletion( child ) && !!findElement( child.children, inner => isNamed( inner, 'o:p' ) ) ) ) {
			return marked( result, 'join' );
		}
	}

	return [ result ];
}

function isDeletion( node: ElementNode ): boolean {
	return isRevision( node, 'del', /\b(?:msoDel|TrackChangeTextDeletion)\b/i ) || /mso-table-deleted/i.test( node.attributes.style ?? '' );
}

/** A `<del>` or `<ins>` that names no author is ordinary formatting. */
function isRevision( { name, attributes }: ElementNode, tag: string, classes: RegExp ): boolean {
	return name === tag && /^mailto:/i.test( attributes.cite ?? '' ) || classes.test( attributes.class ?? '' );
}

/** Whether a node matches, outside deletions and list markers. */
function hasLive( node: Node, matches: ( node: Node ) => boolean ): boolean {
	return matches( node ) || isElement( node ) && !isDeletion( node ) && !/mso-list:\s*Ignore/i.test( node.attributes.style ?? '' ) &&
		node.children.some( child => hasLive( child, matches ) );
}

function isNamed( node: Node, name: string ): boolean {
	return isElement( node ) && node.name === name;
}

/** The place of each image in the source. */
function imagesIn( nodes: ReadonlyArray<Node> ): Array<number | undefined> {
	const offsets: Array<number | undefined> = [];

	walk( nodes, node => void ( isNamed( node, 'img' ) && offsets.push( ( node as ElementNode ).source?.offset ) ) );

	return offsets;
}
