import { isBreakMark } from '@ckeditor5-redline/document';
import { priorities, type Editor } from 'ckeditor5';
import type { Ledger } from '../model/ledger.js';
import { ATTRIBUTE, MARKED_BREAK, type ModelMark } from '../model/model-marks.js';
import { authorClassOf } from './author-colors.js';
import { RUN_PRIORITY, renderMarks, runName } from './downcast.js';

const CLASSES: Readonly<Record<ModelMark[ 'type' ], string>> = {
	insert: 'ck-redline-insertion',
	delete: 'ck-redline-deletion',
	split: 'ck-redline-split',
	join: 'ck-redline-join',
	format: 'ck-redline-format',
	note: 'ck-redline-format'
};

/** Shows marks in the editing view as classes: on a wrapper for text and inline elements, and on a block's own element. */
export function setUpEditingDowncast( editor: Editor, ledger: Ledger ): void {
	// Wrappers are taken off by comparison, so a mark keeps its classes even if the ledger later revises its change.
	const looks = new Map<string, { kind: string; author: Array<string> }>();

	const lookOf = ( { change: key }: ModelMark ): { kind: string; author: Array<string> } => {
		if ( !looks.has( key ) ) {
			const change = ledger.get( key );
			const author = change.kind === 'conflict' ? undefined : authorClassOf( editor, change );

			looks.set( key, { kind: change.kind, author: author ? [ author ] : [] } );
		}

		return looks.get( key )!;
	};

	const classesOf = ( marks: ReadonlyArray<ModelMark> ): Array<string> => {
		if ( !marks.length ) {
			return [];
		}

		// The colour is that of the mark whose shape shows.
		const top = marks.findLast( mark => mark.type === 'delete' ) ?? marks.findLast( mark => mark.type === 'insert' ) ?? marks.at( -1 )!;

		return [
			'ck-redline',
			...new Set( marks.map( mark => lookOf( mark ).kind === 'conflict' ? 'ck-redline-conflict' : CLASSES[ mark.type ] ) ),
			...lookOf( top ).kind === 'move' ? [ 'ck-redline-move' ] : [],
			...lookOf( top ).author
		];
	};

	const keysOf = ( marks: ReadonlyArray<ModelMark> ): string =>
		[ ...new Set( marks.map( mark => encodeURIComponent( mark.change ) ) ) ].join( ' ' );

	convertReformattedTextWhole( editor );

	renderMarks( editor.editing.downcastDispatcher, {
		createRun( marks, item, { writer } ) {
			const classes = [ ...classesOf( marks ), ...item.is( 'element', MARKED_BREAK ) ? [ 'ck-redline-line-break' ] : [] ];
			const attributes = { class: classes.join( ' ' ), 'data-redline-changes': keysOf( marks ) };

			return writer.createAttributeElement( runName( marks ), attributes, { priority: RUN_PRIORITY } );
		},

		markBlock( view, marks, oldMarks, _block, { writer } ) {
			writer.removeClass( [ 'ck-redline-block', ...classesOf( oldMarks ) ], view );
			writer.removeAttribute( 'data-redline-changes', view );
			writer.removeAttribute( 'data-redline-breaks', view );

			if ( marks.length ) {
				writer.addClass( [ 'ck-redline-block', ...classesOf( marks ) ], view );
				writer.setAttribute( 'data-redline-changes', keysOf( marks ), view );
			}

			if ( marks.some( isBreakMark ) ) {
				writer.setAttribute( 'data-redline-breaks', keysOf( marks.filter( isBreakMark ) ), view );
			}
		}
	} );
}

/**
 * Where two attributes of a text change at once, as its formatting and its mark do, the differ lists them letter by letter, and each
 * letter is then converted alone. Converting the text anew is about ten times as fast.
 */
function convertReformattedTextWhole( { model, editing }: Editor ): void {
	const FEW_LETTERS = 40;

	// Just before the conversion, so that no feature takes it for new text.
	model.document.on( 'change', () => {
		const letters = model.document.differ.getChanges().flatMap( entry => {
			const isLetter = entry.type === 'attribute' && entry.attributeKey === ATTRIBUTE && entry.range.end.offset - entry.range.start.offset < 2;

			return isLetter && entry.range.isFlat ? entry.range.start.textNode ?? entry.range.start.nodeAfter ?? [] : [];
		} );

		new Set( letters.length > FEW_LETTERS ? letters : [] ).forEach( node => node.is( '$text' ) && editing.reconvertItem( node ) );
	}, { priority: priorities.low + 1 } );
}
