import { isBreakMark, isContentMark, vanishes, type Decision } from '@ckeditor5-redline/document';
import type { Editor, ModelElement, ModelNode, ModelSchema, ModelWriter } from 'ckeditor5';
import { unmakeCodeBlocks } from '../integrations/code-block.js';
import { nextBlock } from '../model/blocks.js';
import type { ChangeIndex } from '../model/change-index.js';
import { encodeMarks, marksOf, setMarks, type ModelMark } from '../model/model-marks.js';
import { PLACE, type Properties } from '../model/properties.js';
import type { RedlineEditing } from '../redline-editing.js';
import { planTables } from './decide-tables.js';
import { joinBlocks, joinInto, removeElement, restoreElement } from './edit-blocks.js';
import { exposedSpaces, type ModelLineItem } from './exposed-spaces.js';
import { planJoins, type Chain } from './plan-joins.js';
import { settleMarks } from './settle-marks.js';

/**
 * Carries out a decision on the content that an index describes: a document's, or a detached copy's.
 *
 * @returns The blocks of lists that went back to an old place.
 */
export function decideInModel( editor: Editor, writer: ModelWriter, index: ChangeIndex, request: Decision ): Array<ModelElement> {
	const { schema } = editor.model;
	const { ledger } = editor.plugins.get( 'RedlineEditing' ) as RedlineEditing;
	const decision = { ...request, keepSecond: new Set( [ ...request.ids ].filter( key => ledger.get( key ).keepsSecond ) ) };
	const isDecided = ( marks: ReadonlyArray<ModelMark> ): boolean => marks.some( mark => decision.ids.has( mark.change ) );
	const isGoing = ( node: ModelNode ): boolean => node.getAncestors( { includeSelf: true } )
		.some( element => element.is( 'element' ) && vanishes( marksOf( element ), decision ) );

	const hosts = [ ...new Set( [ ...decision.ids ].flatMap( key => [ ...index.hostsOf( key ) ] ) ) ];
	const reshapeTables = planTables( writer, hosts, decision );
	const going = hosts.filter( host => vanishes( marksOf( host ), decision ) && !isGoing( host.parent as ModelElement ) );
	const staying = hosts.filter( host => !isGoing( host ) );

	const roots = new Set( hosts.map( host => host.root ) );

	unmakeCodeBlocks( writer, staying, decision );

	const chains = planJoins( schema, [ ...index.breaks ].filter( block => !isGoing( block ) ), decision ).filter( chain => {
		const own = marksOf( chain.blocks[ 0 ] ).filter( isBreakMark );

		return isDecided( own ) || encodeMarks( own ) !== encodeMarks( chain.breakMarks );
	} );

	// Everything is planned before anything is changed, since the marks that go are needed to plan.
	const typed = blocksTouchedBy( schema, index, [ ...decision.ids ].filter( key => ledger.get( key ).keepsSpaces ) );
	const parents = [ ...staying, ...going ].map( host => host.parent as ModelElement ?? host );
	const followers = [ ...index.breaks ].filter( isGoing ).flatMap( block => nextBlock( schema, block ) ?? [] ).filter( block => !isGoing( block ) );
	const lines = linesOf( chains, [ ...staying, ...parents, ...followers ] ).map( line => ( {
		...line,
		spaces: line.blocks.some( block => typed.has( block ) ) ? [] : exposedSpaces( schema, line.blocks, line.breakMarks, decision )
	} ) );

	for ( const { blocks, spaces } of lines ) {
		blocks.forEach( block => settleText( writer, block, spaces, decision ) );
	}

	// From the last, so that the positions of the others stay cheap to find.
	going.reverse().forEach( element => removeElement( writer, element ) );

	for ( const { blocks, keeper = blocks[ 0 ], breakMarks } of chains ) {
		const position = blocks.indexOf( keeper );
		const own = marksOf( keeper ).filter( mark => !isBreakMark( mark ) );
		const marks = position ? [ ...marksOf( blocks[ 0 ] ).filter( isContentMark ), ...own.filter( mark => !isContentMark( mark ) ) ] : own;

		blocks.slice( 0, position ).reverse().forEach( block => joinInto( writer, block, keeper ) );
		blocks.slice( position + 1 ).forEach( block => joinBlocks( writer, keeper, block ) );
		setMarks( writer, keeper, [ ...marks, ...breakMarks ] );
	}

	const moving = new Map<ModelElement, Properties>();
	const joinedAway = new Set( chains.flatMap( ( { blocks, keeper = blocks[ 0 ] } ) => blocks.filter( block => block !== keeper ) ) );

	// A cell that was emptied has got a paragraph with the cell's marks.
	const fillers = staying.flatMap( host => host.name === 'tableCell' && host.childCount === 1 ? host.getChild( 0 ) as ModelElement : [] );

	for ( const element of new Set( [ ...staying, ...fillers, ...chains.map( chain => chain.keeper ?? chain.blocks[ 0 ] ) ] ) ) {
		// A table or a quote that was to stay has gone if all that it held did.
		if ( roots.has( element.root ) && !joinedAway.has( element ) && isDecided( marksOf( element ) ) ) {
			const { marks, restored } = settleMarks( marksOf( element ), decision );

			setMarks( writer, element, marks );

			if ( PLACE in restored ) {
				moving.set( element, restored );
			} else {
				restoreElement( editor, writer, element, restored );
			}
		}
	}

	// Last, since a block that leaves a quote splits it, and the new part would keep a copy of marks that are not settled yet.
	moving.forEach( ( restored, element ) => restoreElement( editor, writer, element, restored ) );
	reshapeTables();

	return [ ...moving.keys() ].filter( element => element.hasAttribute( 'listItemId' ) );
}

