import { isBlock, roleOf } from '../html-structure.js';
import { nestBlocks, type Leaf } from '../leaves.js';
import { formatMark, hasMark, isBreakMark, mergeMarks, withMarks, type Mark } from '../marks.js';
import { LINE, element, samePath, type ElementNode, type Node, type Tag } from '../nodes.js';
import { Pieces, blockAround, identityOf, type Piece } from './pieces.js';
import { lifeOf, toSegments, type Segment } from './segments.js';
import { toStretches } from './stretches.js';
import { Timeline, type ChangeOrder } from './timeline.js';

/**
 * Turns blocks whose old and new tags overlap into plain blocks: one for each stretch of content that no version
 * divides. What the tags did becomes break marks between those blocks, and `format` and `place` marks on them.
 */
export function layOutBlocks( nodes: ReadonlyArray<Node>, order: ChangeOrder, newKey: () => string ): ReadonlyArray<Node> {
	const pieces = new Pieces( nodes, order );
	const keys: Keys = new Map();
	const shown = new Map<string | undefined, ElementNode>();

	// All keys come first, since a `place` mark may name a container of a later stretch.
	const stretches = toStretches( pieces, order ).map( stretch => {
		const timeline = new Timeline( stretch.flatMap( piece => pieces.marksAround( piece ) ), order );
		const segments = toSegments( stretch, pieces, timeline );

		addContainerKeys( segments, timeline, keys, newKey );

		return { segments, timeline };
	} );

	return nestBlocks( stretches.flatMap( ( { segments, timeline } ) => {
		return segments.flatMap( ( segment ): Array<Leaf> => {
			const { block, path } = toBlock( segment, timeline, keys );
			const containers = path.map( tag => shown.get( tag.key ) ?? shown.set( tag.key, { ...element( tag.name ), ...tag } ).get( tag.key )! );
			const [ own = [], ...extra ] = roleOf( block ) === 'text' ? breakMarks( segment, timeline ) : [];

			return [ { ...block, marks: [ ...block.marks, ...own ] }, ...extra.map( more => element( 'p', {}, [], more ) ) ]
				.map( node => ( { node, path: containers } ) );
		} );
	} ) );
}

/** The new key of each container, by its identity. */
type Keys = Map<ElementNode | string, string>;

/** An old and a new container of one name that begin at the same place get one key, and so count as the same. */
function addContainerKeys( segments: ReadonlyArray<Segment>, timeline: Timeline, keys: Keys, newKey: () => string ): void {
	const keysByStart = new Map<string, string>();

	timeline.map( version => {
		const taken = new Set<string | undefined>(
			segments.flatMap( ( { positions } ) => positions[ version ]?.containers.map( node => keys.get( identityOf( node ) ) ) ?? [] )
		);

		segments.forEach( ( segment, index ) => segment.positions[ version ]?.containers.forEach( ( container, depth ) => {
			const start = `${ index } ${ depth } ${ container.name }`;

			if ( !keys.has( identityOf( container ) ) ) {
				const inherited = keysByStart.get( start );
				const key = inherited === undefined || taken.has( inherited ) ? newKey() : inherited;

				keys.set( identityOf( container ), key );
				keysByStart.set( start, key );
			}
		} ) );
	} );
}

function toBlock( segment: Segment, timeline: Timeline, keys: Keys ): { block: Node; path: Array<Tag> } {
	const present = timeline.map( version => version ).filter( version => segment.positions[ version ] );
	const leading = present.filter( version => segment.leads[ version ] );
	const own = leading.length ? leading : present.slice( -1 );

	// A list changes its type with all its items, also those that came later or went earlier.
	const versions = timeline.map( version => version ).filter( version => version < own[ 0 ] || version > own.at( -1 )! || own.includes( version ) );
	const life = lifeOf( present, timeline );
	const history: Array<Mark> = [];
	const [ first ] = segment.pieces;

	const states = versions.map( version => {
		const nearest = Math.min( Math.max( version, own[ 0 ] ), own.at( -1 )! );
		const { containers } = segment.positions[ nearest ]!;

		// Content that was set apart from its tags still follows them, in case it outlives its own change.
		const tagVersion = segment.isSetApart && first.node ? version : nearest;
		const block = tagVersion === nearest ? segment.positions[ nearest ]!.block : blockAround( first, timeline, tagVersion );
		const { name, attributes } = block ? timeline.tagAt( block, tagVersion ) : element( LINE );
		const path = containers.map( container => ( { ...timeline.tagAt( container, version ), key: keys.get( identityOf( container ) ) } ) );

		return { tag: { name, attributes }, path, block };
	} );

	states.slice( 1 ).forEach( ( state, index ) => {
		const change = timeline.changeLeadingTo( versions[ index + 1 ] );
		const format = formatMark( change, states[ index ].tag, state.tag );

		history.push( ...format ? [ format ] : [] );
		history.push( ...samePath( states[ index ].path, state.path ) ? [] : [ { type: 'place', change, path: states[ index ].path } as const ] );
	} );

	const { tag, path, block } = states.at( -1 )!;

	if ( first.node && isBlock( first.node ) ) {
		return { block: withMarks( first.node, [ ...life, ...marksBeside( first, life ), ...history ] ), path };
	}

	const children = [ ...segment.pieces, ...segment.trailing ]
		.flatMap( piece => piece.node ? withMarks( piece.node, marksBeside( piece, life ) ) : [] );

	const notes = first.path.flatMap( node => node.marks.filter( mark => mark.type === 'note' ) );
	const rekey = ( old: Tag ): Tag => keys.has( old.key! ) ? { ...old, key: keys.get( old.key! ) } : old;
	const places = block?.marks.filter( mark => mark.type === 'place' ).map( mark => ( { ...mark, path: mark.path.map( rekey ) } ) ) ?? [];
	const marks = [ ...life, ...mergeMarks( notes, mergeMarks( places, history ) ) ];

	return { block: { ...element( tag.name, tag.attributes, children, marks ), source: block?.source }, path };
}

/** The insertions and deletions of a piece, other than those of its block. */
function marksBeside( piece: Piece, life: ReadonlyArray<Mark> ): Array<Mark> {
	return piece.life.filter( ( mark, index ) => !hasMark( life, mark ) && !hasMark( piece.life.slice( 0, index ), mark ) )
		.map( ( { type, change } ) => ( { type, change } as Mark ) );
}

/** The marks of the break after a segment. A break that goes and comes again needs one set for each time that it is there. */
function breakMarks( { isClosed, markedEnd, positions }: Segment, timeline: Timeline ): Array<Array<Mark>> {
	const lives: Array<Array<Mark>> = [ [] ];
	const versions = timeline.map( version => version ).filter( version => !timeline.isInterim( version ) );

	for ( const [ previous, version ] of versions.slice( 1 ).entries() ) {
		// A segment that is born open and closed later had no break to lose at its birth.
		const isBornOpen = !isClosed[ version ] && versions.find( other => positions[ other ] ) === version &&
			versions.some( later => isClosed[ later ] && later > version && positions[ later ] );

		if ( isClosed[ version ] !== isClosed[ versions[ previous ] ] && !isBornOpen ) {
			if ( lives.at( -1 )!.some( mark => mark.type === 'join' ) ) {
				lives.push( [] );
			}

			lives.at( -1 )!.push( { type: isClosed[ version ] ? 'split' : 'join', change: timeline.changeLeadingTo( version ) } );
		}
	}

	lives[ 0 ] = [ ...mergeMarks( markedEnd?.marks.filter( isBreakMark ) ?? [], lives[ 0 ] ) ];

	return lives;
}
