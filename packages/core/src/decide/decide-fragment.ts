import type { Verdict } from '@ckeditor5-redline/document';
import type { Editor, ModelDocumentFragment, ModelElement, ModelWriter } from 'ckeditor5';
import { scaleColumnWidths } from '../integrations/column-widths.js';
import { fillGaps } from '../integrations/filler-cells.js';
import { liftOrphanItems } from '../integrations/list.js';
import { deriveMarkerFormats } from '../integrations/list-markers.js';
import { ChangeIndex } from '../model/change-index.js';
import { descendantsOf } from '../model/model-marks.js';
import { decideInModel } from './decide-in-model.js';

/** Decides the changes with the given keys, or all, in content that is not part of the document. No change event fires. */
export function decideFragment(
	editor: Editor, writer: ModelWriter, fragment: ModelDocumentFragment | ModelElement, verdict: Verdict, keys?: ReadonlySet<string>
): void {
	const elementsOf = (): Array<ModelElement> => [
		fragment as ModelElement,
		...[ ...fragment.getChildren() ].flatMap( child => [ ...descendantsOf( child ) ].filter( node => node.is( 'element' ) ) )
	];

	const index = new ChangeIndex();

	elementsOf().forEach( element => index.refresh( element ) );

	if ( index.size ) {
		decideInModel( editor, writer, index, { verdict, ids: keys ?? new Set( index.keys ) } );

		for ( const element of elementsOf() ) {
			liftOrphanItems( writer, element.getChildren() );
			deriveMarkerFormats( editor, writer, element.getChildren() );

			if ( element.name === 'table' ) {
				fillGaps( editor, writer, element, true );
			} else if ( element.name === 'tableColumnGroup' ) {
				scaleColumnWidths( writer, element );
			}
		}
	}
}
