import { isBreakMark, isElement, isTagMark, layOut, localOf, walk, type Node, type Problem, type TrackedDocument } from '@ckeditor5-redline/document';
import { OFFICE_VOCABULARIES, toHtml } from '@ckeditor5-redline/vocabularies';
import type { Stamp } from './operation.js';
import type { WrittenList } from './spelling/write-list.js';
import { BUILT, Sweep } from './sweep/sweep.js';
import { BlockTree } from './tree/blocks.js';
import { htmlDialect } from './tree/html-dialect.js';
import { OdfDialect } from './tree/odf-dialect.js';

/** The operations that build a document with no changes, or else those that lead from its old version to its new one. */
export function toOperations( source: TrackedDocument, warn: ( warning: Problem ) => void ): WrittenList {
	const isOdf = source.syntax === 'xml' && OdfDialect.fits( source.content ) && !hasChangedNesting( source.content );
	const document = isOdf ? source : layOut( toHtml( source, OFFICE_VOCABULARIES ), { forEditing: true } );
	const tree = new BlockTree( document.content, isOdf ? new OdfDialect( document.content ) : htmlDialect( document.content ) );
	const order = new Map( source.changes.map( ( { id }, index ) => [ id, index ] ) );
	const sweep = new Sweep( tree, order, id => !!source.changes[ order.get( id )! ].keepsSpaces );

	sweep.container( tree.root, [], { born: source.changes.length ? undefined : BUILT, marks: [] } );

	const written = [ ...new Set( sweep.steps.map( step => step.change ) ) ];
	const present = new Set( written );
	const changes = source.changes.filter( ( { id } ) => present.has( id ) );
	const isInOrder = changes.every( ( { id }, index ) => id === written[ index ] );
	const stamps = new Map( changes.map( ( { id, author, time, kind }, index ): [string, Stamp] => [ id, {
		change: id, author, time, kind: kind === 'move' || kind === 'conflict' ? kind : undefined, order: isInOrder ? undefined : index
	} ] ) );

	document.warnings.slice( source.warnings.length ).forEach( warn );
	sweep.losses.forEach( loss => warn( { code: 'details-not-written', message: `Operations cannot hold ${ loss }.` } ) );

	for ( const { id } of source.changes.filter( change => !present.has( change.id ) ) ) {
		warn( { code: 'change-not-written', id, message: `No operation stands for the change "${ id }", so it is left out.` } );
	}

	return {
		styles: tree.dialect.stylesNamed( sweep.styleNames ),
		operations: sweep.steps.map( ( { action, change } ) => ( { action, stamp: stamps.get( change ) ?? {} } ) )
	};
}

/** Whether blocks were wrapped, unwrapped or cut in ways that only the layout of HTML turns into splits and merges. */
function hasChangedNesting( content: ReadonlyArray<Node> ): boolean {
	let found = false;

	walk( content, node => {
		const local = isElement( node ) ? localOf( node.name ) : '';

		found ||= !/^(?:span|a)$/.test( local ) && node.marks.some( mark => isTagMark( mark ) || isBreakMark( mark ) && !/^[ph]$/.test( local ) );
	} );

	return found;
}
