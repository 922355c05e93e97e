import { ATTRIBUTE, FILLER, decodeMarks, isBreakMark, isContainer, isTextBlock, type ModelMark } from '@ckeditor5-redline/core';
import type { ModelElement, ModelSchema } from 'ckeditor5';
import { isLetter, type Journal, type State, type Token } from './journal.js';

/**
 * The content of a root, cell or widget is compared as a flat list.
 *
 * - `start`: a text block begins. It stands for the break before that block, and holds the block's properties.
 * - `inline`: a letter or an inline element.
 * - `box`: anything else, such as a table, a row or a cell.
 */
export interface Item {
	readonly kind: 'start' | 'inline' | 'box';
	readonly token: Token;

	/** The element that holds it, and its offset there. */
	readonly parent: ModelElement;
	readonly offset: number;

	/** For a start or a box: the block quotes and the like around it. */
	readonly containers: ReadonlyArray<ModelElement>;

	/** For a start in the old list: the break marks of the text block before it. */
	readonly lead: ReadonlyArray<ModelMark>;
}

export interface Stretch {
	readonly before: Array<Item>;
	readonly after: Array<Item>;

	/** The break marks after the last text block, as they were. */
	readonly trailing: ReadonlyArray<ModelMark>;
}

const NONE: ReadonlyArray<never> = [];

/** The marks that an item had before the edit, without those of the break after it. */
export function marksBefore( journal: Journal, { token }: Pick<Item, 'token'> ): ReadonlyArray<ModelMark> {
	const marks = decodeMarks( pastOf( journal, token )?.getAttribute( ATTRIBUTE ) );

	return marks.some( isBreakMark ) ? marks.filter( mark => !isBreakMark( mark ) ) : marks;
}

export function pastOf( journal: Journal, token: Token ): State | undefined {
	return isLetter( token ) ? token.before : journal.stateBefore( token );
}

/** The part of an element's content that changed, with an untouched text block on each side where there is one. */
export function changedStretch( schema: ModelSchema, journal: Journal, scope: ModelElement ): Stretch {
	const [ old, now ] = [ journal.tokensBefore( scope ), journal.tokensNow( scope ) ];
	const isUntouched = ( a: Token, b: Token ): boolean => a === b && !isLetter( a ) && !journal.hasChanged( a );
	const shortest = Math.min( old.length, now.length );
	let [ head, tail ] = [ 0, 0 ];

	// A table's rows are compared as a whole, since its headings and columns are told from all of them.
	for ( let index = 0; index < shortest && isUntouched( old[ index ], now[ index ] ); index++ ) {
		head = isTextBlock( schema, now[ index ] as ModelElement ) ? index : head;
	}

	for ( let count = 1; head + count < shortest && isUntouched( old.at( -count )!, now.at( -count )! ); count++ ) {
		tail = isTextBlock( schema, now.at( -count ) as ModelElement ) ? count - 1 : tail;
	}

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

		for ( let offset = start; offset < ( end ?? tokens.length ); offset++ ) {
			const token = tokens[ offset ];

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
