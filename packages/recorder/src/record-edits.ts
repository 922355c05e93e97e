import { RedlineEditing, releaseElements, renewDeletions, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelWriter } from 'ckeditor5';
import { isKept } from './observe/align.js';
import { assignChanges } from './plan/assign-changes.js';
import { isOwnThroughout, type Authorship } from './plan/authorship.js';
import { Caret } from './restore/caret.js';
import { keepContainersApart } from './plan/container-keys.js';
import { mirrorEdits } from './move/mirror-edits.js';
import { moveSteps } from './move/move-step.js';
import { findEdits, type ScopeEdit } from './observe/find-edits.js';
import { marksBefore, wasStruck } from './observe/flat-items.js';
import { fitIn } from './plan/place-removed-blocks.js';
import { markColumns } from './integrations/table-grid.js';
import { recountHeadings } from './integrations/table-headings.js';
import { recordGrids } from './integrations/table-record.js';
import { isLetter, type Journal } from './observe/journal.js';
import { planBreaks } from './plan/plan-breaks.js';
import { MarkPlanner } from './plan/plan-marks.js';
import type { Context, Entry } from './plan/plan.js';
import { Places } from './restore/places.js';
import { Restorer } from './restore/restore-removed.js';
import { markBlocks, markContent } from './restore/write-marks.js';
import { takeBack } from './take-back/take-back.js';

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
	const move = moveSteps.get( writer.batch );

	if ( move ) {
		action.key = () => move.key;
		action.authorship.move = move;
	}

	// A selection that was removed with its content stands for the start of the document, whatever comes back there.
	if ( !editor.model.document.selection.hasOwnRange && !action.isAutomatic ) {
		writer.setSelection( editor.model.document.selection.getFirstRange() );
	}

	keepContainersApart( writer, journal );

	const grids = recordGrids( editor, writer, journal, action );
	const edits = findEdits( editor, journal, grids );

	recountHeadings( writer, edits, journal, item => !isOwnThroughout( journal, action.authorship, item.token ) );

	const gaps = edits.flatMap( edit => edit.steps.flatMap( step => isKept( step ) ? [] : step ) );
	const removed = gaps.flatMap( gap => gap.removed );

	removed.forEach( ( { token } ) => isLetter( token ) || journal.hold( token ) );

	const context: Context = {
		editor,
		journal,
		authorship: action.authorship,
		isMove: !!move,
		isAutomatic: action.isAutomatic,
		changeOf: assignChanges( edits, journal, action.authorship, action ),
		added: new Set( gaps.flatMap( gap => gap.added.map( item => item.token ) ) ),
		removed: new Map( removed.map( item => [ item.token, item ] ) )
	};

	// All scopes are planned before any is changed, since planning reads the document as the edit left it.
	const plans = edits.map( edit => ( { edit, entries: new MarkPlanner( edit, context ).plan() } ) );
	const hasNewText = gaps.some( gap => gap.added.some( item => item.kind !== 'box' ) );
	const keepsSelection = journal.keepsSelection && !hasNewText && removed.every( item => wasStruck( journal, item ) );
	const caret = new Caret( editor.model.document.selection, action.isBackward || keepsSelection );
	const places = new Places( editor.model, journal );

	plans.forEach( ( { edit, entries } ) => planBreaks( entries, edit.steps, context ) );
	plans.forEach( ( { edit, entries } ) => fitIn( entries, edit, context ) );
	plans.forEach( ( { entries } ) => markContent( writer, entries ) );

	// A row can gain whole cells with their content, as by a paste.
	const hosts = new Set( [ ...journal.isTyping ? [] : journal.dirty ].filter( element => element.name === 'tableRow' ) );

	for ( const { edit, entries } of plans ) {
		const restorer = new Restorer( writer, edit.scope, entries, context, caret );

		restorer.restore();
		places.add( edit.scope, entries, restorer.elements );
		markBlocks( writer, entries, restorer.elements, edit.trailing );
		writtenIn( edit.scope, entries, restorer.elements ).forEach( host => hosts.add( host ) );
	}

	plans.forEach( ( { entries } ) => markColumns( editor, writer, entries ) );
	grids.finish();

	// A deleted block, row or table stays once something is written in it.
	[ ...hosts ].filter( host => host.root.rootName !== '$graveyard' ).forEach( host => releaseElements( writer, host ) );
	places.restoreMarkers( writer );
	caret.finish( writer );
	caret.leaveStruckBlock( writer, journal.selection[ 0 ].parent );

	if ( keepsSelection ) {
		places.restoreSelection( writer );
	}

	move?.carried?.unload( writer );

	// A block, row or table that stayed for what was written in it is deleted again once that is gone.
	new Set( removed.filter( item => !wasStruck( journal, item ) ).map( item => item.parent ) )
		.forEach( parent => renewDeletions( writer, editor.plugins.get( RedlineEditing ).ledger, parent ) );

	if ( !action.isAutomatic ) {
		mirrorEdits( editor, writer, journal.dirty, move?.key );
		takeBack( editor, writer, action.authorship, plans.flatMap( ( { edit, entries } ) => editedMarks( journal, edit, entries ) ) );
	}
}

/** The marks, old and new, on what an edit added, removed or formatted. */
function editedMarks( journal: Journal, { steps, formats }: ScopeEdit, entries: ReadonlyArray<Entry> ): Array<ModelMark> {
	const old = steps.flatMap( step => isKept( step ) ? formats.has( step ) ? step.old : [] : step.removed )
		.filter( item => !wasStruck( journal, item ) );
	const changed = entries.filter( ( { fate, item } ) => fate === 'added' || fate === 'removed' && !wasStruck( journal, item ) );

	return [ ...new Set( [
		...old.flatMap( item => [ ...marksBefore( journal, item ), ...item.lead ] ),
		...changed.flatMap( entry => [ ...entry.marks, ...entry.lead ] )
	] ) ];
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
