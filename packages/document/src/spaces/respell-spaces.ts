import { dissolveLines, groupLines, isBlock, isFormatting, isPreformatted, roleOf } from '../html-structure.js';
import { contentMarksOf } from '../leaves.js';
import { isBreakMark, isContentMark, type Mark } from '../marks.js';
import { isBlank, isElement, withChildren, type ElementNode, type Node } from '../nodes.js';
import { idleSpaces, type LineItem } from './idle-spaces.js';

/** What to write for the spaces at the edges of text nodes. */
export interface SpaceSpelling {

	/** Cuts a text into leading space, the rest, and trailing space. */
	readonly edges: RegExp;

	/** For a space that some version shows. */
	readonly shown: string;
	readonly idle: string;

	/** In place of `shown`, where the space has words right on both sides, so that no parser would drop it. */
	readonly betweenWords?: string;

	/** Asked of each text block in document order. One after a marked break, or in a marked block, is respelled anyway. */
	appliesTo( line: ElementNode, parent?: ElementNode ): boolean;
}

export function respellSpaces( content: ReadonlyArray<Node>, spelling: SpaceSpelling ): ReadonlyArray<Node> {
	let breakBefore: ReadonlyArray<Mark> = [];

	const visit = ( nodes: ReadonlyArray<Node>, around: ReadonlyArray<Mark>, parent?: ElementNode ): ReadonlyArray<Node> => {
		return dissolveLines( groupLines( nodes ).map( node => {
			// White space between blocks shows in no version, and there is no room for a mark on it.
			if ( !isElement( node ) ) {
				return node.type === 'text' && node.marks.length && isBlank( node ) ? { ...node, marks: [] } : node;
			}

			const inside = [ ...around, ...node.marks.filter( isContentMark ) ];

			if ( roleOf( node ) !== 'text' || node.children.some( isBlock ) ) {
				return visitBox( node, inside );
			}

			const start = breakBefore;
			const isTouched = spelling.appliesTo( node, parent ) || start.length || inside.length;

			breakBefore = node.marks.filter( isBreakMark );

			return isTouched && !isPreformatted( node ) ? respellLine( node, start, inside, spelling ) : node;
		} ) );
	};

	const visitBox = ( node: ElementNode, around: ReadonlyArray<Mark> ): Node => {
		const outside = breakBefore;
		const isBox = roleOf( node ) === 'box';

		if ( isPreformatted( node ) || node.name === 'head' || node.name === 'style' ) {
			return node;
		}

		breakBefore = isBox ? [] : outside;

		const children = visit( node.children, around, node );

		// A break may reach past a table that is deleted with it.
		breakBefore = isBox ? outside : breakBefore;

		return withChildren( node, children );
	};

	return visit( content, [] );
}

/** A word joiner is not: it is what an editor fills an empty place with. */
function isVisible( character: string | undefined ): boolean {
	return !!character && !/[\s\u2060]/.test( character );
}

function respellLine( line: ElementNode, breakBefore: ReadonlyArray<Mark>, around: ReadonlyArray<Mark>, spelling: SpaceSpelling ): ElementNode {
	const items: Array<LineItem & { core?: string }> = [ { kind: 'edge', marks: breakBefore } ];
	const parts = new Map<Node, { core: string; first?: LineItem; last?: LineItem }>();

	const collect = ( nodes: ReadonlyArray<Node>, outer: ReadonlyArray<Mark> ): void => nodes.forEach( node => {
		const marks = node.marks.length ? [ ...outer, ...contentMarksOf( [ node ] ) ] : outer;

		if ( isFormatting( node ) && !isPreformatted( node ) ) {
			collect( node.children, marks );
		} else if ( isElement( node ) ) {
			items.push( { kind: node.name === 'br' ? 'break' : 'solid', marks } );
		} else if ( node.type === 'text' ) {
			const [ , leading, core, trailing ] = spelling.edges.exec( node.value )!;
			const [ first, last ] = [ leading, trailing ].map( space => space ? { kind: 'space', marks } as const : undefined );
			const solid = core ? { kind: 'solid', marks, core } as const : undefined;

			items.push( ...[ first, solid, last ].filter( item => !!item ) );
			parts.set( node, { core, first, last } );
		}
	} );

	collect( line.children, around );
	items.push( { kind: 'edge', marks: line.marks.filter( isBreakMark ) } );

	const idle = idleSpaces( items );
	const spellings = new Map<LineItem | undefined, string>();

	items.forEach( ( item, index ) => {
		if ( item.kind === 'space' ) {
			const isBetweenWords = isVisible( items[ index - 1 ].core?.at( -1 ) ) && isVisible( items[ index + 1 ].core?.[ 0 ] );

			spellings.set( item, idle.has( item ) ? spelling.idle : isBetweenWords && spelling.betweenWords || spelling.shown );
		}
	} );

	const spell = ( item?: LineItem ): string => spellings.get( item ) ?? '';

	const rebuild = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( node => {
		const part = parts.get( node );

		if ( !part?.first && !part?.last ) {
			return isFormatting( node ) ? withChildren( node, rebuild( node.children ) ) : node;
		}

		const value = spell( part.first ) + part.core + spell( part.last );

		return value ? { type: 'text', value, marks: node.marks } : [];
	} );

	return withChildren( line, rebuild( line.children ) );
}
