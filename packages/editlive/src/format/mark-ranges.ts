import {
	LINE, dissolveLines, groupLines, isBlank, isElement, isSafeName, roleOf, withChildren, withMarks, withoutAttributes, type ElementNode,
	type FormatMark, type Mark, type Node
} from '@ckeditor5-redline/document';
import type { ChangeRecord } from './records.js';

/** Turns the anchors of insertions and property changes into marks on what lies between them. */
export function markRanges( content: ReadonlyArray<Node>, records: ReadonlyMap<string, ChangeRecord> ): ReadonlyArray<Node> {
	const open = new Set<ChangeRecord>();
	const insertions = ( from: Iterable<ChangeRecord> ): Array<ChangeRecord> => [ ...from ].filter( record => record.node.name === 'insert' );
	const marksFor = ( type: 'insert' | 'split', from: Array<ChangeRecord> ): Array<Mark> =>
		from.map( record => ( { type, change: record.change.id } ) );

	const visit = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( node => {
		if ( !isElement( node ) ) {
			return withMarks( node, marksFor( 'insert', insertions( open ) ) );
		}

		if ( node.name === 'change' ) {
			const record = records.get( node.attributes.id );

			if ( record ) {
				open[ node.attributes.type === 'start' ? 'add' : 'delete' ]( record );
			}

			return [];
		}

		const before = new Set( open );
		const own = records.get( node.attributes.changeid );
		const isFlow = roleOf( node ) === 'container' || roleOf( node ) === 'box';
		const children = isFlow ? visitFlow( node.children ) : visit( node.children );

		// Anchors between blocks are no line of their own.
		if ( node.name === LINE && !node.marks.length && children.every( isBlank ) ) {
			return children;
		}

		const whole = insertions( [ ...before, ...own ? [ own ] : [] ] ).filter( record => open.has( record ) || record === own );
		const started = roleOf( node ) === 'text' ? insertions( open ).filter( record => !before.has( record ) ) : [];
		const formats = [ ...before, ...own ? [ own ] : [] ].flatMap( record => propertyMark( record, node, record === own ) ?? [] );

		return withMarks(
			withChildren( withoutAttributes( node, name => name === 'changeid' ), children ),
			[ ...marksFor( 'insert', whole ), ...marksFor( 'split', started ), ...formats ]
		);
	} );

	const visitFlow = ( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> => dissolveLines( visit( groupLines( nodes ) ) );

	return visitFlow( content );
}

function propertyMark( { node: record, change }: ChangeRecord, target: ElementNode, isNamed: boolean ): FormatMark | undefined {
	const entries = record.children.filter( isElement )
		.filter( ( { name, attributes } ) => name === 'propertychange' && isSafeName( attributes.name ?? '' ) )
		.filter( ( { attributes } ) => isNamed || attributes.tag?.toLowerCase() === target.name )
		.map( ( { attributes } ) => [ attributes.name, attributes.original ?? null ] );

	return entries.length ? { type: 'format', change: change.id, attributes: Object.fromEntries( entries ) } : undefined;
}
