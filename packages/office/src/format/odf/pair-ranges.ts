import { isElement, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import { CHANGE_MARKERS, SPANS } from './odf-structure.js';
import type { OdfTree } from './odf-tree.js';
import type { Region } from './regions.js';

export interface Range {
	readonly region: Region;
	readonly marks: ReadonlyArray<Mark>;

	/** The elements around its end, outermost first. */
	readonly around: ReadonlySet<Node>;

	/** The body, cell or note in one of whose paragraphs it ends. Only there does it cover breaks. */
	readonly flow: Node | undefined;

	/** The innermost section in which it ends, else its flow. Paragraphs do not join across the edge of a section. */
	readonly section: Node | undefined;
}

export type Report = ( marker: ElementNode, message: string ) => void;

/** The ranges of one file, by their `text:change-start` and by their `text:change-end`. */
export function pairRanges( root: ElementNode, regions: ReadonlyMap<string, Region>, tree: OdfTree, report: Report ): Map<Node, Range> {
	const ranges = new Map<Node, Range>();
	const starts = new Map<string, ElementNode>();
	const around = [ root ];

	const visit = ( parent: ElementNode ): void => {
		for ( const node of parent.children.filter( isElement ) ) {
			const name = tree.names.of( node );
			const id = CHANGE_MARKERS.has( name ) ? tree.names.attribute( node, 'text:change-id' ) ?? '' : undefined;
			const region = id === undefined ? undefined : regions.get( id );

			if ( name === 'text:tracked-changes' ) {
				continue;
			}

			if ( id === undefined ) {
				around.push( node );
				visit( node );
				around.pop();
			} else if ( !region ) {
				report( node, `No region has the id "${ id }". <${ node.name }> was left out.` );
			} else if ( name === 'text:change-start' && !starts.has( id ) ) {
				starts.set( id, node );
			} else if ( name === 'text:change-end' && starts.has( id ) ) {
				const block = around.findLastIndex( step => !SPANS.has( tree.names.of( step ) ) );
				const outer = tree.roleOf( around[ block ] ) === 'text' ? around.slice( 0, block ) : [];
				const flow = outer.findLast( step => tree.roleOf( step ) !== 'container' );
				const section = outer.findLast( step => step === flow || tree.names.of( step ) === 'text:section' );
				const range = { region, marks: region.members.map( member => member.mark ), around: new Set( around ), flow, section };

				ranges.set( starts.get( id )!, range ).set( node, range );
				starts.delete( id );
			} else if ( name !== 'text:change' ) {
				report( node, `<${ node.name }> of the change "${ id }" has no partner. It was left out.` );
			}
		}
	};

	visit( root );
	starts.forEach( ( start, id ) => report( start, `The change "${ id }" has no end. Its text was left as it is.` ) );

	return ranges;
}
