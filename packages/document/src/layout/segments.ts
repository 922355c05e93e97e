import { hasMark, isBreakMark, type Mark } from '../marks.js';
import { isBlank, type ElementNode } from '../nodes.js';
import { identityOf, standApart, type Piece, type Pieces, type Position } from './pieces.js';
import type { Timeline } from './timeline.js';

/** Pieces that share a block in every version. Its arrays are indexed by version. */
export interface Segment {
	readonly pieces: Array<Piece>;

	/** White space after the pieces, which shows only while the break is absent. */
	readonly trailing: Array<Piece>;

	/** Nothing where the segment does not exist. */
	readonly positions: Array<Position | undefined>;

	/** Whether a block begins with this segment. */
	readonly leads: Array<boolean>;

	/** Whether a break follows it. */
	readonly isClosed: Array<boolean>;

	/** Whether it was cut off only so that its content would not go with another change. See `startsByLife()`. */
	readonly isSetApart: boolean;

	/** The text block that ends here and has a break mark of its own. */
	markedEnd?: ElementNode;
}

/** Cuts a stretch of the pieces wherever any version has a break between blocks. */
export function toSegments( list: ReadonlyArray<Piece>, pieces: Pieces, timeline: Timeline ): Array<Segment> {
	const positions = list.map( piece => timeline.map( version => pieces.positionOf( piece, timeline, version ) ) );

	// White space that some version has between blocks is indentation. It makes no segment of its own.
	const isReal = list.map( ( piece, index ) => positions[ index ].some( position => position ) &&
		positions[ index ].every( ( position, version ) => position || !timeline.exists( piece.life, version ) ) );

	const real = isReal.flatMap( ( counts, index ) => counts ? [ index ] : [] );
	const [ realPieces, realPositions ] = [ real.map( index => list[ index ] ), real.map( index => positions[ index ] ) ];
	const setApart = new Set<number>();

	const starts = findStarts( realPieces, realPositions, timeline ).flatMap( ( start, number, all ) => {
		const cuts = startsByLife( realPieces.slice( start, all[ number + 1 ] ), realPositions.slice( start, all[ number + 1 ] ), timeline );

		cuts.forEach( cut => setApart.add( start + cut ) );

		return cuts.length ? cuts.map( cut => start + cut ) : start;
	} );

	const segments = starts.map( ( start, number ): Segment => {
		const end = starts[ number + 1 ] ?? real.length;
		const own = real.slice( start, end );
		const following = real[ end ] ?? list.length;

		// A block that is in no version may end here too.
		const markedEnd = list.slice( own.at( -1 ), following ).map( piece => pieces.breaks.get( piece ) )
			.find( block => block && list[ own.at( -1 )! ].path.some( node => identityOf( node ) === identityOf( block ) ) );

		return {
			pieces: list.slice( own[ 0 ], own.at( -1 )! + 1 ),
			trailing: [],
			positions: timeline.map( version => own.map( index => positions[ index ][ version ] ).find( position => position ) ),
			leads: [],
			isClosed: timeline.map( () => true ),
			isSetApart: setApart.has( start ),
			markedEnd
		};
	} );

	// Where a join puts such white space inside a block, it separates words, so it stays at the end of that block.
	segments.forEach( ( _, number ) => {
		const end = starts[ number + 1 ] ?? real.length;

		for ( let index = real[ end - 1 ] + 1; index < ( real[ end ] ?? list.length ); index++ ) {
			const version = positions[ index ].findIndex( position => position );
			const host = version < 0 ? undefined : segments.findLast( ( segment, other ) => other <= number && segment.positions[ version ] );

			if ( host && host.positions[ version ]!.line === positions[ index ][ version ]!.line ) {
				host.trailing.push( list[ index ] );
			}
		}
	} );

	timeline.map( version => findBreaks( segments, timeline, version ) );

	return segments;
}

function findStarts( pieces: Array<Piece>, positions: Array<Array<Position | undefined>>, timeline: Timeline ): Array<number> {
	const isStart = pieces.map( ( piece, index ) => !index || standApart( pieces[ index - 1 ], piece ) );
	const gaps: Array<[number, number]> = [];

	timeline.map( version => {
		let previous = -1;

		positions.forEach( ( { [ version ]: position }, index ) => {
			if ( position && previous >= 0 && positions[ previous ][ version ]!.line !== position.line ) {
				gaps.push( [ previous + 1, index ] );
			}

			previous = position ? index : previous;
		} );
	} );

	// A break across pieces that its version lacks shares a cut with another version where it can.
	for ( const [ first, last ] of gaps.sort( ( a, b ) => a[ 1 ] - a[ 0 ] - ( b[ 1 ] - b[ 0 ] ) ) ) {
		if ( !isStart.slice( first, last + 1 ).includes( true ) ) {
			const blockStart = pieces.slice( first, last + 1 ).findIndex( piece => !piece.node );

			isStart[ blockStart < 0 ? last : first + blockStart ] = true;
		}
	}

	return isStart.flatMap( ( starts, index ) => starts ? [ index ] : [] );
}

/** The insertion and deletion of a block that is there in the given versions, oldest first. */
export function lifeOf( present: ReadonlyArray<number>, timeline: Timeline ): Array<Mark> {
	const [ first, last ] = [ present[ 0 ], present.at( -1 )! ];

	return [
		...first > 0 ? [ { type: 'insert', change: timeline.changeLeadingTo( first ) } as const ] : [],
		...last < timeline.newest ? [ { type: 'delete', change: timeline.changeLeadingTo( last + 1 ) } as const ] : []
	];
}

/**
 * An inserted or deleted block takes all its content with it, so it may hold only content of that change. Where the pieces of a
 * block would break this rule, gives the start of each run that comes and goes together; otherwise nothing.
 *
 * If change 1 deleted all of a paragraph's text and change 2 its tags, the result is an empty paragraph that 2 deletes, a break
 * that 1 inserts, and a block with the text, which 1 deletes.
 */
function startsByLife( pieces: Array<Piece>, positions: Array<Array<Position | undefined>>, timeline: Timeline ): Array<number> {
	const life = lifeOf( timeline.map( version => version ).filter( version => positions.some( own => own[ version ] ) ), timeline );
	const hasAll = ( piece: Piece, marks: ReadonlyArray<Mark> ): boolean => marks.every( mark => hasMark( piece.life, mark ) );

	if ( pieces.every( piece => !piece.node || isBlank( piece.node ) || hasAll( piece, life ) ) ) {
		return [];
	}

	const goTogether = ( a: Piece, b: Piece ): boolean => hasAll( a, b.life ) && hasAll( b, a.life );

	return pieces.flatMap( ( piece, index ) => index && goTogether( pieces[ index - 1 ], piece ) ? [] : index );
}

function findBreaks( segments: Array<Segment>, timeline: Timeline, version: number ): void {
	let previous = -1;

	segments.forEach( ( segment, index ) => {
		const position = segment.positions[ version ];

		if ( !position ) {
			return;
		}

		const before = segments[ previous ] as Segment | undefined;
		const continues = !!before && before.positions[ version ]!.line === position.line;
		const isJoined = !!before?.markedEnd && !timeline.exists( before.markedEnd.marks.filter( isBreakMark ), version );

		for ( const open of continues ? segments.slice( previous, index ) : [] ) {
			open.isClosed[ version ] = false;
		}

		segment.leads[ version ] = !continues && !isJoined;
		previous = index;
	} );
}
