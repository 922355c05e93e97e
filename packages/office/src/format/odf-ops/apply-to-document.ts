import { layOut, type Problem, type TrackedDocument } from '@ckeditor5-redline/document';
import type { Operation, OperationList } from './operation.js';
import { withoutStyles } from './without-styles.js';
import { changesOf } from './changes-of.js';
import { runOperations } from './run-operations.js';
import { BlockTree } from './tree/blocks.js';
import { htmlDialect } from './tree/html-dialect.js';
import { OdfDialect } from './tree/odf-dialect.js';
import { replaceElement } from './tree/odf-names.js';
import { TreeSurface } from './tree/tree-surface.js';

/** Applies operations to an ODF or HTML document, as pending changes. */
export function applyToDocument( base: TrackedDocument, list: OperationList ): TrackedDocument {
	const warnings: Array<Problem> = [ ...list.warnings ];
	const operations = base.syntax === 'html' ? withoutStyles( list, warning => warnings.push( warning ) ) : list.operations;
	const firstPending = operations.findIndex( operation => !operation.stamp.accepted );
	const settled = operations.slice( 0, firstPending < 0 ? undefined : firstPending );
	const known = new Set( base.changes.map( change => change.id ) );
	const start = settled.length ? apply( base, settled, list, 's' ).accept( change => !known.has( change.id ) ) : base;

	return apply( start, operations.slice( settled.length ), list, 'o' ).warn( warnings );
}

function apply( base: TrackedDocument, operations: ReadonlyArray<Operation>, list: OperationList, keyPrefix: string ): TrackedDocument {
	const dialect = base.syntax === 'html' ? htmlDialect( base.content ) : new OdfDialect( base.content, list.styles );
	const surface = new TreeSurface( new BlockTree( base.content, dialect, keyPrefix ) );
	const { ids, changes } = changesOf( operations, new Set( base.changes.map( change => change.id ) ) );

	runOperations( surface, operations, ids );

	const body = surface.finish();
	const content = dialect.finish( dialect.body ? replaceElement( base.content, dialect.body, body ) : body.children );
	const result = base.with( { content, changes: [ ...base.changes, ...changes ] } );

	return base.syntax === 'html' ? layOut( result ) : result;
}
