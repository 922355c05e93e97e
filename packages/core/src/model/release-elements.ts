/*
 * An element is inserted or deleted whole only while all its content is. When Ben writes in a row that Ana deleted, the row has to
 * stay, so its `delete` mark becomes a `note` of Ana's change. When his words are gone again, the note turns back into the deletion.
 */

import { hasMark, isContentMark, mergeMarks } from '@ckeditor5-redline/document';
import type { ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { gridMarkedWith, isResizedBy } from '../integrations/table.js';
import type { Ledger } from './ledger.js';
import { descendantsOf, isMarkedAs, marksOf, setMarks, type ModelMark } from './model-marks.js';

/** Takes an insertion or deletion off `parent` and the elements around it, when there is content in it that lacks the mark. */
export function releaseElements( writer: ModelWriter, parent: ModelElement ): void {
	const { schema } = writer.model;
	const marked = ( parent.getAncestors( { includeSelf: true } ) as Array<ModelElement> )
		.filter( element => marksOf( element ).some( isContentMark ) );
	const content = marked.length ? [ ...descendantsOf( parent ) ].filter( node => node.is( '$text' ) || schema.isObject( node ) ) : [];

	for ( const element of marked ) {
		for ( const mark of marksOf( element ).filter( isContentMark ) ) {
			if ( content.some( node => !hasMark( marksOf( node ), mark ) ) ) {
				replaceMark( writer, element, mark, mark.type === 'delete' ? [ { type: 'note', change: mark.change } ] : [] );
			}
		}
	}
}

/** Deletes `parent` and the elements around it again, where they were released and hold nothing but what their deletion took. */
export function renewDeletions( writer: ModelWriter, ledger: Ledger, parent: ModelElement ): void {
	for ( const element of parent.getAncestors( { includeSelf: true, parentFirst: true } ) as Array<ModelElement> ) {
		for ( const note of marksOf( element ).filter( mark => mark.type === 'note' && !isResizedBy( element, mark ) ) ) {
			const deletion: ModelMark = { type: 'delete', change: note.change };
			const content = [ element, ...gridMarkedWith( element, note ) ].flatMap( part => [ ...descendantsOf( part ) ] );

			// A cell's only paragraph is saved without tags, and so without a mark.
			const isTaken = ( node: ModelNode ): boolean => hasMark( marksOf( node ), deletion ) ||
				node.is( 'element' ) && ( hasMark( marksOf( node ), note ) || node.name === 'paragraph' && node.parent!.childCount === 1 );

			// The notes of other kinds of change come from their source, and stand for no deletion.
			if ( /deletion|replacement|move/.test( ledger.get( note.change ).kind ) && content.every( isTaken ) ) {
				content.filter( node => node.is( 'element' ) )
					.forEach( node => setMarks( writer, node, mergeMarks( [ deletion ], swapped( marksOf( node ), note, [ deletion ] ) ) ) );
			}
		}
	}
}

const isDeleted = ( node: ModelNode ): boolean => isMarkedAs( node, 'delete' );

function replaceMark( writer: ModelWriter, element: ModelElement, mark: ModelMark, replacement: ReadonlyArray<ModelMark> ): void {
	const parts = [ element, ...gridMarkedWith( element, mark ) ];

	// A cell that stays needs a paragraph that stays.
	const paragraphs = parts.filter( part => part.name === 'tableCell' && replacement.length && [ ...part.getChildren() ].every( isDeleted ) )
		.map( cell => cell.getChild( 0 )! ).filter( block => block.is( 'element', 'paragraph' ) && !block.hasAttribute( 'listItemId' ) );

	for ( const part of [ ...parts, ...paragraphs ] ) {
		setMarks( writer, part, swapped( marksOf( part ), mark, replacement ) );
	}
}

function swapped( marks: ReadonlyArray<ModelMark>, mark: ModelMark, replacement: ReadonlyArray<ModelMark> ): Array<ModelMark> {
	return marks.flatMap( own => hasMark( [ mark ], own ) ? replacement.filter( other => !hasMark( marks, other ) ) : own );
}
