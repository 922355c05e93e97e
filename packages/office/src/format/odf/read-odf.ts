import {
	Archive, TrackedDocument, createLocator, element, isElement, oldestFirst, withChildren,
	type ChangeInit, type ElementNode, type Node, type Problem
} from '@ckeditor5-redline/document';
import { RangeMarker } from './mark-ranges.js';
import { OdfTree } from './odf-tree.js';
import { pairRanges } from './pair-ranges.js';
import { IS_STORED, changeOf, findRegions } from './regions.js';
import { DeletionRestorer } from './restore-deletions.js';
import { markRows } from './tracked-rows.js';
import { withUniqueRegionIds } from './unique-ids.js';

/** @param origin The text that was parsed, or the archive whose parts the nodes are. */
export function readOdf( source: ReadonlyArray<Node>, origin: string | Archive ): TrackedDocument {
	const archive = origin instanceof Archive ? origin : undefined;
	const tree = new OdfTree( source );
	const parsed = withUniqueRegionIds( source, tree.names );
	const regions = findRegions( parsed, tree.names );
	const regionsById = new Map( regions.map( region => [ region.id, region ] ) );
	const restorer = new DeletionRestorer( tree, regionsById.values() );
	const warnings: Array<Problem> = [];
	const leading = new Map<string, boolean>();

	const files = ( archive ? parsed.filter( isElement ) : [ element( '', {}, parsed ) ] ).map( file => {
		const { path } = file.attributes;
		const locate = createLocator( archive ? archive.text( path )! : origin as string );
		const restored = withChildren( file, restorer.restore( file.children ) );
		const ranges = pairRanges( restored, regionsById, tree, ( node: ElementNode, message ) => {
			warnings.push( { code: 'damaged-markup', message: path ? `${ path }: ${ message }` : message, ...locate( node.source?.offset ) } );
		} );

		const marker = new RangeMarker( tree, ranges, restorer.restored );
		const marked = marker.mark( restored );

		marker.leading.forEach( ( value, id ) => leading.set( id, value ) );

		return marked;
	} );

	for ( const { id } of regions.filter( region => regionsById.get( region.id ) !== region ) ) {
		warnings.push( { code: 'damaged-markup', id, message: `Several regions have the id "${ id }". Only the last was read.` } );
	}

	for ( const id of restorer.unplaced ) {
		warnings.push( { code: 'damaged-markup', id, message: `No <text:change> says where the text stored in "${ id }" stood. It was left out.` } );
	}

	const changes = new Map( regions.flatMap( ( { id, members } ) => members.map( ( member ): [string, ChangeInit] => [ member.mark.change, {
		...changeOf( member, tree.names ),
		keepsSecond: leading.get( id ),
		data: member.mark.type === 'delete' && restorer.restored.has( id ) ? { [ IS_STORED ]: 'true' } : undefined
	} ] ) ) );

	const content = files.map( file => withChildren( file, markRows( file.children, tree, changes ) ) );

	return new TrackedDocument( {
		format: 'odf',
		syntax: 'xml',
		content: archive ? content : content[ 0 ].children,
		changes: oldestFirst( [ ...changes.values() ] ),
		structure: tree.structure,
		envelope: archive,
		warnings
	} );
}
