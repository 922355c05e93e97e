import { releaseElements } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelWriter } from 'ckeditor5';
import { isKept } from './observe/align.js';
import { assignChanges } from './plan/assign-changes.js';
import { isOwnThroughout, type Authorship } from './plan/authorship.js';
import { Caret } from './restore/caret.js';
import { keepContainersApart } from './plan/container-keys.js';
import { findEdits } from './observe/find-edits.js';
import { fitIn } from './plan/place-removed-blocks.js';
import { markColumns } from './integrations/table-grid.js';
import { recountHeadings } from './integrations/table-headings.js';
import { wasStruck } from './observe/flat-items.js';
import { isLetter, type Journal } from './observe/journal.js';
import { planBreaks } from './plan/plan-breaks.js';
import { MarkPlanner } from './plan/plan-marks.js';
import type { Context, Entry } from './plan/plan.js';
import { Places } from './restore/places.js';
import { Restorer } from './restore/restore-removed.js';
import { markBlocks, markContent } from './restore/write-marks.js';

/** What is known of one change block. */
export interface Action {
	readonly authorship: Authorship;
	readonly isAutomatic: boolean;
	readonly isBackward: boolean;

	/** The change that it is recorded as, once that is known. */
	key?: () => string;
}

/** Turns what the journal saw into marks: new content is marked, and what was removed comes back as deleted. */
export function recordEdits( editor: Editor, writer: ModelWriter, journal: Journal, action: Action ): void {
	keepContainersApart( writer, journal );

	const edits = findEdits( editor, journal );

	recountHeadings( writer, edits, journal, item => !isOwnThroughout( journal, action.authorship, item.token ) );

	const gaps = edits.flatMap( edit => edit.steps.flatMap( step => isKept( step ) ? [] : step ) );
	const removed = gaps.flatMap( gap => gap.removed );

	removed.forEach( ( { token } ) => isLetter( token ) || journal.hold( token ) );

	const context: Context = {
		editor,
		journal,
		authorship: action.authorship,
		isAutomatic: action.isAutomatic,
		changeOf: assignChanges( edits, journal, action.authorship, action ),
		removed: new Map( removed.map( item => [ item.token, item ] ) )
	};

	// All scopes are planned before any is changed, since planning reads the document as the edit left it.
	const plans = edits.map( edit => ( { edit, entries: new MarkPlanner( edit, context ).plan() } ) );
	const caret = new Caret( editor.model.document.selection, action.isBackward );
	const places = new Places( editor.model, journal );

	plans.forEach( ( { edit, entries } ) => planBreaks( entries, edit.steps, context ) );
	plans.forEach( ( { edit, entries } ) => fitIn( entries, edit, context ) );
	plans.forEach( ( { entries } ) => markContent( writer, entries ) );

	for ( const { edit, entries } of plans ) {
		const restorer = new Restorer( writer, edit.scope, entries, context, caret );

		restorer.restore();
		places.add( edit.scope, entries, restorer.elements );
		markBlocks( writer, entries, restorer.elements, edit.trailing );

		// A deleted block, row or table stays once something is written in it.
		writtenIn( edit.scope, entries, restorer.elements ).forEach( host => releaseElements( writer, host ) );
	}

	plans.forEach( ( { entries } ) => markColumns( editor, writer, entries ) );
	places.restoreMarkers( writer );

	if ( journal.keepsSelection && removed.every( item => wasStruck( journal, item ) ) ) {
		places.restoreSelection( writer );
	}
}

/** The elements that may have gained live content. */
function writtenIn( scope: ModelElement, entries: ReadonlyArray<Entry>, elements: ReadonlyMap<Entry, ModelElement> ): Set<ModelElement> {
	const hosts = new Set<ModelElement>();
	let line = scope;

	for ( const entry of entries ) {
		const { kind, token } = entry.item;

		line = kind === 'start' ? elements.get( entry )! : line;

		// Live text can come to stand in a block that is deleted whole, when the author's own block after it goes.
		if ( entry.fate === 'removed' && kind === 'start' ) {
			hosts.add( line );
		}

		if ( entry.fate === 'added' && kind !== 'start' && !/^table(?:Row|Cell)$/.test( ( token as ModelElement ).name ) ) {
			hosts.add( kind === 'inline' ? line : ( token as ModelElement ).parent as ModelElement );
		}
	}

	return hosts;
}
