import { isBlank, text } from '@ckeditor5-redline/document';
import { as, nested, type MappedElement, type Mapping } from './vocabulary.js';

/** The title of a table, figure or the like. A `<caption>` would be lost in an editor that has no feature for it. */
export const LABEL = nested( 'p strong' );

export function heading( level: number ): Mapping {
	return as( `h${ Math.min( Math.max( level, 1 ), 6 ) }` );
}

/** An empty element that gets its text from elsewhere is shown by what it refers to, so that no word seems to be missing. */
export function withStandIn( mapping: Mapping, { node }: MappedElement, target: string | undefined ): Mapping {
	return target && node.children.every( child => isBlank( child ) && !child.marks.length ) ?
			{ ...mapping, content: [ text( `[${ target }]` ) ] } :
		mapping;
}
