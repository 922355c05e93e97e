import type { ElementNode } from '@ckeditor5-redline/document';
import { align } from '../align/align.js';
import { findMoves, isPaired, pairRewritten, toSteps, type Step } from '../align/steps.js';
import { keepsSpace } from '../signatures.js';
import { TEXT, type Block } from './blocks.js';

/** A block is a part of a split or joined one when that has this share of its words to spare. */
const PART_SHARE = 0.6;

/** Each part costs a pass over the words of the whole. */
const MOST_PARTS = 200;

/** Says what became of each old block. */
export function planBlocks( before: ReadonlyArray<Block>, after: ReadonlyArray<Block> ): Array<Step<Block>> {
	const steps = toSteps( before, after, align( before, after ) );

	findMoves( steps );

	return pairRewritten( findParts( steps ) );
}

/** Finds splits and joins: a pair takes in the unpaired neighbours that hold the words which one of its blocks lacks. */
function findParts( steps: Array<Step<Block>> ): Array<Step<Block>> {
	const absorbed = new Set<Step<Block>>();
	const isLone = ( index: number ): boolean => index >= 0 && index < steps.length && !isPaired( steps[ index ] );

	steps.forEach( ( step, index ) => {
		if ( !isPaired( step ) || step.before[ 0 ].signature === step.after[ 0 ].signature || !isLone( index - 1 ) && !isLone( index + 1 ) ) {
			return;
		}

		for ( const [ side, otherSide ] of [ [ 'after', 'before' ], [ 'before', 'after' ] ] as const ) {
			const [ parts, [ whole, another ] ] = [ step[ side ], step[ otherSide ] ];
			let spare: Block[ 'bag' ] | undefined;

			for ( const direction of another || !canBreak( whole ) || !canBreak( parts[ 0 ] ) ? [] : [ 1, -1 ] ) {
				for ( let at = index + direction; isLone( at ) && parts.length < MOST_PARTS; at += direction ) {
					const [ part ] = steps[ at ][ side ];

					if ( !part ) {
						continue;
					}

					spare ??= whole.bag.without( parts[ 0 ].bag );

					if ( steps[ at ].move || absorbed.has( steps[ at ] ) || !canBreak( part ) || !part.bag.weight ||
						spare.shared( part.bag ) < PART_SHARE * part.bag.weight ) {
						break;
					}

					spare = spare.without( part.bag );
					parts.splice( direction > 0 ? parts.length : 0, 0, part );
					absorbed.add( steps[ at ] );
				}
			}
		}
	} );

	return steps.filter( step => !absorbed.has( step ) );
}

function canBreak( { family, isLiteral, node }: Block ): boolean {
	return family === TEXT && !isLiteral && !keepsSpace( node as ElementNode );
}

/** The plan with no moves, splits, joins or changes of container. Those blocks are deleted and inserted instead. */
export function simplify( steps: ReadonlyArray<Step<Block>> ): Array<Step<Block>> {
	return steps.flatMap( ( { before, after } ) => before.length === after.length && before[ 0 ].shape === after[ 0 ].shape ?
			{ before, after } :
			[ ...before.map( block => ( { before: [ block ], after: [] } ) ), ...after.map( block => ( { before: [], after: [ block ] } ) ) ] );
}

/** Groups the steps so that no container, and no run of insertions and deletions, is in two groups. */
export function toRegions( steps: ReadonlyArray<Step<Block>> ): Array<Array<Step<Block>>> {
	const lastUse = new Map<ElementNode, number>();
	const roots = steps.map( ( { before, after } ) => before.concat( after ).filter( block => block.path.length ).map( block => block.path[ 0 ] ) );
	const regions: Array<Array<Step<Block>>> = [];
	let end = -1;

	roots.forEach( ( found, index ) => found.forEach( root => lastUse.set( root, index ) ) );

	steps.forEach( ( step, index ) => {
		if ( !index || index > end && ( isPaired( step ) || isPaired( steps[ index - 1 ] ) ) ) {
			regions.push( [] );
		}

		regions.at( -1 )!.push( step );
		end = roots[ index ].reduce( ( last, root ) => Math.max( last, lastUse.get( root )! ), end );
	} );

	return regions;
}