function blocksTouchedBy( schema: ModelSchema, index: ChangeIndex, keys: ReadonlyArray<string> ): Set<unknown> {
	const hosts = keys.flatMap( key => [ ...index.hostsOf( key ) ] );

	return new Set( hosts.flatMap( host => [ host, host.parent, index.breaks.has( host ) && nextBlock( schema, host ) ] ) );
}

/** The chains, and a chain of one for each other element whose text the decision may touch. */
function linesOf( chains: ReadonlyArray<Chain>, elements: ReadonlyArray<ModelElement> ): Array<Chain> {
	const chained = new Set( chains.flatMap( chain => chain.blocks ) );
	const single = [ ...new Set( [ ...elements, ...chains.flatMap( chain => chain.next ?? [] ) ] ) ]
		.filter( element => !chained.has( element ) && [ ...element.getChildren() ].some( child => child.is( '$text' ) ) );

	return [ ...chains, ...single.map( block => ( { blocks: [ block ], breakMarks: marksOf( block ).filter( isBreakMark ) } ) ) ];
}

function settleText( writer: ModelWriter, block: ModelElement, spaces: ReadonlyArray<ModelLineItem>, decision: Decision ): void {
	const spacesByNode = new Map<ModelNode | undefined, Array<ModelLineItem>>();

	spaces.forEach( space => spacesByNode.set( space.node, [ space, ...spacesByNode.get( space.node ) ?? [] ] ) );

	const range = ( start: number, end: number ): ReturnType<ModelWriter[ 'createRange' ]> =>
		writer.createRange( writer.createPositionAt( block, start ), writer.createPositionAt( block, end ) );

	// Text nodes merge as they are changed, so they are addressed by offset, from the last.
	const runs = [ ...block.getChildren() ].filter( node => node.is( '$text' ) )
		.map( node => ( { node, start: node.startOffset!, end: node.endOffset!, marks: marksOf( node ) } ) );

	for ( const { node, start, end, marks } of runs.reverse() ) {
		if ( vanishes( marks, decision ) ) {
			writer.remove( range( start, end ) );
			continue;
		}

		if ( marks.some( mark => decision.ids.has( mark.change ) ) ) {
			const settled = settleMarks( marks, decision );

			writer.setAttributes( settled.restored, range( start, end ) );
			setMarks( writer, range( start, end ), settled.marks );
		}

		for ( const { isLast } of spacesByNode.get( node ) ?? [] ) {
			writer.remove( isLast ? range( end - 1, end ) : range( start, start + 1 ) );
		}
	}
}
