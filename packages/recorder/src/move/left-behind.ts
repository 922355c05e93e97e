import { RedlineEditing, decideFragment, hasMark, isMarkedAs, marksOf, setMarks, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor, ModelDocumentFragment, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { isRemoval } from '../plan/authorship.js';
import { alterMarks } from '../restore/write-marks.js';
import { nodesIn } from './move-source.js';

/**
 * With recording off, a cut leaves struck text where it is, since it may never be pasted. When it is, each deletion that lay wholly
 * in the cut follows. Any other stays behind, and is taken out of `content`.
 *
 * @returns What marks the text that follows as deleted by a change, which is then to be accepted.
 */
export function claimLeftBehind( editor: Editor, writer: ModelWriter, content: ModelDocumentFragment ): ( change: () => string ) => void {
	const { index } = editor.plugins.get( RedlineEditing );
	const keys = new Set( nodesIn( content ).flatMap( node => marksOf( node ).filter( isRemoval ).map( mark => mark.change ) ) );
	const struckBy = ( change: string, nodes: ReadonlyArray<ModelNode> ): Array<ModelNode> =>
		nodes.filter( node => marksOf( node ).some( mark => isRemoval( mark ) && mark.change === change ) );

	const textOf = ( nodes: ReadonlyArray<ModelNode> ): string => nodes.map( node => node.is( '$text' ) ? node.data : '' ).join( '' );

	const inDocument = ( key: string ): Array<ModelNode> => struckBy( key, [ ...index.hostsOf( key ) ]
		.sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 )
		.flatMap( host => [ host, ...[ ...host.getChildren() ].filter( node => node.is( '$text' ) ) ] ) );

	// One that is no longer pending went with the widget that held it.
	const following = [ ...keys ].filter( key => !index.has( key ) || textOf( inDocument( key ) ) === textOf( struckBy( key, nodesIn( content ) ) ) );

	decideFragment( editor, writer, content, 'accept', new Set( [ ...keys ].filter( key => !following.includes( key ) ) ) );

	return change => following.forEach( key => alterMarks( writer, inDocument( key ), marks => {
		const added = marks.filter( mark => isRemoval( mark ) && mark.change === key ).map( mark => ( { ...mark, change: change() } ) );

		return [ ...marks, ...added.filter( ( mark: ModelMark ) => !hasMark( marks, mark ) ) ];
	} ) );
}

/** A block or quote that stayed only for the struck text in it goes with the change that takes that text away. */
export function strikeEmptiedBlocks( writer: ModelWriter, blocks: Iterable<ModelElement>, change: string ): void {
	const deletion: ModelMark = { type: 'delete', change };
	const goes = ( node: ModelNode ): boolean => hasMark( marksOf( node ), deletion );

	for ( const block of blocks ) {
		for ( const element of block.getAncestors( { includeSelf: true, parentFirst: true } ) as Array<ModelElement> ) {
			if ( isMarkedAs( element, 'delete' ) && !goes( element ) && !element.isEmpty && [ ...element.getChildren() ].every( goes ) ) {
				setMarks( writer, element, [ ...marksOf( element ), deletion ] );
			}
		}
	}
}
