import { blockProperties, differenceOf, plainAttributes, type Properties } from '@ckeditor5-redline/core';
import type { Editor, ModelElement } from 'ckeditor5';
import { align, isKept, type Kept, type Step } from './align.js';
import { changedStretch, type Stretch } from './changed-stretch.js';
import type { RecordedGrids } from '../integrations/table-record.js';
import { isTitle } from '../integrations/title.js';
import { staysTheSame } from '../integrations/whole-units.js';
import { pastOf, type Item } from './flat-items.js';
import { isLetter, type Journal } from './journal.js';

/** What happened to the content of one root, cell or widget. */
export interface ScopeEdit {
	readonly scope: ModelElement;
	readonly steps: ReadonlyArray<Step>;
	readonly trailing: Stretch[ 'trailing' ];

	/** For each kept item whose properties changed: those properties, with their old values. */
	readonly formats: Map<Kept, Properties>;
}

/** Compares the document with what the journal says that it was, outermost scopes first. */
export function findEdits( editor: Editor, journal: Journal, { settled, replaced }: RecordedGrids ): Array<ScopeEdit> {
	const edits: Array<ScopeEdit> = [];

	const mayKeep = ( pair: Kept ): boolean =>
		pair.old.kind === 'box' ? !replaced.has( pair.old.token as ModelElement ) : staysTheSame( journal, pair );

	const visit = ( scope: ModelElement ): void => {
		const { before, after, trailing } = changedStretch( editor.model.schema, journal, scope );
		const past = settled.has( scope ) ? [ ...after.filter( isGridPart ), ...before.filter( item => !isGridPart( item ) ) ] : before;
		const rules = { mayKeep, isAside: ( item: Item ): boolean => journal.aside.has( item.token as ModelElement ) };
		const steps = isTitle( past[ 0 ] ) && isTitle( after[ 0 ] ) ?
				[ { old: past[ 0 ], now: after[ 0 ] }, ...align( past.slice( 1 ), after.slice( 1 ), rules ) ] :
				align( past, after, rules );

		edits.push( { scope, steps, trailing, formats: findFormats( editor, journal, steps ) } );

		for ( const step of steps ) {
			if ( isKept( step ) && step.now.kind !== 'start' && journal.dirty.has( step.now.token as ModelElement ) ) {
				visit( step.now.token as ModelElement );
			}
		}
	};

	editor.model.document.getRoots().filter( root => journal.dirty.has( root ) && !journal.newRoots.has( root.rootName ) ).forEach( visit );

	return edits;
}

function isGridPart( { token }: Item ): boolean {
	return !isLetter( token ) && /^table(?:Row|Cell|Column)$/.test( token.name );
}

export function propertiesBefore( editor: Editor, journal: Journal, { kind, token, containers }: Item ): Properties {
	const state = pastOf( journal, token )!;

	return kind === 'inline' ?
			plainAttributes( state ) :
			blockProperties( editor, state, containers.map( container => journal.stateBefore( container ) ) );
}

function findFormats( editor: Editor, journal: Journal, steps: ReadonlyArray<Step> ): Map<Kept, Properties> {
	const formats = new Map<Kept, Properties>();
	let last: { past: unknown; node: unknown; difference: Properties } | undefined;

	for ( const step of steps ) {
		if ( !isKept( step ) || step.now.kind === 'inline' && !journal.hasAttributeChanges ) {
			continue;
		}

		const { kind, token, parent, offset, containers } = step.now;
		const node = isLetter( token ) ? parent.getChildAtOffset( offset )! : token;
		const past = pastOf( journal, step.old.token );

		// The letters of one run share the answer.
		if ( !last || last.past !== past || last.node !== node ) {
			const now = kind === 'inline' ? plainAttributes( node ) : blockProperties( editor, node, containers );

			last = { past, node, difference: differenceOf( propertiesBefore( editor, journal, step.old ), now ) };
		}

		if ( Object.keys( last.difference ).length ) {
			formats.set( step, last.difference );
		}
	}

	return formats;
}
