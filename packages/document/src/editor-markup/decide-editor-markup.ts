import type { Decision } from '../decide/decision.js';
import type { Node } from '../nodes.js';
import { liftCheckBoxes, lowerCheckBoxes } from './check-boxes.js';
import { liftCodeBlocks, lowerCodeBlocks } from './code-blocks.js';
import { restoreTablePlaces } from './table-places.js';

/**
 * An editor writes some properties as whole elements: a check box, a `<thead>`, the `<code>` of a code block. This lets `decide`
 * work on plain blocks, and gives those elements the shape that the result calls for.
 */
export function decideEditorMarkup(
	nodes: ReadonlyArray<Node>, decision: Decision, decide: ( plain: ReadonlyArray<Node> ) => ReadonlyArray<Node>
): ReadonlyArray<Node> {
	return lowerCheckBoxes( lowerCodeBlocks( decide( liftCodeBlocks( liftCheckBoxes( restoreTablePlaces( nodes, decision ) ) ) ) ) );
}
