import { ATTRIBUTE, HEADING_COUNTS, decodeMarks, differenceOf, encodeMarks, setMarks, sizeOf } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { isKept } from '../observe/align.js';
import type { ScopeEdit } from '../observe/find-edits.js';
import type { Item } from '../observe/flat-items.js';
import type { Journal } from '../observe/journal.js';
import type { GridEdit, Lines } from './table-lines.js';

/** A row or a column among the old and new ones side by side, and whether each version has it. */
type Slot = readonly [ inOld: boolean, inNew: boolean ];

/**
 * A table counts its heading and footer rows and its heading columns. With deleted ones put back, the counts are others
 * than the edit left, and a count that changed only because a heading came or went is no format change.
 *
 * @param returns Whether a removed row or cell will be put back.
 */
export function recountHeadings(
	writer: ModelWriter, edits: ReadonlyArray<ScopeEdit>, journal: Journal, returns: ( item: Item ) => boolean
): void {
	const editOf = new Map( edits.map( edit => [ edit.scope, edit ] ) );

	const slotsOf = ( scope: ModelElement | undefined, name: string ): Array<Slot> => {
		const repeat = ( { token }: Item, slot: Slot ): Array<Slot> => ( token as ModelElement ).name !== name ? [] :
				Array( Number( ( token as ModelElement ).getAttribute( 'colspan' ) ?? 1 ) ).fill( slot );

		return editOf.get( scope! )?.steps.flatMap( step => isKept( step ) ? repeat( step.now, [ true, true ] ) : [
			...step.removed.flatMap( item => repeat( item, [ true, false ] ).map( slot => returns( item ) ? slot : GONE ) ),
			...step.added.flatMap( item => repeat( item, [ false, true ] ) )
		] ) ?? [];
	};

	for ( const { steps, formats } of edits ) {
		for ( const step of steps.filter( isKept ).filter( ( { now } ) => ( now.token as ModelElement ).name === 'table' ) ) {
			const table = step.now.token as ModelElement;
			const rows = slotsOf( table, 'tableRow' );
			const before = { ...formats.get( step ) };

			for ( const [ attribute, slots ] of [
				[ 'headingRows', rows ],
				[ 'footerRows', [ ...rows ].reverse() ],
				[ 'headingColumns', slotsOf( table.getChild( 0 ) as ModelElement, 'tableCell' ) ]
			] as const ) {
				if ( slots.some( ( [ inOld, inNew ] ) => !inOld || !inNew ) ) {
					const [ old, now ] = [ journal.stateBefore( table ), table ].map( ( state, version ) =>
						rangeOf( slots, version, Number( state.getAttribute( attribute ) ?? 0 ) ) );

					const [ oldCount, count ] = agree( old, now );

					writer.setAttribute( attribute, count || null, table );
					delete before[ attribute ];
					Object.assign( before, differenceOf( { [ attribute ]: oldCount || null }, { [ attribute ]: count || null } ) );
				}
			}

			formats[ Object.keys( before ).length ? 'set' : 'delete' ]( step, before );
		}
	}
}

/**
 * The counts of a table whose lines are known. They are those of the table as it was and as it is, and the ones that its format
 * marks hold, each as a number of all the lines.
 */
export function countHeadings( { table, past, old: oldGrid }: GridEdit, lines: Lines ): Array<HeadingCount> {
	return HEADING_COUNTS.map( ( { attribute, axis, isFromEnd } ) => {
		const all = lines[ axis ];
		const nowSize = all.filter( line => line.now !== undefined ).length;

		// A line that was split off another, or that merges have left idle, is on the same side as that one.
		const indexesOf = ( version: 'old' | 'now' ): Array<number | undefined> => all.map( ( line, index ) => version === 'now' ?
				( line.leader ?? line ).now :
			line.fate === 'split' ? all.slice( 0, index ).findLast( other => other.old !== undefined )?.old : line.old );

		// The least and the greatest number of lines that hold exactly the counted ones of a version.
		const rangeFor = ( version: 'old' | 'now', count: unknown ): [ number, number ] => {
			const size = version === 'old' ? sizeOf( oldGrid, axis ) : nowSize;
			const distances = indexesOf( version ).map( index => isFromEnd ? size - 1 - index! : index! );
			const inOrder = isFromEnd ? distances.reverse() : distances;
			const end = inOrder.findIndex( distance => distance >= Number( count ?? 0 ) );

			return [ inOrder.findLastIndex( distance => distance < Number( count ?? 0 ) ) + 1, end < 0 ? all.length : end ];
		};

		const [ old, now ] = agree( rangeFor( 'old', past.attributeOf( table, attribute ) ), rangeFor( 'now', table.getAttribute( attribute ) ) );

		return { attribute, old, now, older: count => rangeFor( 'old', count )[ 0 ] };
	} );
}

export interface HeadingCount {
	readonly attribute: string;
	readonly old: number;
	readonly now: number;
	older( count: unknown ): number;
}

/** Sets the counts on the table, and in what the journal says that it was. */
export function setHeadings( writer: ModelWriter, journal: Journal, table: ModelElement, counts: ReadonlyArray<HeadingCount> ): void {
	let marks = decodeMarks( journal.stateBefore( table ).getAttribute( ATTRIBUTE ) );

	for ( const { attribute, old, now, older } of counts ) {
		marks = marks.map( mark => mark.type === 'format' && attribute in mark.before ?
				{ ...mark, before: { ...mark.before, [ attribute ]: older( mark.before[ attribute ] ) || null } } :
			mark );

		journal.amend( table, attribute, old || undefined );
		writer.setAttribute( attribute, now || null, table );
	}

	journal.amend( table, ATTRIBUTE, marks.length ? encodeMarks( marks ) : undefined );
	setMarks( writer, table, marks );
}

/** One count for both versions where their ranges allow it, since that is no change. */
function agree( old: [ number, number ], now: [ number, number ] ): [ number, number ] {
	const shared = Math.max( old[ 0 ], now[ 0 ] );

	return shared <= Math.min( old[ 1 ], now[ 1 ] ) ? [ shared, shared ] : [ old[ 0 ], now[ 0 ] ];
}

/** Was in the old version, and takes no room any more. */
const GONE: Slot = [ true, false ];

/** The least and the greatest number of slots that hold exactly the first `count` of a version. */
function rangeOf( slots: ReadonlyArray<Slot>, version: number, count: number ): [ number, number ] {
	let [ seen, position, least ] = [ 0, 0, 0 ];

	for ( const slot of slots ) {
		if ( slot[ version ] && seen++ === count ) {
			break;
		}

		position += Number( slot !== GONE );
		least = slot[ version ] ? position : least;
	}

	return [ least, position ];
}
