/*
 * Takes the marks of moved content through a paste. Features merge, split and restyle what is pasted, and the recorder takes it for
 * new, so it goes in without marks. They travel beside it, and are added once the insertion is recorded.
 */

import {
	ATTRIBUTE, CARRIED, KEY, PLACE, containersOf, decodeMarks, descendantsOf, encodeMarks, isBreakMark, isContentMark, isMarkedAs, isTextBlock,
	marksOf, mergeMarks, previousBlock, setMarks, type ModelMark, type Place
} from '@ckeditor5-redline/core';
import {
	uid, type ClipboardContentInsertionData, type Editor, type ModelDocumentFragment, type ModelElement, type ModelNode, type ModelSchema,
	type ModelWriter
} from 'ckeditor5';
import { nodesIn } from './move-source.js';

export class CarriedMarks {
	/**
	 * The marks of the outermost text blocks. Each holds those of the break before it, since the first block may be merged away.
	 * All other nodes may be copied on their way, and have their marks in the attribute `CARRIED`.
	 */
	private readonly lines = new Map<ModelElement, ReadonlyArray<ModelMark>>();

	/**
	 * Puts marked content in the place of what is about to be inserted. Gives nothing if it does not fit there.
	 *
	 * @param move The key of the move, whose own marks the recorder makes anew.
	 */
	public static load(
		editor: Editor, writer: ModelWriter, content: ModelDocumentFragment, data: ClipboardContentInsertionData, move: string | undefined
	): CarriedMarks | undefined {
		const { schema } = editor.model;
		const nodes = nodesIn( content );
		const marks = new Map( nodes.map( node => [ node, marksOf( node ).filter( mark => mark.change !== move ) ] ) );

		if ( !fits( editor, content, data ) ) {
			return;
		}

		adoptAttributes( writer, content, data.content );

		const carried = new CarriedMarks();
		const newId = newItemIds();
		const parts = nodes.map( node => ( { node, target: node.is( 'element' ) ? node : writer.createRangeOn( node ) } ) );
		let lead: ReadonlyArray<ModelMark> = [];

		for ( const { node, target } of parts ) {
			const own = marks.get( node )!.map( mark => withItemId( mark, newId ) );

			if ( node.is( 'element' ) && isTextBlock( schema, node ) && ( containersOf( schema, node )[ 0 ] ?? node ).parent === content ) {
				carried.lines.set( node, [ ...own.filter( mark => !isBreakMark( mark ) ), ...lead ] );
				lead = own.filter( isBreakMark );
			} else {
				writer.setAttribute( CARRIED, encodeMarks( own ), target );
			}

			writer.removeAttribute( ATTRIBUTE, target );
			writer.removeAttribute( KEY, target );

			if ( node.hasAttribute( 'listItemId' ) ) {
				writer.setAttribute( 'listItemId', newId( node.getAttribute( 'listItemId' ) ), node );
			}
		}

		data.content = content;

		return carried;
	}

	/** Adds the marks to the content that has arrived in the document. */
	public unload( writer: ModelWriter ): void {
		const { schema, document } = writer.model;
		const roots = document.getRoots();
		const lines = [ ...this.lines ].filter( ( [ block ] ) => roots.some( root => block.root === root ) );

		// Before any marks are added, the marks in the document tell what the insertion made of each block.
		for ( const [ block, marks ] of lines.filter( ( [ line ] ) => isNewBlock( schema, line ) ) ) {
			add( writer, block, block, marks.filter( mark => !isBreakMark( mark ) ) );
		}

		for ( const [ block, marks ] of lines ) {
			const previous = lineBefore( schema, block );

			if ( previous ) {
				add( writer, previous, previous, marks.filter( isBreakMark ) );
			}
		}

		roots.flatMap( root => [ ...descendantsOf( root ) ] ).filter( node => node.hasAttribute( CARRIED ) )
			.map( node => ( { node, target: node.is( 'element' ) ? node : writer.createRangeOn( node ) } ) )
			.forEach( ( { node, target } ) => {
				add( writer, node, target, decodeMarks( node.getAttribute( CARRIED ) ) );
				writer.removeAttribute( CARRIED, target );
			} );

		this.lines.clear();
		writer.removeSelectionAttribute( CARRIED );
	}
}

function add( writer: ModelWriter, node: ModelNode, target: Parameters<typeof setMarks>[ 1 ], marks: ReadonlyArray<ModelMark> ): void {
	setMarks( writer, target, mergeMarks( marks, marksOf( node ) ) );
}

/** The clipboard adds to some objects, such as the alignment of a table. A move gives the same with changes in it as without. */
function adoptAttributes( writer: ModelWriter, content: ModelDocumentFragment, pasted: ModelDocumentFragment ): void {
	const [ objects, models ] = [ content, pasted ].map( fragment => nodesIn( fragment )
		.filter( node => writer.model.schema.isObject( node ) && !isMarkedAs( node, 'delete' ) ) as Array<ModelElement> );

	objects.forEach( ( object, index ) => {
		if ( object.name === models[ index ]?.name ) {
			writer.setAttributes( Object.fromEntries( models[ index ].getAttributes() ), object );
		}
	} );
}

/** A code block takes no blocks. A table that is pasted into a table fills its cells, where deleted rows and columns would count. */
function fits( { model }: Editor, content: ModelDocumentFragment, { method, content: accepted }: ClipboardContentInsertionData ): boolean {
	const hasBlocks = ( fragment: ModelDocumentFragment ): boolean => [ ...fragment.getChildren() ].some( node => !model.schema.isInline( node ) );
	const fillsCells = method === 'paste' && content.childCount === 1 && content.getChild( 0 )!.is( 'element', 'table' ) &&
		!!model.document.selection.getFirstPosition()!.findAncestor( 'table' );

	return fillsCells ?
			!nodesIn( content ).some( node => node.is( 'element', 'tableCell' ) && marksOf( node ).some( isContentMark ) ) :
		hasBlocks( accepted ) || !hasBlocks( content ) || !model.document.selection.getFirstPosition()!.findAncestor( 'codeBlock' );
}

/** Whether a block holds only what was pasted, and does not stand in for the block that it was pasted into. */
function isNewBlock( schema: ModelSchema, block: ModelElement ): boolean {
	const isPasted = ( node: ModelNode ): boolean => node.hasAttribute( CARRIED ) || !node.is( '$text' ) && !schema.isObject( node );

	return [ ...block.getChildren() ].every( isPasted ) && !isMarkedAs( block, 'format' );
}

function lineBefore( schema: ModelSchema, block: ModelElement ): ModelElement | undefined {
	const previous = previousBlock( schema, block );

	return !previous || isTextBlock( schema, previous ) ? previous : lineBefore( schema, previous );
}

/** The struck original keeps the ids of its list items, so the copy needs others. */
function newItemIds(): ( id: unknown ) => string {
	const ids = new Map<unknown, string>();

	return id => ids.get( id ) ?? ids.set( id, uid() ).get( id )!;
}

function withItemId( mark: ModelMark, newId: ( id: unknown ) => string ): ModelMark {
	const place = mark.type === 'format' ? mark.before[ PLACE ] as Place | undefined : undefined;

	return mark.type === 'format' && place?.list.listItemId ?
			{ ...mark, before: { ...mark.before, [ PLACE ]: { ...place, list: { ...place.list, listItemId: newId( place.list.listItemId ) } } } } :
		mark;
}
