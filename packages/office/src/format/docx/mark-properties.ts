import { isElement, nameSet, withChildren, withMarks, type ElementNode, type Mark } from '@ckeditor5-redline/document';
import { isWordProperties, undoneAttribute } from '@ckeditor5-redline/vocabularies';
import type { Grouping } from './grouping.js';
import { CONTENT_REVISIONS, PROPERTY_REVISIONS, partOf } from './revisions.js';
import type { Scope } from './scope.js';

/** The elements that a flag in their properties inserts or deletes. Word also copies flags to the formatting of a content control. */
const FLAGGED = nameSet( 'w:r m:r w:tr w:tc' );

/** Marks an element for the revisions in its properties. */
export function markProperties( owner: ElementNode, scope: Scope, grouping: Grouping ): ElementNode {
	const { names, changes } = grouping;
	const marks: Array<Mark> = [];
	const added: Record<string, string> = {};

	const visit = ( properties: ElementNode ): ElementNode => withChildren( properties, properties.children.map( child => {
		const [ parent, name ] = [ names.of( properties ), names.of( child ) ];

		if ( !isElement( child ) || !CONTENT_REVISIONS.has( name ) && !PROPERTY_REVISIONS.has( name ) ) {
			return isWordProperties( name ) ? visit( child as ElementNode ) : child;
		}

		const type = parent === 'w:numPr' ? undefined : CONTENT_REVISIONS.get( name );
		const change = parent === 'w:trPr' && grouping.moveOfRow( child ) || grouping.changeOf( child, scope );

		if ( !type ) {
			marks.push( { type: 'format', change, attributes: { [ undoneAttribute( parent, name ) ]: 'true' } } );
			added[ undoneAttribute( parent, name ) ] = '';
		} else if ( names.of( owner ) === 'w:p' ) {
			marks.push( { type: type === 'insert' ? 'split' : 'join', change } );

			// A paragraph's properties are those of its mark, so of two that join, the second gives them.
			changes.amend( change, { keepsSecond: true } );
		} else {
			marks.push( { type: FLAGGED.has( names.of( owner ) ) ? type : 'note', change } );
		}

		return partOf( child, change );
	} ) );

	const children = owner.children.map( child => isWordProperties( names.of( child ) ) ? visit( child as ElementNode ) : child );

	return marks.length ? withMarks( { ...owner, attributes: { ...owner.attributes, ...added }, children }, marks ) : owner;
}
