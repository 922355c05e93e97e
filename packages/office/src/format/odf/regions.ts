import {
	isElement, textOf, toIsoTime, walk, type ChangeInit, type ElementNode, type Node, type SimpleMark
} from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/** In a change's `data`: the deleted content was stored in its region, and not left in the body. */
export const IS_STORED = 'odf.stored';

/** One entry of a region. LibreOffice stacks several in one, as when an insertion is deleted. */
export interface Member {
	readonly node: ElementNode;
	readonly mark: SimpleMark;
}

/** A `text:changed-region`. */
export interface Region {
	readonly id: string;
	readonly node: ElementNode;
	readonly members: ReadonlyArray<Member>;
}

export function regionId( region: ElementNode, names: Prefixes ): string {
	return names.attribute( region, 'text:id' ) ?? region.attributes[ 'xml:id' ] ?? '';
}

export function findRegions( nodes: ReadonlyArray<Node>, names: Prefixes ): Array<Region> {
	const regions: Array<Region> = [];

	walk( nodes, node => {
		if ( isElement( node ) && names.of( node ) === 'text:changed-region' ) {
			const id = regionId( node, names );
			const members = node.children.filter( isElement ).map( ( member, index ): Member => {
				const name = names.of( member );
				const type = name === 'text:insertion' ? 'insert' : name === 'text:deletion' ? 'delete' : 'note';

				return { node: member, mark: { type, change: index ? `${ id }.${ index + 1 }` : id } };
			} );

			regions.push( { id, node, members } );

			return false;
		}
	} );

	return regions;
}

/** What a deletion holds beside its author and date. */
export function storedIn( { node, mark }: Member, names: Prefixes ): ReadonlyArray<Node> {
	return mark.type === 'delete' ? node.children.filter( child => names.of( child ) !== 'office:change-info' ) : [];
}

export function changeOf( { node, mark }: Member, names: Prefixes ): ChangeInit {
	const info = names.child( node, 'office:change-info' );
	const field = ( name: string, older: string ): string | undefined =>
		textOf( names.child( info, name )?.children ?? [] ).trim() || names.attribute( info, older );

	return {
		id: mark.change,
		author: field( 'dc:creator', 'office:chg-author' ),
		time: toIsoTime( field( 'dc:date', 'office:chg-date-time' ) ),
		description: names.children( info, 'text:p' ).map( line => textOf( line.children ) ).join( '\n' ).trim(),
		irreversible: mark.type === 'note'
	};
}
