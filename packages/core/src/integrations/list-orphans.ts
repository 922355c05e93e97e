import type { ModelWriter } from 'ckeditor5';
import { liftOrphanItems } from './list.js';

/**
 * Lifts the items that have lost the item above them in the current change block. The list feature's post-fixer would lift a whole
 * run of them by as much as the first needs, so that the depths 0, 3, 2 became 0, 1, 0. Clean data and the headless API give 0, 1, 1.
 */
export function liftNewOrphans( writer: ModelWriter ): void {
	const parents = writer.model.document.differ.getChanges().flatMap( change => change.type === 'attribute' ?
		change.attributeKey.startsWith( 'list' ) ? change.range.start.parent : [] :
		change.name === '$text' ? [] : change.position.parent );

	new Set( parents ).forEach( parent => liftOrphanItems( writer, parent.getChildren() ) );
}
