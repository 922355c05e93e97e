import {
	PART, element, findElement, isBlank, isElement, text, walk, withChildren, type Change, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { withAttributes } from '../../declarations.js';
import { isMarkup, type Item, type Markup } from '../markup.js';
import { GCT } from '../names.js';
import { OPERATION, entryIdOf, isGroup, referenceOf } from '../read/transactions.js';
import type { ListPlace } from '../read/tree-reader.js';
import type { Speller } from './speller.js';

function isListPlace( node: Node ): node is ListPlace {
	return 'list' in node;
}

/**
 * Puts the list of the pending transactions where the source had it, without the entries of those that are decided.
 *
 * @param isOptional No list is added where the source had none.
 */
export function withTransactionList(
	content: ReadonlyArray<Node>,
	changes: ReadonlyArray<Change>,
	speller: Speller,
	isOptional: boolean
): ReadonlyArray<Node> {
	const pending = new Set( changes.map( change => change.id ) );
	const listed = new Set<string | undefined>();
	const lists = new Map<Node, ElementNode>();

	walk( content, node => {
		if ( isListPlace( node ) ) {
			lists.set( node, pruned( node.list, pending, listed ) );
		}
	} );

	const added = entriesFor( changes.filter( change => !listed.has( change.id ) ), pending, speller );
	const [ first ] = lists;

	if ( first ) {
		lists.set( first[ 0 ], withChildren( first[ 1 ], [ ...added, ...first[ 1 ].children ] ) );

		return replaced( content, lists );
	}

	if ( isOptional ) {
		return content;
	}

	const list = speller.marker( 'tracked-changes', {}, added );
	const top = content.filter( isElement )[ 0 ]?.name === PART ? content.filter( isElement )[ 0 ].children : content;
	const roots = top.filter( node => !isBlank( node ) );
	const isLasting = ( node: Node ): node is ElementNode => isElement( node ) && !speller.isTracked( node );
	const host = findElement( top, node => node.name === 'office:text' ) ??
		( roots.length === 1 && isLasting( roots[ 0 ] ) ? roots[ 0 ] : undefined );

	if ( host ) {
		return replaced( content, new Map( [ [ host, withChildren( host, [ list, ...host.children ] ) ] ] ) );
	}

	const index = content.findIndex( node => !isBlank( node ) );

	return [ ...content.slice( 0, index ), list, ...content.slice( index ) ];
}

function replaced( nodes: ReadonlyArray<Node>, replacements: ReadonlyMap<Node, Node> ): Array<Node> {
	return nodes.map( node => replacements.get( node ) ??
		( isElement( node ) ? withChildren( node, replaced( node.children, replacements ) ) : node ) );
}

/** @param listed Gets the ids of the entries that stay. */
function pruned( list: Markup, pending: ReadonlySet<string>, listed: Set<string | undefined> ): ElementNode {
	// An entry that goes takes its indentation with it.
	const filtered = ( { node, children }: Markup, keep: ( child: Markup ) => ElementNode | undefined ): ElementNode => {
		const kept = children.map( ( child: Item ) => isMarkup( child ) ? keep( child ) : child );

		return withChildren( node, kept.flatMap(
			( child, index ) => !child || child.type === 'text' && index + 1 < kept.length && !kept[ index + 1 ] ? [] : child
		) );
	};

	return filtered( list, entry => {
		const id = entryIdOf( entry );
		let hasMembers = false;

		const keepListed = ( reference: Markup ): ElementNode | undefined => {
			hasMembers ||= listed.has( referenceOf( reference ) );

			return listed.has( referenceOf( reference ) ) ? reference.node : undefined;
		};

		const node = filtered( entry, part => part.local === 'change-references' ? filtered( part, keepListed ) : part.node );

		if ( isGroup( entry ) ? hasMembers : pending.has( id! ) && !listed.has( id ) ) {
			listed.add( id ?? '' );

			return node;
		}
	} );
}

function entriesFor( changes: ReadonlyArray<Change>, pending: ReadonlySet<string>, speller: Speller ): Array<ElementNode> {
	const field = ( name: string, value: string | undefined ): Array<Node> => value ? [ element( name, {}, [ text( value ) ] ) ] : [];

	const transactions = changes.map( ( { id, author, time, description, data } ) => {
		const fields = [ ...field( 'dc:creator', author ), ...field( 'dc:date', time ) ];

		return speller.marker( 'change-transaction', { 'change-id': id, 'edit-operation': data?.[ OPERATION ] }, [
			withAttributes( speller.marker( 'change-info', {}, fields ), fields.length ? { 'xmlns:dc': GCT.dc } : {} ),
			...field( speller.marker( 'change-log' ).name, description === data?.[ OPERATION ] ? undefined : description )
		] );
	} );

	const stacks = changes.flatMap( ( { id, waitsFor = [] } ) => waitsFor.filter( later => pending.has( later ) ).map( later =>
		speller.marker( 'change-transaction-stack', { 'change-group-id': speller.newId( 'stack' ) }, [
			speller.marker( 'change-references', {}, [ id, later ].map( member => speller.marker( 'change-ref', { 'change-idref': member } ) ) )
		] ) ) );

	return [ ...transactions, ...stacks ];
}
