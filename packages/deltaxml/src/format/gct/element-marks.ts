import { isSafeName, withoutAttributes, type ElementNode, type FormatMark, type Mark, type Namespaces } from '@ckeditor5-redline/document';
import { GCT, TRACKING_URIS } from './names.js';

/** `transaction,operation,name[,old value]`. The old value may hold commas. */
const ATTRIBUTE_CHANGE = /^\s*([^,]+?)\s*,\s*(insert|remove|modify)\s*,\s*([^,]+?)\s*(?:,([^]*))?$/;

/** A host element with its tracking attributes turned into marks. */
export function readElementMarks( node: ElementNode, namespaces: Namespaces, onDamage: ( message: string ) => void ): ElementNode {
	const type = namespaces.attribute( node, GCT.delta, 'insertion-type' );
	const change = namespaces.attribute( node, GCT.delta, 'insertion-change-idref' );
	const marks: Array<Mark> = [];
	const formats = new Map<string, FormatMark>();

	if ( change !== undefined && type !== 'split' ) {
		marks.push( { type: type === 'insert-around-content' ? 'wrap' : 'insert', change } );
	}

	for ( const [ name, record ] of Object.entries( node.attributes ) ) {
		if ( namespaces.ofAttribute( name ).uri !== GCT.ac ) {
			continue;
		}

		const [ , id, operation, attribute, old = '' ] = ATTRIBUTE_CHANGE.exec( record ) ?? [];

		if ( id && isSafeName( attribute ) ) {
			const attributes = { ...formats.get( id )?.attributes, [ attribute ]: operation === 'insert' ? null : old };

			formats.set( id, { type: 'format', change: id, attributes } );
		} else {
			onDamage( `The attribute change "${ record }" cannot be read, and is left out.` );
		}
	}

	const plain = withoutAttributes( node, name => TRACKING_URIS.has(
		name.startsWith( 'xmlns:' ) ? node.attributes[ name ] : namespaces.ofAttribute( name ).uri
	) );

	return { ...plain, marks: [ ...marks, ...formats.values() ] };
}

/** The split ids that name this element as the first part. */
export function splitIdsOf( node: ElementNode, namespaces: Namespaces ): Array<string> {
	return Object.keys( node.attributes )
		.filter( name => namespaces.ofAttribute( name ).uri === GCT.split )
		.map( name => node.attributes[ name ] );
}
