import {
	NO_MARKS, isBlank, isElement, isFormatting, isLinkTarget, withChildren, withoutAttributes, type Node, type RawNode
} from '@ckeditor5-redline/document';

export type AnchorType = 'start' | 'end' | 'both';

/** A `<change>` tag. It is held as a comment, so that it is blank to the rules of structure, as it is to a browser. */
export interface Anchor extends RawNode {
	readonly record: string;
	readonly anchor: AnchorType;
}

export function createAnchor( record: string, anchor: AnchorType, offset?: number ): Anchor {
	return { type: 'comment', raw: '', marks: NO_MARKS, record, anchor, offset };
}

export function isAnchor( node: Node | undefined ): node is Anchor {
	return !!node && 'anchor' in node;
}

/** Formatting that a decision removes with the last of its text. A link target stays. */
export function goesWithItsText( node: Node ): boolean {
	return isFormatting( node ) && node.children.length > 0 && !isLinkTarget( node );
}

/** Content with no `<change>` tag and no `changeid`. */
export function withoutAnchors( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.filter( node => !isAnchor( node ) ).map(
		node => isElement( node ) ? withChildren( withoutAttributes( node, name => name === 'changeid' ), withoutAnchors( node.children ) ) : node
	);
}

/** White space or a real comment. */
export function isPadding( node: Node ): boolean {
	return isBlank( node ) && !isAnchor( node );
}
