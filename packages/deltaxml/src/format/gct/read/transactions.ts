import { textOf, toIsoTime, type ChangeInit } from '@ckeditor5-redline/document';
import { childrenNamed, deltaOf, isMarkup, walkMarkup, type Markup } from '../markup.js';
import type { Report } from './report.js';

type Transaction = { -readonly [ Key in keyof ChangeInit ]: ChangeInit[ Key ] };

export const OPERATION = 'gct-edit-operation';

/** The id of a transaction or of a group of them. */
export function entryIdOf( entry: Markup ): string | undefined {
	return deltaOf( entry, 'change-id' ) ?? deltaOf( entry, 'change-group-id' );
}

export function isGroup( { local }: Markup ): boolean {
	return local === 'change-transaction-set' || local === 'change-transaction-stack';
}

export function referenceOf( reference: Markup ): string | undefined {
	return deltaOf( reference, 'change-idref' ) ?? deltaOf( reference, 'change-group-idref' );
}

/** The transactions of `delta:tracked-changes` elements, and the order that their stacks demand. */
export class TransactionList {
	/** Oldest first. */
	public readonly transactions = new Map<string, Transaction>();

	/** The transactions that each group holds, however deep. */
	private readonly groups = new Map<string | undefined, Array<string>>();

	/** For each stack, the transactions of each member. */
	private readonly stacks: Array<Array<Array<string>>> = [];

	constructor( lists: ReadonlyArray<Markup>, private readonly report: Report ) {
		for ( const entry of lists.flatMap( list => list.children.filter( isMarkup ) ) ) {
			const id = entryIdOf( entry );

			if ( id !== undefined && ( this.transactions.has( id ) || this.groups.has( id ) ) ) {
				report.warn( entry, `The id "${ id }" is declared twice. The first declaration counts.`, id );
			} else if ( isGroup( entry ) ) {
				this.addGroup( id, entry );
			} else if ( id === undefined ) {
				report.warn( entry, `<${ entry.node.name }> in the list of transactions has no id, and is left out.` );
			} else {
				this.transactions.set( id, { id, ...this.detailsOf( entry ) } );
			}
		}
	}

	/** What each change waits for: the next member of each of its stacks that is pending at all. */
	public waits( isPending: ( id: string ) => boolean ): Map<string, Array<string>> {
		const waits = new Map<string, Array<string>>();

		for ( const stack of this.stacks ) {
			stack.map( member => member.filter( isPending ) ).filter( member => member.length ).forEach( ( member, index, members ) => {
				member.forEach( id => waits.set( id, [ ...new Set( [ ...waits.get( id ) ?? [], ...members[ index + 1 ] ?? [] ] ) ] ) );
			} );
		}

		return waits;
	}

	private addGroup( id: string | undefined, group: Markup ): void {
		const { author, time, description } = this.detailsOf( group );

		const members = childrenNamed( group, 'change-references' ).flatMap( list => list.children.filter( isMarkup ) ).map( reference => {
			const target = referenceOf( reference ) ?? '';
			const member = this.transactions.has( target ) ? [ target ] : this.groups.get( target );

			if ( !member ) {
				this.report.warn( reference, `The group "${ id }" refers to "${ target }", which is not declared before it.`, target );
			}

			return member ?? [];
		} );

		this.groups.set( id, [ ...new Set( members.flat() ) ] );

		for ( const transaction of this.groups.get( id )!.map( member => this.transactions.get( member )! ) ) {
			transaction.author ??= author;
			transaction.time ??= time;
			transaction.description ??= description;
		}

		if ( group.local === 'change-transaction-stack' ) {
			this.stacks.push( members );
		}
	}

	private detailsOf( entry: Markup ): Omit<ChangeInit, 'id'> {
		const fields = new Map<string, string | undefined>();

		walkMarkup( entry.children, ( { local, node } ) => {
			if ( local === 'creator' || local === 'date' || local === 'change-log' ) {
				fields.set( local, fields.get( local ) ?? ( textOf( node.children ).trim() || undefined ) );
			}
		} );

		const operation = deltaOf( entry, 'edit-operation' );
		const time = toIsoTime( fields.get( 'date' ) );

		if ( fields.get( 'date' ) && !time ) {
			this.report.warn( entry, `The date "${ fields.get( 'date' ) }" is not ISO 8601, so the change has no time.`, entryIdOf( entry ) );
		}

		return {
			author: fields.get( 'creator' ),
			time,
			description: fields.get( 'change-log' ) ?? operation,
			...operation !== undefined && { data: { [ OPERATION ]: operation } }
		};
	}
}
