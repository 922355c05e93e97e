import {
	RedlineEditing, copyOf, decideFragment, descendantsOf, hasMark, isContainer, isMarkedAs, isTextBlock, marksOf, setMarks, type ModelMark
} from '@ckeditor5-redline/core';
import type { Editor, Model, ModelDocumentFragment, ModelElement, ModelNode, ModelPosition, ModelRange, ModelWriter } from 'ckeditor5';
import type { Authorship } from '../plan/authorship.js';

/** Content that is being cut or dragged: where it stands, and a copy of it with its marks. */
export class MoveSource {
	private readonly ranges: ReadonlyArray<ModelRange>;
	private readonly content: ModelDocumentFragment;

	/** @param selected One range, or one on each selected table cell. */
	constructor( private readonly editor: Editor, selected: ReadonlyArray<ModelRange> ) {
		const { model } = editor;
		const cells = selected.map( range => range.getContainedElement() ).filter( element => element?.name === 'tableCell' ) as Array<ModelElement>;

		if ( cells.length ) {
			this.ranges = cells.filter( cell => !isMarkedAs( cell, 'delete' ) ).map( cell => model.createRangeIn( cell ) );
			this.content = model.change( writer => tableOf( writer, cells ) );
		} else {
			const [ start, end ] = [ pastWhatStays( editor, selected[ 0 ].start, false ), pastWhatStays( editor, selected[ 0 ].end, true ) ];

			this.ranges = [ model.createRange( start, start.isBefore( end ) ? end : start ) ];
			this.content = contentOf( model, this.ranges[ 0 ] );
		}
	}

	public copy( writer: ModelWriter ): ModelDocumentFragment {
		const copy = writer.createDocumentFragment();

		[ ...this.content.getChildren() ].forEach( node => writer.append( copyOf( writer, node ), copy ) );

		return copy;
	}

	/** Whether pasted content has the accepted text of this one. White space does not survive the clipboard, and is not compared. */
	public readsAs( pasted: ModelDocumentFragment ): boolean {
		const spell = ( content: ModelDocumentFragment ): string =>
			nodesIn( content ).map( node => node.is( '$text' ) ? node.data.replace( /\s/g, '' ) : '' ).join( '' );

		return this.editor.model.change( writer => {
			const accepted = this.copy( writer );

			decideFragment( this.editor, writer, accepted, 'accept' );

			return spell( accepted ) === spell( pasted );
		} );
	}

	/** Whether it has marks, besides those of one change. */
	public hasMarks( except: string | undefined ): boolean {
		return nodesIn( this.content ).some( node => marksOf( node ).some( mark => mark.change !== except ) );
	}

	public isOwnInsertion( authorship: Authorship ): boolean {
		return this.leaves.every( node => authorship.ownInsertion( marksOf( node ) ) );
	}

	/** The key of the author's pending move that brought just this content here, if nobody has added to it since. */
	public ownMove( authorship: Authorship ): string | undefined {
		const { ledger, index } = this.editor.plugins.get( RedlineEditing );
		const [ key, ...others ] = new Set( this.leaves.map(
			node => ledger.sort( marksOf( node ).filter( mark => mark.type === 'insert' ).map( mark => mark.change ) ).at( -1 )
		) );

		if ( !key || others.length || ledger.get( key ).kind !== 'move' || !authorship.isOwn( { type: 'insert', change: key } ) ) {
			return;
		}

		const sizeOf = ( nodes: ReadonlyArray<ModelNode> ): number => nodes
			.filter( node => this.isLeaf( node ) && hasMark( marksOf( node ), { type: 'insert', change: key } ) )
			.reduce( ( size, node ) => size + node.offsetSize, 0 );
		const brought = new Set( [ ...index.hostsOf( key ) ].flatMap( host => [ host, ...host.getChildren() ] ) );

		// A part that is cut out and never pasted would be lost under the name of the move.
		return sizeOf( this.leaves ) === sizeOf( [ ...brought ] ) ? key : undefined;
	}

	/** Has the move delete what is struck already. Otherwise, rejecting that older deletion would bring it back in both places. */
	public strikeAgain( writer: ModelWriter, change: () => string ): void {
		const added = ( marks: ReadonlyArray<ModelMark> ): Array<ModelMark> => ( [ 'delete', 'join' ] as const )
			.filter( type => marks.some( mark => mark.type === type ) ).map( type => ( { type, change: change() } ) );

		this.changeMarks( writer, marks => [ ...marks, ...added( marks ) ] );
	}

