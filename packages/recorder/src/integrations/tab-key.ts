import { FILLER, PRESENT, rowsOf } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelNode, ViewDocumentTabEvent } from 'ckeditor5';
import type { AcceptedText } from '../accepted-text/accepted-text.js';
import { liesInStruck } from '../accepted-text/struck-content.js';

/** The private member with which Tab goes on to the next cell, caption or widget. */
interface Widget {
	_selectNextEditable?( direction: 'forward' | 'backward' ): boolean;
}

const isLive = ( node: ModelNode ): boolean => !liesInStruck( node ) &&
	!node.getAncestors( { includeSelf: true } ).some( own => ( own as ModelNode ).hasAttribute( FILLER ) );

/** Tab passes over deleted cells and widgets, and in the last live cell of a table adds a row. */
export function setUpTabKey( editor: Editor, acceptedText: AcceptedText ): void {
	const { model, plugins, editing: { view } } = editor;
	const { selection } = model.document;
	const widget = plugins.has( 'Widget' ) ? plugins.get( 'Widget' ) as unknown as Widget : {};
	const selectNext = widget._selectNextEditable?.bind( widget );

	if ( !selectNext ) {
		return;
	}

	widget._selectNextEditable = direction => {
		const start = model.createSelection( selection );
		const startLimit = model.schema.getLimitElement( selection );
		let isPassing = false;

		// The view, in which it searches, is behind the model until the change block ends.
		if ( acceptedText.isActive ) {
			return false;
		}

		for ( let last = start; selectNext( direction ); last = model.createSelection( selection ) ) {
			if ( isPassing && last.isEqual( selection ) ) {
				break;
			}

			const parent = selection.focus!.parent as ModelElement;
			const limit = model.schema.getLimitElement( selection );

			// It has only gone through a deleted widget, and out again.
			if ( isPassing && limit === startLimit && !selection.getSelectedElement() && !start.getSelectedElement() ) {
				continue;
			}

			// A live cell may hold nothing but deleted blocks.
			if ( isLive( selection.getSelectedElement() ?? ( limit.parent ? limit : parent ) ) ) {
				return true;
			}

			isPassing = true;
		}

		if ( !start.isEqual( selection ) ) {
			model.change( writer => writer.setSelection( start ) );
		}

		return false;
	};

	view.document.on<ViewDocumentTabEvent>( 'tab', ( _event, { shiftKey } ) => {
		const range = selection.isBackward ? selection.getFirstRange()! : selection.getLastRange()!;
		const selected = range.getContainedElement();
		const cell = selected?.name === 'tableCell' ? selected : range.start.findAncestor( 'tableCell' );
		const cells = cell ? rowsOf( cell.findAncestor( 'table' )! ).flatMap( PRESENT.childrenOf ) : [];
		const later = cells.slice( cells.indexOf( cell! ) + 1 );

		// The table feature adds the row itself where no cell follows.
		if ( !shiftKey && later.length && !later.some( isLive ) && isLive( cell! ) ) {
			editor.execute( 'insertTableRowBelow' );
		}
	}, { context: [ 'th', 'td' ] } );
}
