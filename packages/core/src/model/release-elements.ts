import { hasMark, isContentMark } from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { gridMarkedWith } from '../integrations/table.js';
import { descendantsOf, marksOf, setMarks } from './model-marks.js';

/** Takes an insertion or deletion off `parent` and the elements around it, when there is content in it that lacks the mark. */
export function releaseElements( writer: ModelWriter, parent: ModelElement ): void {
	const { schema } = writer.model;
	const marked = ( parent.getAncestors( { includeSelf: true } ) as Array<ModelElement> )
		.filter( element => marksOf( element ).some( isContentMark ) );
	const content = marked.length ? [ ...descendantsOf( parent ) ].filter( node => node.is( '$text' ) || schema.isObject( node ) ) : [];

	for ( const element of marked ) {
		for ( const mark of marksOf( element ).filter( isContentMark ) ) {
			if ( content.some( node => !hasMark( marksOf( node ), mark ) ) ) {
				for ( const other of [ element, ...gridMarkedWith( element, mark ) ] ) {
					setMarks( writer, other, marksOf( other ).filter( own => !hasMark( [ mark ], own ) ) );
				}
			}
		}
	}
}
