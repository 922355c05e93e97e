import { ATTRIBUTE, FILLER, decodeMarks, isBreakMark, isContainer, isMarkedAs, isTextBlock, type ModelMark } from '@ckeditor5-redline/core';
import type { ModelElement, ModelSchema } from 'ckeditor5';
import { sharedEnds } from './align.js';
import type { Item } from './flat-items.js';
import { isLetter, type Journal, type Token } from './journal.js';

export interface Stretch {
	readonly before: Array<Item>;
	readonly after: Array<Item>;

	/** The break marks after the last text block, as they were. */
	readonly trailing: ReadonlyArray<ModelMark>;
}

const NONE: ReadonlyArray<never> = [];

/** The part of an element's content that changed, with an untouched, live text block on each side where there is one. */
export function changedStretch( schema: ModelSchema, journal: Journal, scope: ModelElement ): Stretch {
	const [ old, now ] = [ journal.tokensBefore( scope ), journal.tokensNow( scope ) ];
	const isUntouched = ( a: Token, b: Token ): boolean => a === b && !isLetter( a ) && !journal.hasChanged( a );
	const isEdge = ( token: Token | undefined ): boolean => isTextBlock( schema, token as ModelElement ) &&
		!isMarkedAs( token as ModelElement, 'delete' ) && ( journal.isTyping || !isMarkedAs( token as ModelElement, 'insert' ) );

	const shortest = Math.min( old.length, now.length );
	let [ head, tail ] = [ 0, 0 ];

	while ( head < shortest && isUntouched( old[ head ], now[ head ] ) ) {
		head++;
	}

	// A table's rows are compared as a whole, since its headings and columns are told from all of them.
	head = Math.max( now.slice( 0, head ).findLastIndex( isEdge ), 0 );

	while ( head + tail + 1 < shortest && isUntouched( old.at( -1 - tail )!, now.at( -1 - tail )! ) ) {
		tail++;
	}

	while ( tail && !isEdge( now.at( -tail ) ) ) {
		tail--;
	}

	tail = Math.max( tail - 1, 0 );

	const before = new Flattener( schema, journal, true ).add( scope, NONE, head, old.length - tail );
	const after = new Flattener( schema, journal, false ).add( scope, NONE, head, now.length - tail );

	return { before: before.items, after: after.items, trailing: before.lead };
}

class Flattener {
	public readonly items: Array<Item> = [];
	public lead: ReadonlyArray<ModelMark> = NONE;

	constructor( private readonly schema: ModelSchema, private readonly journal: Journal, private readonly isOld: boolean ) {}

	public add( parent: ModelElement, containers: ReadonlyArray<ModelElement>, start: number = 0, end?: number ): this {
		const { schema, journal, items } = this;
		const tokens = this.isOld ? journal.tokensBefore( parent ) : journal.tokensNow( parent );
		const [ head, tail ] = journal.isTyping ? sharedEnds( journal.tokensBefore( parent ), journal.tokensNow( parent ) ) : [ 0, 0 ];

		for ( let offset = start; offset < ( end ?? tokens.length ); offset++ ) {
			const token = tokens[ offset ];
			const fromEnd = tokens.length - 1 - offset;

			// Typing bears only on the letters beside it, and a long paragraph should not slow it down.
			if ( offset && fromEnd && ( offset < head - 1 || fromEnd < tail - 1 ) && isLetter( token ) ) {
				continue;
			}

			if ( isLetter( token ) || schema.isInline( token ) ) {
				items.push( { kind: 'inline', token, parent, offset, containers: NONE, lead: NONE } );
				continue;
			}

			const state = this.isOld ? journal.stateBefore( token ) : token;

			if ( isTextBlock( schema, token ) ) {
				items.push( { kind: 'start', token, parent, offset, containers, lead: this.lead } );
				this.lead = decodeMarks( state.getAttribute( ATTRIBUTE ) ).filter( isBreakMark );
				this.add( token, containers );
			} else if ( isContainer( schema, token ) ) {
				this.add( token, [ ...containers, token ] );
			} else if ( !state.getAttribute( FILLER ) ) {
				items.push( { kind: 'box', token, parent, offset, containers, lead: NONE } );
			}
		}

		return this;
	}
}
