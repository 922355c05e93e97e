import { isBlank, isElement, withChildren, type Change, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { OdfTree } from './odf-tree.js';
import { findRegions, regionId, type Region } from './regions.js';
import { releaseRows } from './tracked-rows.js';
import { RangeWriter, type WrittenRegion } from './write-ranges.js';

/** Turns marked trees, one for each file, back into ODF with a region for each pending change. */
export function writeOdf( files: ReadonlyArray<ReadonlyArray<Node>>, changes: ReadonlyArray<Change> ): Array<ReadonlyArray<Node>> {
	const trees = files.map( nodes => new OdfTree( nodes ) );
	const regions = files.flatMap( ( nodes, index ) => changes.length ? findRegions( nodes, trees[ index ].names ) : [] );
	const writer = new RangeWriter( regions, new Map( changes.map( change => [ change.id, change ] ) ) );
	const bodies = files.map( ( nodes, index ) => writer.write( releaseRows( nodes, trees[ index ] ), trees[ index ] ) );

	return bodies.map( ( nodes, index ) => withRegions( nodes, writer.written, trees[ index ] ) );
}

function withRegions( nodes: ReadonlyArray<Node>, written: Map<string, Array<WrittenRegion>>, tree: OdfTree ): Array<Node> {
	const { names } = tree;
	const kept: Array<Node> = [];

	for ( const node of nodes ) {
		let results: Array<Node> = [ node ];

		if ( isElement( node ) && names.of( node ) === 'text:changed-region' ) {
			const id = regionId( node, names );

			results = written.get( id )?.map( region => spellRegion( findRegions( [ node ], names )[ 0 ], region, tree ) ) ?? [];
			written.delete( id );
		} else if ( isElement( node ) ) {
			const children = withRegions( node.children, written, tree );
			const isEmptied = names.of( node ) === 'text:tracked-changes' && children.every( isBlank ) && !node.children.every( isBlank );

			results = isEmptied ? [] : [ withChildren( node, children ) ];
		}

		// What goes takes its indentation with it.
		if ( !results.length && kept.at( -1 )?.type === 'text' && isBlank( kept.at( -1 )! ) ) {
			kept.pop();
		}

		results.forEach( result => kept.push( result ) );
	}

	return kept;
}

function spellRegion( source: Region, { id, members, stored = [] }: WrittenRegion, { names }: OdfTree ): ElementNode {
	const positions = new Set( members.map( member => source.members.findIndex( other => other.mark.change === member.mark.change ) ) );
	const holder = members.find( member => member.mark.type === 'delete' )?.mark.change;
	const isId = ( name: string ): boolean => name === 'xml:id' || name === names.spell( 'text:id' );
	const attributes = Object.fromEntries( Object.entries( source.node.attributes )
		.map( ( [ name, value ] ) => [ name, isId( name ) ? id : value ] ) );

	const children = source.node.children.flatMap( child => {
		const position = source.members.findIndex( member => member.node === child );

		if ( position < 0 || !isElement( child ) ) {
			return child;
		}

		if ( !positions.has( position ) ) {
			return [];
		}

		return source.members[ position ].mark.change === holder ? withChildren( child, [ ...child.children, ...stored ] ) : child;
	} );

	return { ...source.node, attributes, children };
}
