import { isElement, withChildren, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';
import { regionId } from './regions.js';

const ID_ATTRIBUTES = new Map( [
	[ 'text:changed-region', [ 'text:id', 'xml:id' ] ],
	...[ 'text:change', 'text:change-start', 'text:change-end' ].map( ( name ): [string, Array<string>] => [ name, [ 'text:change-id' ] ] )
] );

/** A header or footer may list its own regions, in another file, with ids that the body has too. The later ones get a suffix. */
export function withUniqueRegionIds( nodes: ReadonlyArray<Node>, names: Prefixes ): ReadonlyArray<Node> {
	const taken = new Set<string>();

	const visit = ( node: Node ): Node => {
		if ( !isElement( node ) ) {
			return node;
		}

		const lists = names.children( node, 'text:tracked-changes' );

		if ( !lists.length ) {
			return withChildren( node, node.children.map( visit ) );
		}

		const ids = new Set( lists.flatMap( list => names.children( list, 'text:changed-region' ) ).map( region => regionId( region, names ) ) );
		const renamed = new Map( [ ...ids ].filter( id => taken.has( id ) ).map( id => {
			let unique = `${ id }_`;

			while ( taken.has( unique ) || ids.has( unique ) ) {
				unique += '_';
			}

			taken.add( unique );

			return [ id, unique ];
		} ) );

		ids.forEach( id => taken.add( id ) );

		return renamed.size ? rename( node, renamed, names ) : node;
	};

	return nodes.map( visit );
}

function rename( node: ElementNode, ids: ReadonlyMap<string, string>, names: Prefixes ): ElementNode {
	const attributes = ID_ATTRIBUTES.get( names.of( node ) )?.map( name => names.spell( name ) ).filter( name => ids.has( node.attributes[ name ] ) );
	const renamed = withChildren( node, node.children.map( child => isElement( child ) ? rename( child, ids, names ) : child ) );

	return !attributes?.length ? renamed : {
		...renamed,
		attributes: { ...node.attributes, ...Object.fromEntries( attributes.map( name => [ name, ids.get( node.attributes[ name ] )! ] ) ) }
	};
}