	/** Makes content that a move brought here a plain insertion of that move, which its author can remove without a trace. */
	public makePartOf( writer: ModelWriter, key: string ): void {
		const isBrought = ( marks: ReadonlyArray<ModelMark> ): boolean =>
			hasMark( marks, { type: 'insert', change: key } ) || hasMark( marks, { type: 'split', change: key } );

		this.changeMarks( writer, marks => isBrought( marks ) ? marks.filter( mark => mark.change === key ) : marks );
	}

	private get leaves(): Array<ModelNode> {
		return nodesIn( this.content ).filter( node => this.isLeaf( node ) );
	}

	/** Text, or an object that holds nothing. */
	private isLeaf( node: ModelNode ): boolean {
		return node.is( '$text' ) || ( node as ModelElement ).isEmpty && this.editor.model.schema.isObject( node );
	}

	/** Changes the marks of all that lies wholly in the ranges, and of the breaks between their blocks. */
	private changeMarks( writer: ModelWriter, change: ( marks: ReadonlyArray<ModelMark> ) => ReadonlyArray<ModelMark> ): void {
		const { schema } = writer.model;

		// Text nodes merge as they are changed, so their places are noted first.
		const parts = this.ranges.flatMap( range => {
			const steps = [ ...range.getWalker() ];
			const lastLine = steps.findLastIndex( ( { type, item } ) => type === 'elementStart' && isTextBlock( schema, item as ModelElement ) );

			return steps.flatMap( ( { type, item }, index ) => {
				if ( type === 'elementStart' ) {
					return [];
				}

				const isWhole = type === 'text' || range.containsRange( writer.createRangeOn( item ), true );
				const isInside = ( mark: ModelMark ): boolean => mark.type === 'split' || mark.type === 'join' ? index < lastLine : isWhole;
				const marks = marksOf( item );

				return marks.some( isInside ) ?
						{
							target: item.is( 'element' ) ? item : writer.createRangeOn( item ),
							marks: [ ...change( marks.filter( isInside ) ), ...marks.filter( mark => !isInside( mark ) ) ]
						} :
						[];
			} );
		} );

		parts.forEach( ( { target, marks } ) => setMarks( writer, target, marks ) );
	}
}

export function nodesIn( content: ModelDocumentFragment ): Array<ModelNode> {
	return [ ...content.getChildren() ].flatMap( node => [ ...descendantsOf( node ) ] );
}

/** `getSelectedContent()` throws for a range that starts just before the block that it ends in. */
function contentOf( model: Model, range: ModelRange ): ModelDocumentFragment {
	const block = range.start.nodeAfter;

	return block && range.end.getAncestors().includes( block as ModelElement ) ?
			contentOf( model, model.createRange( model.createPositionAt( block, 0 ), range.end ) ) :
			model.getSelectedContent( model.createSelection( range ) );
}

/** A table of copies of the live cells, row by row. */
function tableOf( writer: ModelWriter, cells: ReadonlyArray<ModelElement> ): ModelDocumentFragment {
	const [ content, table ] = [ writer.createDocumentFragment(), writer.createElement( 'table' ) ];
	const live = cells.filter( cell => !isMarkedAs( cell, 'delete' ) ).sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 );

	live.forEach( ( cell, index ) => {
		if ( cell.parent !== live[ index - 1 ]?.parent ) {
			writer.appendElement( 'tableRow', table );
		}

		writer.append( writer.cloneElement( cell ), table.getChild( table.childCount - 1 ) as ModelElement );
	} );

	writer.append( table, content );

	return content;
}

/**
 * Moves an end of a selection inwards, past what stays behind: struck text that is selected only in part, and struck blocks, which
 * pasting would merge with the line that they land in.
 */
function pastWhatStays( { model }: Editor, from: ModelPosition, isBackward: boolean ): ModelPosition {
	const { schema } = model;

	for ( let position = from; ; ) {
		const parent = position.parent as ModelElement;
		const block = isTextBlock( schema, parent ) ? parent : isBackward ? position.nodeBefore : position.nodeAfter;
		const struck = [ block && !schema.isInline( block ) ? block : null, position.textNode ].find( node => node && isMarkedAs( node, 'delete' ) );
		const passed = struck ?? ( !block && isContainer( schema, parent ) && parent );

		if ( !passed ) {
			return position;
		}

		position = isBackward ? model.createPositionBefore( passed ) : model.createPositionAfter( passed );
	}
}
