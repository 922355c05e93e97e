import {
	ATTRIBUTE, FILLER, MARKED_BREAK, NAME, attributesFrom, encodeMarks, plainAttributes, restoreElement, setMarks, type ModelMark
} from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelPosition, ModelWriter } from 'ckeditor5';
import type { Caret } from './caret.js';
import { isLetter, type Journal, type Token } from '../observe/journal.js';
import type { Context, Entry } from '../plan/plan.js';
import { isSame, markInside } from './write-marks.js';

/** Puts the removed items of a scope back among the others. It works from the end, so that earlier offsets stay right. */
export class Restorer {
	/** The element of each start and box. */
	public readonly elements = new Map<Entry, ModelElement>();

	constructor(
		private readonly writer: ModelWriter,
		private readonly scope: ModelElement,
		private readonly entries: ReadonlyArray<Entry>,
		private readonly context: Context,
		private readonly caret: Caret
	) {}

	public restore(): void {
		const { entries } = this;

		for ( let end = entries.length; end > 0; ) {
			let start = end;

			while ( entries[ start - 1 ]?.fate === 'removed' ) {
				start--;
			}

			if ( start < end ) {
				this.restoreRun( entries.slice( start, end ), entries[ start - 1 ] );
			} else if ( entries[ --start ].item.kind !== 'inline' ) {
				this.elements.set( entries[ start ], entries[ start ].item.token as ModelElement );
			}

			end = start;
		}
	}

	private restoreRun( run: ReadonlyArray<Entry>, left: Entry | undefined ): void {
		const { writer, scope } = this;
		const origin = this.positionAfter( left );
		const isInLine = writer.model.schema.checkChild( origin, '$text' );
		const { parent: line, offset } = origin;
		const touchesLine = run[ 0 ].item.kind === 'inline' || run[ 0 ].lead.length > 0;
		const settleCaret = touchesLine && this.caret.isAt( origin ) ? this.caret.hold() : undefined;
		const first = run.findIndex( entry => entry.item.kind !== 'inline' );
		const lastStart = run.findLastIndex( entry => entry.item.kind === 'start' );
		const leading = first < 0 ? run : run.slice( 0, first );
		let end = this.insertInline( leading, origin );
		let previous = isInLine && origin.parent !== scope ? origin.parent as ModelElement : left?.item.token as ModelElement | undefined;

		// The rest of the line belongs in the last of the removed blocks.
		const rest = first >= 0 && isInLine && !end.isAtEnd ? writer.split( end ).range.end.parent as ModelElement : undefined;

		run.forEach( ( entry, index ) => {
			if ( entry.item.kind === 'inline' ) {
				return;
			}

			const element = this.placeBlock( entry, previous, index === lastStart ? rest : undefined );

			if ( entry.item.kind === 'start' ) {
				const next = run.findIndex( ( other, position ) => position > index && other.item.kind !== 'inline' );

				const last = this.insertInline( run.slice( index + 1, next < 0 ? undefined : next ), writer.createPositionAt( element, 0 ) );

				// The caret must not end up in a block that is deleted whole.
				end = entry.marks.some( mark => mark.type === 'delete' ) && element !== rest ? end : last;
			}

			this.elements.set( entry, previous = element );
		} );

		settleCaret?.( writer, writer.createPositionAt( line, offset ), end, left?.fate === 'added' );
	}

	private positionAfter( left: Entry | undefined ): ModelPosition {
		if ( !left ) {
			return this.writer.createPositionAt( this.scope, 0 );
		}

		const { kind, token, parent, offset } = left.item;

		if ( kind === 'inline' ) {
			return this.writer.createPositionAt( parent, offset + 1 );
		}

		return kind === 'start' ? this.writer.createPositionAt( token as ModelElement, 0 ) : this.writer.createPositionAfter( token as ModelElement );
	}

	/** @param existing An element in the document that is to become this block. */
	private placeBlock( entry: Entry, previous: ModelElement | undefined, existing: ModelElement | undefined ): ModelElement {
		const { writer, context: { editor, journal } } = this;
		const { item, marks } = entry;
		const properties = entry.properties!;
		const element = existing ?? ( item.kind === 'box' ?
				rebuild( writer, journal, item.token as ModelElement ) :
				writer.createElement( properties[ NAME ] as string, attributesFrom( properties ) ) );

		if ( item.kind === 'box' ) {
			setMarks( writer, element, marks );
			markInside( writer, element, marks );
		}

		if ( !existing ) {
			writer.insert( element, previous ? writer.createPositionAfter( previous ) : writer.createPositionAt( this.scope, 0 ) );
		}

		const cleared = Object.fromEntries( Object.keys( plainAttributes( element ) ).map( key => [ key, null ] ) );

		restoreElement( editor, writer, element, { ...cleared, ...properties } );

		return element;
	}

	/** @returns The position after what was inserted. */
	private insertInline( entries: ReadonlyArray<Entry>, position: ModelPosition ): ModelPosition {
		const { writer, context: { journal } } = this;
		const fragment = writer.createDocumentFragment();

		for ( const node of build( writer, journal, entries.map( entry => entry.item.token ), entries.map( entry => entry.marks ) ) ) {
			writer.append( node, fragment );
		}

		// An empty insertion would confuse undo.
		if ( !fragment.isEmpty ) {
			writer.insert( fragment, position );
		}

		return writer.createPositionAt( position.parent, position.offset + entries.length );
	}
}

/** A copy of an element as it was before the edit. */
function rebuild( writer: ModelWriter, journal: Journal, element: ModelElement ): ModelElement {
	const state = journal.stateBefore( element );
	const copy = writer.createElement( state.name!, [ ...state.getAttributes() ].filter( ( [ key ] ) => !key.startsWith( 'selection:' ) ) );
	const tokens = journal.tokensBefore( element ).filter( token => isLetter( token ) || !journal.stateBefore( token ).getAttribute( FILLER ) );

	build( writer, journal, tokens ).forEach( child => writer.append( child, copy ) );

	return copy;
}

/** @param marks For each token, the marks to give it in place of those that it had. */
function build(
	writer: ModelWriter, journal: Journal, tokens: ReadonlyArray<Token>, marks?: ReadonlyArray<ReadonlyArray<ModelMark>>
): Array<ModelNode> {
	const nodes: Array<ModelNode> = [];

	for ( let start = 0, end = 1; start < tokens.length; start = end++ ) {
		const token = tokens[ start ];
		const own = marks ? [ [ ATTRIBUTE, encodeMarks( marks[ start ] ) ] as [ string, unknown ] ] : [];

		if ( !isLetter( token ) ) {
			const copy = rebuild( writer, journal, token );
			const node = marks && copy.name === 'softBreak' ? writer.createElement( MARKED_BREAK, copy.getAttributes() ) : copy;

			writer.setAttributes( Object.fromEntries( own ), node );
			markInside( writer, node, marks?.[ start ] ?? [] );
			nodes.push( node );
			continue;
		}

		let data = token.unit;

		for ( let next = tokens[ end ]; next && isLetter( next ) && next.before === token.before; next = tokens[ ++end ] ) {
			if ( marks && !isSame( marks[ end ], marks[ start ] ) ) {
				break;
			}

			data += next.unit;
		}

		nodes.push( writer.createText( data, [ ...token.before!.getAttributes(), ...own ] ) );
	}

	return nodes;
}
