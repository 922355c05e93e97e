import { decideEditorMarkup } from '../editor-markup/decide-editor-markup.js';
import { codeOf, isBlock } from '../html-structure.js';
import { isContentMark, isTagMark, markTypesByChange, revertTag, withMarks, type FormatMark, type Mark } from '../marks.js';
import type { Syntax } from '../markup/syntax.js';
import { LINE, NO_MARKS, type ElementNode, type Node } from '../nodes.js';
import type { Structure } from '../structure.js';
import { decideTables } from '../tables/decide-tables.js';
import { vanishes } from './breaks.js';
import { closeSeams, isBeheaded, seamForEmptied, withListSeam } from './close-seams.js';
import { removes, type Decision } from './decision.js';
import { decideHistory, type Step } from './history.js';
import { BlockJoiner } from './join-blocks.js';
import { renestLists } from './renest-lists.js';
import { restorePlaces } from './restore-places.js';
import { BLOCK_SEAM, INLINE_SEAM, isSeam } from './seams.js';
import { decideTagHistory } from './style-history.js';

/** The property that stands for an element's name in its history. No attribute can have this name. */
const NAME = '';

/** Gives the tree that is left after a decision. Subtrees that it does not touch are shared with the input. */
export function applyDecision( nodes: ReadonlyArray<Node>, decision: Decision, syntax: Syntax, structure?: Structure ): ReadonlyArray<Node> {
	const decide = ( plain: ReadonlyArray<Node> ): ReadonlyArray<Node> => decideTree( plain, decision, syntax, structure );

	return syntax === 'html' ? decideEditorMarkup( nodes, decision, decide ) : decide( nodes );
}

function decideTree( nodes: ReadonlyArray<Node>, decision: Decision, syntax: Syntax, structure?: Structure ): ReadonlyArray<Node> {
	const types = new Set( [ ...new Set( markTypesByChange( nodes ).values() ) ].flatMap( found => [ ...found ] ) );
	const joiner = new BlockJoiner( decision, syntax, structure );
	const hasNotes = syntax === 'html' && types.has( 'note' );
	const shaped = hasNotes ? decideTables( nodes, decision, cell => applyDecision( cell, decision, syntax ) ) : nodes;

	// Joins come first, so that a block which is joined away is not moved before that.
	const joined = types.has( 'split' ) || types.has( 'join' ) ? joiner.join( shaped ) : shaped;
	const placed = types.has( 'place' ) ? restorePlaces( joined, decision ) : joined;

	return new Settler( decision, syntax, joiner.renamedKeys, structure ).settleRoot( placed );
}

/** Removes what a decision takes away, restores old tags, and drops the decided marks. */
class Settler {
	private readonly blockCode = new Set<Node | undefined>();

	constructor(
		private readonly decision: Decision,
		private readonly syntax: Syntax,
		private readonly renamedKeys: ReadonlyMap<string, string>,
		private readonly structure: Structure | undefined
	) {}

	public settleRoot( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const closed = closeSeams( this.settleAll( nodes ), this.syntax );

		return this.syntax === 'html' ? renestLists( closed ) : closed;
	}

	/** Returns the same array when there is nothing to do in it. Otherwise its seams are still open. */
	private settleAll( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		let settled: Array<Node> | undefined;

		nodes.forEach( ( node, index ) => {
			const result = this.settle( node );

			if ( result !== node || isSeam( node ) || node.type === 'element' && node.name === LINE ) {
				settled ??= nodes.slice( 0, index );
			}

			if ( Array.isArray( result ) ) {
				result.forEach( part => settled!.push( part ) );
			} else {
				settled?.push( result );
			}
		} );

		return settled ?? nodes;
	}

	private settle( node: Node ): Node | Array<Node> {
		const { decision, syntax } = this;
		const isDecided = node.marks.some( mark => decision.ids.has( mark.change ) );

		if ( isDecided && vanishes( node.marks, decision ) ) {
			return syntax === 'html' && isBlock( node ) ? BLOCK_SEAM : INLINE_SEAM;
		}

		if ( node.type !== 'element' ) {
			return isDecided ? { ...node, marks: this.pending( node.marks ) } : node;
		}

		this.blockCode.add( syntax === 'html' && codeOf( node ) || undefined );

		const children = this.settleAll( node.children );

		if ( isDecided && node.marks.some( mark => isTagMark( mark ) && removes( decision, mark ) ) ) {
			const carried = this.pending( node.marks ).filter( isContentMark );

			return [ INLINE_SEAM, ...children.map( child => isSeam( child ) ? child : withMarks( child, carried ) ), INLINE_SEAM ];
		}

		let result = isDecided ? this.settleTag( node ) : node;

		while ( result.key !== undefined && this.renamedKeys.has( result.key ) ) {
			result = { ...result, key: this.renamedKeys.get( result.key ) };
		}

		return children === node.children ? result : this.refill( result, children, !this.blockCode.has( node ) );
	}

	private refill( node: ElementNode, children: ReadonlyArray<Node>, mayGo: boolean ): Node {
		const seam = mayGo && this.syntax === 'html' && seamForEmptied( node, children );

		if ( seam ) {
			return seam;
		}

		const refilled = { ...node, children: closeSeams( children, this.syntax ) };

		if ( this.structure && children.some( isSeam ) && this.structure.isSpent( refilled ) ) {
			return INLINE_SEAM;
		}

		return this.syntax === 'html' && isBeheaded( node, children ) ? withListSeam( refilled ) : refilled;
	}

	private settleTag( node: ElementNode ): ElementNode {
		const formats = node.marks.filter( mark => mark.type === 'format' );
		const others = this.pending( node.marks.filter( mark => mark.type !== 'format' ) );

		if ( !formats.length ) {
			return { ...node, marks: others };
		}

		const steps = formats.map( toStep );
		const { restored, remaining } = this.syntax === 'html' ?
				decideTagHistory( steps, node.attributes.style ?? null, this.decision ) :
				decideHistory( steps, this.decision );

		const marks = [ ...others, ...remaining.filter( step => !!step ).map( toMark ) ];

		return { ...restored.size ? revertTag( node, toMark( { change: '', before: restored } ) ) : node, marks };
	}

	private pending( marks: ReadonlyArray<Mark> ): ReadonlyArray<Mark> {
		const pending = marks.filter( mark => !this.decision.ids.has( mark.change ) );

		return pending.length ? pending : NO_MARKS;
	}
}

function toStep( { change, name, attributes = {} }: FormatMark ): Step<string | null> {
	const before = new Map( Object.entries( attributes ) );

	return { change, before: name === undefined ? before : before.set( NAME, name ) };
}

function toMark( { change, before }: Step<string | null> ): FormatMark {
	const attributes = [ ...before ].filter( ( [ property ] ) => property !== NAME );

	return {
		type: 'format',
		change,
		...before.has( NAME ) && { name: before.get( NAME )! },
		...attributes.length && { attributes: Object.fromEntries( attributes ) }
	};
}
