import { TrackedDocument, freezeChange, type Change, type FormatName } from '@ckeditor5-redline/document';
import type { Editor, ModelRootElement, ModelWriter } from 'ckeditor5';
import { descendantsOf, marksOf, setMarks } from '../model/model-marks.js';
import { keysIn } from '../model/root-keys.js';
import type { LoadedRoot } from '../redline-data.js';
import { RedlineEditing } from '../redline-editing.js';

/*
 * After a crash, the watchdog of CKEditor 48 builds a new editor from the JSON of each root's content and attributes. Marks hold only
 * keys, so each root has an attribute whose JSON says what they stand for.
 */

const SNAPSHOT = 'redlineSnapshot';

interface Snapshot {
	readonly format: FormatName;
	readonly changes: ReadonlyArray<{ key: string; change: Change; isLoaded: boolean }>;
}

export function setUpWatchdog(
	editor: Editor, loaded: ReadonlyMap<string, LoadedRoot>, onRestore: ( rootName: string, loaded: LoadedRoot ) => void
): void {
	const { document } = editor.model;
	const editing = editor.plugins.get( RedlineEditing );

	// Pasting removes what the schema does not allow, from the root too.
	editor.model.schema.addAttributeCheck( () => true, SNAPSHOT );

	// With no operation: it is no part of the document, and undo must not see it.
	const attach = ( root: ModelRootElement ): void => root._setAttribute( SNAPSHOT, {
		toJSON: () => takeSnapshot( editing, root, loaded.get( root.rootName ) )
	} );

	editing.on( 'update', () => document.getRoots().filter( root => !root.hasAttribute( SNAPSHOT ) ).forEach( attach ) );

	if ( !editor.config.get( '_watchdogInitialData' ) ) {
		return;
	}

	const init = editor.data.init.bind( editor.data );

	// The watchdog inserts the content in this call, and it must keep its marks.
	editor.data.init = input => editing.guard.pause( () => init( input ) );

	document.registerPostFixer( writer => {
		const snapshotOf = ( root: ModelRootElement ): Snapshot => root.getAttribute( SNAPSHOT ) as Snapshot;
		const restored = document.getRoots().filter( root => snapshotOf( root )?.changes );

		for ( const root of restored ) {
			onRestore( root.rootName, restore( editing, writer, root, snapshotOf( root ) ) );
			attach( root );
		}

		return restored.length > 0;
	} );
}

function takeSnapshot( { index, ledger }: RedlineEditing, root: ModelRootElement, loaded: LoadedRoot | undefined ): Snapshot {
	const loadedKeys = new Set( loaded?.keys.values() );

	return {
		format: loaded?.document.format ?? 'html',
		changes: [ ...ledger.name( keysIn( index, root ) ) ].map( ( [ key, change ] ) => ( { key, change, isLoaded: loadedKeys.has( key ) } ) )
	};
}

/** Enters the changes in the new ledger, and gives the marks their new keys. */
function restore( { ledger }: RedlineEditing, writer: ModelWriter, root: ModelRootElement, { format, changes }: Snapshot ): LoadedRoot {
	const keys = ledger.add( changes.map( ( { change } ) => freezeChange( change ) ) );
	const renamed = new Map( changes.map( ( { key, change } ) => [ key, keys.get( change.id )! ] ) );

	// Text nodes merge as their marks change, so their places are taken first.
	const targets = [ ...descendantsOf( root ) ].filter( node => marksOf( node ).length )
		.map( node => [ node.is( '$text' ) ? writer.createRangeOn( node ) : node, marksOf( node ) ] as const );

	for ( const [ target, marks ] of targets ) {
		setMarks( writer, target, marks.map( mark => ( { ...mark, change: renamed.get( mark.change ) ?? mark.change } ) ) );
	}

	return {
		document: new TrackedDocument( { format, syntax: 'html', content: [] } ),
		keys: new Map( changes.filter( ( { isLoaded } ) => isLoaded ).map( ( { change: { id } } ) => [ id, keys.get( id )! ] ) ),
		warnings: [],
		isRestored: true
	};
}
