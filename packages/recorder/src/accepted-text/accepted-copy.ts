import { copyOf, decideFragment, deriveMarkerFormats, indentOf, isMarkedAs } from '@ckeditor5-redline/core';
import { Model, type Editor, type ModelNode, type ModelPosition } from 'ckeditor5';
import { findClearing } from './accepted-text.js';
import { chooseAttributes, chosenAttributes } from './caret-attributes.js';
import { dropFormatsInCode, setAside } from './set-aside.js';
import { isStruck, liesInStruck } from './struck-content.js';

/** How many blocks on each side of the selection are looked at, at most. */
export const REACH = 40;

/**
 * The editor as a gesture would find it, with struck content set aside, but in a model of its own that holds only the blocks around
 * the selection. It is for asking features questions. All else in it, such as the schema and the plugins, is the editor's.
 */
export function createAcceptedCopy( editor: Editor ): Editor {
	const { schema, document: { selection } } = editor.model;
	const model = Object.assign( new Model(), { schema } );
	const copy = withModel( editor, model );
	const [ start, end ] = [ selection.getFirstPosition()!, selection.getLastPosition()! ];
	const source = start.root;
	const root = model.document.createRoot( source.name, source.rootName );
	const blockAt = ( { path }: ModelPosition ): ModelNode => source.getChildAtOffset( Math.min( path[ 0 ], source.maxOffset - 1 ) )!;
	const [ first, last ] = [ farthest( blockAt( start ), 'previousSibling' ), farthest( blockAt( end ), 'nextSibling' ) ];

	const place = ( { path: [ block, ...rest ] }: ModelPosition ): ModelPosition =>
		model.createPositionFromPath( root, [ block - first.startOffset!, ...rest ] );

	model.change( writer => {
		const content = writer.createDocumentFragment();

		for ( let index = first.index!; index <= last.index!; index++ ) {
			writer.append( copyOf( writer, source.getChild( index )! ), content );
		}

		writer.insert( content, root );
		writer.setSelection( [ ...selection.getRanges() ].map( range => model.createRange( place( range.start ), place( range.end ) ) ), {
			backward: selection.isBackward
		} );

		if ( selection.isGravityOverridden ) {
			writer.overrideSelectionGravity();
		}

		chooseAttributes( writer, chosenAttributes( selection ) );

		const clearing = findClearing( copy, { hasTable: true } );

		if ( clearing ) {
			setAside( writer, clearing.struck, clearing.live );
			dropFormatsInCode( writer, clearing.struck.lines.map( line => line.blocks[ 0 ] ) );
		}

		// In a deleted block there is no accepted text, and a gesture finds things as they are shown.
		if ( !liesInStruck( model.document.selection.getSelectedElement() ?? model.document.selection.focus!.parent ) ) {
			decideFragment( copy, writer, root, 'accept' );
			[ root, ...root.getChildren() ].forEach( node => node.is( 'element' ) && deriveMarkerFormats( copy, writer, node.getChildren() ) );
		}
	} );

	return copy;
}

/** Commands ask helper plugins about the selection too, so those are given the same view. */
function withModel( editor: Editor, model: Model ): Editor {
	const get = ( key: string ): object => Object.create( editor.plugins.get( key ), { editor: { value: copy } } );
	const plugins = Object.create( editor.plugins, { get: { value: get } } );
	const copy: Editor = Object.create( editor, { model: { value: model }, plugins: { value: plugins } } );

	return copy;
}

/** To the end of a list, and past three live blocks. */
function farthest( from: ModelNode, side: 'previousSibling' | 'nextSibling' ): ModelNode {
	let block = from;

	for ( let [ count, live ] = [ 0, 0 ]; block[ side ] && count < REACH && live < 3; count++ ) {
		block = block[ side ]!;
		live += Number( !isStruck( block ) && indentOf( block ) < 0 && !isMarkedAs( block, 'join' ) );
	}

	return block;
}
