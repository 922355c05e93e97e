import { differenceOf } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { isKept } from '../observe/align.js';
import type { ScopeEdit } from '../observe/find-edits.js';
import type { Item } from '../observe/flat-items.js';
import type { Journal } from '../observe/journal.js';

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

					const shared = Math.max( old[ 0 ], now[ 0 ] );
					const [ oldCount, count ] = shared <= Math.min( old[ 1 ], now[ 1 ] ) ? [ shared, shared ] : [ old[ 0 ], now[ 0 ] ];

					writer.setAttribute( attribute, count || null, table );
					delete before[ attribute ];
					Object.assign( before, differenceOf( { [ attribute ]: oldCount || null }, { [ attribute ]: count || null } ) );
				}
			}

			formats[ Object.keys( before ).length ? 'set' : 'delete' ]( step, before );
		}
	}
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
