import type { TrackedDocument } from '../../../src/headless.js';

export interface Excerpt {
	inserted?: string;
	deleted?: string;

	/** The text that the change concerns in another way, as by formatting it. */
	affected?: string;
}

const MAX_LENGTH = 200;

/** The usual names of elements whose end parts two words. */
const BLOCK = /(?:^|:)(?:p|h\d?|li|td|th|br|para|entry|title|s|tab|line-break)$/;

/** What Word and ODF keep among the text and do not show in it, such as field codes and the second copy of a text box. */
const UNSEEN = /^(?:mc:Fallback|w:(?:instrText|delInstrText|fldData)|wp(?:14)?:(?:position[HV]|sizeRel[HV])|office:binary-data|dc:(?:creator|date))$/;
const FIELDS: Record<string, keyof Excerpt> = { insert: 'inserted', split: 'inserted', delete: 'deleted', join: 'deleted' };

/** The start of each change's text, by id. */
export function excerptsOf( document: TrackedDocument ): Map<string, Excerpt> {
	type Nodes = TrackedDocument[ 'content' ];

	const excerpts = new Map<string, Excerpt>( document.changes.map( change => [ change.id, {} ] ) );

	const add = ( marks: Nodes[ number ][ 'marks' ], text: string ): void => {
		const filled = new Set<string>();

		for ( const { type, change } of marks ) {
			const field = FIELDS[ type ] ?? 'affected';
			const excerpt = excerpts.get( change )!;
			const before = excerpt[ field ] ?? '';

			if ( before.length <= MAX_LENGTH && !filled.has( `${ field } ${ change }` ) ) {
				filled.add( `${ field } ${ change }` );
				excerpt[ field ] = shorten( ( before + text ).replace( /\s+/g, ' ' ), MAX_LENGTH );
			}
		}
	};

	const isOffice = document.format === 'docx' || document.format === 'odf';

	const visit = ( nodes: Nodes, around: Nodes[ number ][ 'marks' ] ): void => nodes.forEach( node => {
		const breaks = node.marks.filter( mark => mark.type === 'split' || mark.type === 'join' );
		const marks = node.marks.length ? [ ...around, ...node.marks.filter( mark => !breaks.includes( mark ) ) ] : around;

		if ( node.type === 'element' ) {
			visit( isOffice && UNSEEN.test( node.name ) ? [] : node.children, marks );
			add( breaks, '¶' );
			add( BLOCK.test( node.name ) ? marks : [], ' ' );
		} else if ( node.type === 'text' && marks.length ) {
			add( marks, node.value );
		}
	} );

	visit( document.content, [] );

	return new Map( [ ...excerpts ].map( ( [ id, excerpt ] ) => [
		id,
		Object.fromEntries( Object.entries( excerpt ).map( ( [ field, text ] ) => [ field, text.trim() || text ] ).filter( ( [ , text ] ) => text ) )
	] ) );
}

export function shorten( text: string, length: number ): string {
	return text.length > length ? `${ text.slice( 0, length ).replace( /[\uD800-\uDBFF]$/, '' ) }…` : text;
}
