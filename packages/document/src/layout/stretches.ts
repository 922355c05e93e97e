import { hasMark } from '../marks.js';
import { isBlank } from '../nodes.js';
import { standApart, type Piece, type Pieces } from './pieces.js';
import { Timeline, type ChangeOrder } from './timeline.js';

/**
 * Cuts the pieces into stretches that no version joins. Laying out looks at every piece in every version, so it stays linear only if
 * each stretch has a timeline of its own changes.
 */
export function toStretches( pieces: Pieces, order: ChangeOrder ): Array<Array<Piece>> {
	const { list } = pieces;
	const reach = reachOf( pieces, order );
	const stretches: Array<Array<Piece>> = [];
	let end = -1;
	let previous: Piece | undefined;

	const coexist = ( a: Piece, b: Piece ): boolean => {
		const life = [ ...a.life, ...b.life ];
		const timeline = new Timeline( life, order );

		return timeline.map( version => timeline.exists( life, version ) ).includes( true );
	};

	list.forEach( ( piece, index ) => {
		// An old and a new block that never meet may yet be laid out as one.
		if ( !index || index > end && previous && isSolid( piece ) && ( standApart( previous, piece ) || coexist( previous, piece ) ) ) {
			stretches.push( [] );
		}

		stretches.at( -1 )!.push( piece );
		end = Math.max( end, reach[ index ] );
		previous = isSolid( piece ) ? piece : previous;
	} );

	return stretches;
}

/** For each piece, the index of the last one that may follow it in its line, or that its marked break may decide the tags of. */
function reachOf( pieces: Pieces, order: ChangeOrder ): Array<number> {
	const { list } = pieces;
	const reach = list.map( ( _, index ) => index );
	const lastInLine = new Map<unknown, number>();
	let openBreaks: Array<number> = [];

	list.forEach( ( piece, index ) => {
		const timeline = new Timeline( pieces.marksAround( piece ), order );
		const positions = timeline.map( version => pieces.positionOf( piece, timeline, version ) ).filter( position => !!position );
		const lines = new Set( positions.map( position => position.line ) );

		for ( const line of lines ) {
			reach[ lastInLine.get( line ) ?? index ] = index;
		}

		if ( openBreaks.length && pieces.hasChangingTags( piece ) ) {
			reach[ openBreaks[ 0 ] ] = index;
		}

		// Nothing reaches past a piece that is always there when it is.
		if ( isSolid( piece ) ) {
			openBreaks = openBreaks.filter( open => !piece.life.every( mark => hasMark( list[ open ].life, mark ) ) );

			if ( !piece.life.length ) {
				lastInLine.clear();
			}
		}

		lines.forEach( line => lastInLine.set( line, index ) );
		openBreaks.push( ...pieces.breaks.has( piece ) ? [ index ] : [] );
	} );

	return reach;
}

function isSolid( piece: Piece ): boolean {
	return !piece.node || !isBlank( piece.node );
}
