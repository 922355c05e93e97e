import {
	flattenBlocks, flattenInline, hasMark, isBlock, isElement, markTypesByChange, roleOf, samePath, sameTag, tagOf, withMarks, withoutAttributes,
	type ElementNode, type Leaf, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import type { Editor, ModelDocumentFragment, ModelElement, ModelNode, ModelSchema, ModelWriter } from 'ckeditor5';
import { REFERENCE, type OutgoingMarks } from '../conversion/data-downcast.js';
import { isContainer, isInlineNode, isTextBlock } from '../model/blocks.js';
import { ATTRIBUTE, copyOf, encodeMarks, type FormatModelMark, type ModelMark } from '../model/model-marks.js';
import { NAME, PLACE, attributesFrom, propertiesOf, statesOf, type Container, type Place, type Properties } from '../model/properties.js';
import { itemsAbove, sideOfItem } from './list-context.js';
import { isSameMarkup, markCopies, markOuterTag, markParts, markTextBlock, type HistoryStep } from './mark-history.js';

const PROBE: ModelMark = { type: 'note', change: '' };

const HEADING_COUNTS = [ 'headingRows', 'headingColumns' ];

/** A node in one state, as HTML. */
interface Sample {
	readonly node: Node;
	readonly path: ReadonlyArray<Tag>;
}

/** What a sample needs around it: elements, outermost first, and the attributes of paragraphs on each side. */
interface Setting {
	readonly parents: ReadonlyArray<Container>;
	readonly before: ReadonlyArray<Properties>;
	readonly after: ReadonlyArray<Properties>;
}

/** Turns old model properties into old tags, by saving a small sample of each state through the editor's converters. */
export class FormatDowncaster {
	private readonly samples = new Map<string, Sample>();

	/** @param onLoss Gets the key of a change of which a part could not be written. */
	constructor(
		private readonly editor: Editor,
		private readonly render: ( fragment: ModelDocumentFragment ) => ReadonlyArray<Node>,
		private readonly onLoss: ( change: string ) => void
	) {}

	/**
	 * Gives `target`, the HTML of a model node, the marks for that node's format changes.
	 *
	 * @param around The elements that it stands in.
	 */
	public downcast( target: Node, { node, marks }: OutgoingMarks, around: ReadonlyArray<ElementNode> ): Array<Node> {
		const formats = marks.filter( mark => mark.type === 'format' );
		const states = statesOf( propertiesOf( this.editor, node ), formats );

		// Both among the same neighbours, so that only this node's own change shows as a difference.
		const samples = formats.map( ( mark, index ) => states.slice( index, index + 2 ).map( state => this.sample( node, state, mark ) ) );

		const lasting = lastingTags( this.editor, node, around, samples.at( -1 )![ 1 ].path );
		const places = samples.flatMap( ( [ before, after ], index ): Array<Mark> =>
			samePath( before.path, after.path ) ? [] : [ { type: 'place', change: formats[ index ].change, path: [ ...lasting, ...before.path ] } ] );

		const steps = samples.map( ( [ before, after ], index ) => {
			const mark = formats[ index ];
			const counts = HEADING_COUNTS.filter( key => index && key in mark.before ).map( key => [ key, states[ index + 1 ][ key ] ?? null ] );
			const alone = counts.length ? this.sample( node, { ...states[ 0 ], ...Object.fromEntries( counts ) }, mark ).node : undefined;

			return { mark, before: before.node, after: after.node, alone };
		} );

		const isTagged = node.is( 'element' ) && isElement( target ) && steps.every( step => isElement( step.before ) && isElement( step.after ) );
		const copies = ( isTagged ? this.markElement( target, node, steps as Array<HistoryStep> ) : [ target ] ).map(
			copy => places.length ? { ...copy, marks: [ ...copy.marks, ...places ] } : copy
		);

		// A change that the markup does not show is still a change.
		const shown = markTypesByChange( copies );
		const notes = formats.filter( mark => !shown.has( mark.change ) ).map( ( { change } ): Mark => ( { type: 'note', change } ) );

		return copies.map( copy => withMarks( copy, notes ) );
	}

	private markElement( target: ElementNode, node: ModelElement, steps: ReadonlyArray<HistoryStep> ): Array<ElementNode> {
		if ( isTextBlock( this.editor.model.schema, node ) ) {
			return [ markTextBlock( target, steps ) ];
		}

		const inside = steps.filter( ( { before, after } ) => !isSameMarkup( before.children, after.children ) );
		const hasParts = target.name === 'figure' || !node.isEmpty;
		const marked = ( hasParts || !inside.length ) && markParts( target, steps );

		if ( marked || node.isEmpty ) {
			return marked ? [ marked ] : markCopies( target, steps );
		}

		// A copy would double what people wrote in the element, and a decision would then drop their later words.
		inside.forEach( step => this.onLoss( step.mark.change ) );

		return [ markOuterTag( target, steps ) ];
	}

	/** @param next The neighbours are taken as they were before this change. */
	private sample( node: ModelNode, state: Properties, next: FormatModelMark ): Sample {
		const { model } = this.editor;
		const setting = this.settingOf( node, state, next.change );

		// The content of text and of text blocks is no part of their samples, so alike ones share one.
		const key = node.is( '$text' ) || isTextBlock( model.schema, node ) ? JSON.stringify( [ state, setting ] ) : undefined;

		if ( key && this.samples.has( key ) ) {
			return this.samples.get( key )!;
		}

		const content = this.render( model.change( writer => createSample( writer, node, state, setting ) ) );
		const { node: found, path } = findProbe( content, isInlineNode( model.schema, node ) )!;
		const sample = { node: found, path: path.map( tagOf ) };

		if ( key ) {
			this.samples.set( key, sample );
		}

		return sample;
	}

	private settingOf( node: ModelNode, state: Properties, change: string ): Setting {
		const { schema } = this.editor.model;
		const place = state[ PLACE ] as Place;

		if ( isInlineNode( schema, node ) ) {
			return { parents: [ codeBlockOf( node ) ?? { name: 'paragraph', attributes: {} } ], before: [], after: [] };
		}

		// A paragraph has tags in an item only beside other blocks, and only the first block of a to-do item has the check box.
		const side = isTextBlock( schema, node ) && sideOfItem( this.editor, node, place, change );

		return {
			parents: [ ...partOf( schema, node ).map( ( { name } ) => ( { name, attributes: {} } ) ), ...place.containers ],
			before: [ ...itemsAbove( this.editor, node, place, change ), ...side === 'before' ? [ place.list ] : [] ],
			after: side === 'after' ? [ place.list ] : []
		};
	}
}

/**
 * The tags around a node that its samples lack, and that it must not leave when it goes back to an old place: those of a marker,
 * such as a field of restricted editing, and those of a widget that is saved as `<div>` or the like.
 */
function lastingTags( { model }: Editor, node: ModelNode, around: ReadonlyArray<ElementNode>, sampled: ReadonlyArray<Tag> ): Array<Tag> {
	const tags = ( elements: ReadonlyArray<ElementNode> ): Array<Tag> =>
		elements.map( element => tagOf( withoutAttributes( element, name => name === REFERENCE ) ) );

	if ( !isInlineNode( model.schema, node ) ) {
		const limit = node.getAncestors( { parentFirst: true } ).find( ancestor => model.schema.isLimit( ancestor ) );

		return limit?.parent && !limit.is( 'element', 'tableCell' ) ? tags( around.slice( 0, Math.max( around.length - sampled.length, 0 ) ) ) : [];
	}

	const isInMarker = !!node.root.document &&
		[ ...model.markers.getMarkersIntersectingRange( model.createRangeOn( node ) ) ].some( marker => marker.affectsData );

	return isInMarker ? tags( around.filter( element => !isBlock( element ) && !sampled.some( tag => sameTag( tag, element ) ) ) ) : [];
}

function createSample( writer: ModelWriter, node: ModelNode, state: Properties, { parents, before, after }: Setting ): ModelDocumentFragment {
	const attributes = { ...attributesFrom( state ), [ ATTRIBUTE ]: encodeMarks( [ PROBE ] ) };
	const fragment = writer.createDocumentFragment();

	const append = ( outer: ModelElement | ModelDocumentFragment, { name, attributes }: Container ): ModelElement => {
		const child = writer.createElement( name, attributes );

		writer.append( child, outer );

		return child;
	};

	const parent = parents.reduce<ModelElement | ModelDocumentFragment>( append, fragment );

	before.forEach( item => writer.appendElement( 'paragraph', item, parent ) );

	if ( node.is( '$text' ) ) {
		// A mention is saved as one only with its own text.
		writer.appendText( ( state.mention as { _text?: string } | undefined )?._text ?? 'x', attributes, parent );
	} else {
		const own = append( parent, { name: state[ NAME ] as string ?? ( node as ModelElement ).name, attributes } );

		for ( const child of isTextBlock( writer.model.schema, node ) ? [] : ( node as ModelElement ).getChildren() ) {
			writer.append( copyOf( writer, child ), own );
		}
	}

	after.forEach( item => writer.appendElement( 'paragraph', item, parent ) );

	return fragment;
}

/** The name and language of the code block that a node is in. Its `<code>` is among the tags around the node. */
function codeBlockOf( { parent }: ModelNode ): Container | undefined {
	return parent?.is( 'element', 'codeBlock' ) ? { name: parent.name, attributes: { language: parent.getAttribute( 'language' ) } } : undefined;
}

/** The elements that a node cannot stand without, outermost first: a cell's table and row, or a caption's image. */
function partOf( schema: ModelSchema, node: ModelNode ): Array<ModelElement> {
	const parent = node.parent as ModelElement;

	return schema.checkChild( '$root', node ) || !parent.parent || isContainer( schema, parent ) ? [] : [ ...partOf( schema, parent ), parent ];
}

function findProbe( nodes: ReadonlyArray<Node>, isInline: boolean ): Leaf | undefined {
	for ( const leaf of flattenBlocks( nodes ) ) {
		// A widget or a quote may be written as a container.
		const depth = isInline ? -1 : leaf.path.findIndex( container => hasMark( container.marks, PROBE ) );

		if ( depth >= 0 ) {
			return { node: leaf.path[ depth ], path: leaf.path.slice( 0, depth ) };
		}

		const children = isElement( leaf.node ) ? leaf.node.children : [];
		const found = ( isInline ? flattenInline( children ) : [ leaf ] ).find( ( { node } ) => hasMark( node.marks, PROBE ) ) ??
			( roleOf( leaf.node ) === 'box' ? findProbe( children, isInline ) : undefined );

		if ( found ) {
			return found;
		}
	}
}
