import { RedlineData, marksOf } from '@ckeditor5-redline/core';
import { isContentMark } from '@ckeditor5-redline/document';
import type { Editor, ModelElement, ModelNode, ModelRange, ModelRootElement } from 'ckeditor5';
import { followChain } from './format/chain.js';

export interface DifferencePlace {

	/** The change's key in the ledger. */
	readonly key: string;

	/** Its first and last text, object or block. */
	readonly first: ModelNode;
	last: ModelNode;
}

/** Where the pending changes are, in the order of navigation: each root's `xdiff:next` chain if that is sound, else the document's. */
export function findPlaces( editor: Editor ): Array<DifferencePlace> {
	return editor.model.document.getRoots().flatMap( root => {
		const places = placesIn( editor, root );
		const loaded = editor.plugins.get( RedlineData ).loaded.get( root.rootName );

		// The chain as it was loaded: deciding one link must not break it.
		const chain = loaded?.document.format === 'xdiff' && followChain( loaded.document.changes ) || [];
		const chained = chain.flatMap( change => places.get( loaded!.keys.get( change.id )! ) ?? [] );

		return chained.length === places.size ? chained : [ ...places.values() ];
	} );
}

/** From the start of a difference to its end. A break is at the end of its block. */
export function rangeOf( editor: Editor, { key, first, last }: DifferencePlace ): ModelRange {
	const { model } = editor;

	const rangeAt = ( node: ModelNode ): ModelRange => {
		if ( !isLine( editor, node ) ) {
			return model.createRangeOn( node );
		}

		const isWhole = marksOf( node ).some( mark => mark.change === key && ( isContentMark( mark ) || mark.type === 'format' ) );

		return isWhole ? model.createRangeIn( node ) : model.createRange( model.createPositionAt( node, 'end' ) );
	};

	return model.createRange( rangeAt( first ).start, rangeAt( last ).end );
}

function isLine( { model }: Editor, node: ModelNode ): node is ModelElement {
	return node.is( 'element' ) && !model.schema.isObject( node ) && model.schema.checkChild( node, '$text' );
}

function placesIn( editor: Editor, root: ModelRootElement ): Map<string, DifferencePlace> {
	const places = new Map<string, DifferencePlace>();

	const visit = ( node: ModelNode ): void => {
		// A block comes after its content, where its break is. A row or a table is found by the blocks in it.
		for ( const child of node.is( 'element' ) ? node.getChildren() : [] ) {
			visit( child );
		}

		for ( const { change: key } of marksOf( node ) ) {
			const place = places.get( key );

			if ( !place ) {
				places.set( key, { key, first: node, last: node } );
			} else if ( !node.is( 'element' ) || node.isEmpty || isLine( editor, node ) ) {
				place.last = node;
			}
		}
	};

	visit( root );

	return places;
}
