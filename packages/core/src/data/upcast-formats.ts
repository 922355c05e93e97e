import {
	LINE, LISTS, element, isBlock, isElement, nameSet, revertTag, roleOf, sameTag, serialize, tagOf, text, type ElementNode, type Mark,
	type Node, type Tag
} from '@ckeditor5-redline/document';
import { uid, type Editor } from 'ckeditor5';
import { KEY_ATTRIBUTE } from '../conversion/data-downcast.js';
import { codeAttributesOf, withoutLifted } from '../integrations/code-block.js';
import { columnProperties } from '../integrations/column-widths.js';
import { ATTRIBUTE, descendantsOf, type ModelMark } from '../model/model-marks.js';
import { differenceOf, propertiesOf, type Properties } from '../model/properties.js';
import { TAKES_PARAGRAPHS } from './implied-blocks.js';
import { MarkedHtml } from './marked-html.js';

interface State {
	readonly tag?: Tag;
	readonly path: ReadonlyArray<Tag>;
}

/** Where a node stands: the formatting or containers around it, and the boxes around those. Both outermost first. */
export interface Surroundings {
	readonly path: ReadonlyArray<Tag>;
	readonly boxes: ReadonlyArray<Tag>;
}

/** Containers that are elements in the model too. Lists are not. */
const KEYED = nameSet( 'blockquote div section article aside' );

const PROBE: ReadonlyArray<ModelMark> = [ { type: 'note', change: '' } ];

/**
 * Turns old tags into old model properties. It loads a small sample of each state through the editor's converters
 * and compares what comes out, so any feature works, and old values are filtered like everything that is loaded.
 */
export class FormatUpcaster {
	private readonly samples = new Map<string, Properties>();
	private readonly itemIds = new Map<string | undefined, string>();
	private readonly hasLists: boolean;

	/** @param order The position of each change in the history. */
	constructor( private readonly editor: Editor, private readonly order: ReadonlyMap<string, number> ) {
		this.hasLists = editor.plugins.has( 'ListEditing' );
	}

	/** Spells a tag's key so that the editor keeps it. A list item is known there by its id. */
	public identify<T extends Tag>( tag: T, identity: string | undefined = tag.key ): T {
		if ( tag.key !== undefined && KEYED.has( tag.name ) ) {
			return { ...tag, attributes: { ...tag.attributes, [ KEY_ATTRIBUTE ]: tag.key } };
		}

		if ( tag.name !== 'li' || !this.hasLists || identity === undefined || 'data-list-item-id' in tag.attributes ) {
			return tag;
		}

		this.itemIds.set( identity, this.itemIds.get( identity ) ?? uid() );

		return { ...tag, attributes: { ...tag.attributes, 'data-list-item-id': this.itemIds.get( identity )! } };
	}

	/**
	 * For each change with a `format` or `place` mark on the node, oldest first: the properties that it altered.
	 * `alike` tells that the tags are the same before and after, and only which of them are one element differs.
	 */
	public upcast( node: Node, { path, boxes }: Surroundings ): Array<{ change: string; before: Properties; alike: boolean }> {
		const marks = node.marks.filter( mark => mark.type === 'format' || mark.type === 'place' );
		const changes = [ ...new Set( marks.map( mark => mark.change ) ) ].sort( ( a, b ) => this.order.get( a )! - this.order.get( b )! );
		const states = changes.reduceRight<Array<State>>(
			( later, change ) => [ marks.filter( mark => mark.change === change ).reduce( revert, later[ 0 ] ), ...later ],
			[ { tag: isElement( node ) ? tagOf( node ) : undefined, path } ]
		);

		const item = uid();
		const properties = changes.length ? states.map( state => this.sample( node, state, boxes, item ) ) : [];

		return changes.map( ( change, index ) => {
			const [ before, after ] = [ states[ index ], states[ index + 1 ] ].map( ownTags );

			return {
				change,
				before: differenceOf( properties[ index ], properties[ index + 1 ] ),
				alike: before.length === after.length && before.every( ( tag, depth ) => sameTag( tag, after[ depth ] ) )
			};
		} );
	}

	private sample( node: Node, state: State, boxes: ReadonlyArray<Tag>, item: string ): Properties {
		if ( state.tag?.name === 'col' && this.editor.model.schema.isRegistered( 'tableColumn' ) ) {
			return columnProperties( state.tag );
		}

		const parent = state.path.at( -1 );
		const isParentTheBlock = state.tag?.name === LINE && parent && !TAKES_PARAGRAPHS.has( parent.name );
		const { tag, path } = isParentTheBlock ? { tag: parent, path: state.path.slice( 0, -1 ) } : state;
		const html = new MarkedHtml();
		const target = tag ? withoutLifted( element( tag.name, tag.attributes, sampleContent( node as ElementNode, tag ) ) ) : text( 'x' );
		const isInline = !isBlock( node );
		const frame = isInline && boxes.at( -1 )?.name !== 'figure' ? [ element( 'p' ) ] : frameOf( node, boxes );
		const tags = path.map( ( step, depth ) => this.identify( step, step.key ?? `${ item } ${ path.length - depth }` ) );
		const around = isInline ? [ ...frame, ...tags ] : [ ...tags, ...frame ];

		const nodes = [ around.reduceRight( ( inner, { name, attributes } ) => element( name, attributes, [ inner ] ), html.mark( target, PROBE ) ) ];
		const source = serialize( nodes, 'html' );

		if ( !this.samples.has( source ) ) {
			const { data, model } = this.editor;
			const view = html.toView( nodes, data.htmlProcessor, true )!;
			const fragment = model.change( writer => data.upcastDispatcher.convert( view, writer ) );
			const found = [ ...fragment.getChildren() ].flatMap( child => [ ...descendantsOf( child ) ] )
				.find( candidate => candidate.hasAttribute( ATTRIBUTE ) );

			this.samples.set( source, found ? propertiesOf( this.editor, found ) : {} );
		}

		return this.samples.get( source )!;
	}
}

/** The type of an outer list is a property of that list's items, not of what is nested in them. */
function ownTags( { tag, path }: State ): Array<Tag> {
	const list = path.findLastIndex( step => LISTS.has( step.name ) );

	return [ ...path.filter( ( step, depth ) => depth >= list || !LISTS.has( step.name ) ), ...tag ? [ tag ] : [] ];
}

function revert( state: State, mark: Mark ): State {
	if ( mark.type === 'place' ) {
		return { ...state, path: mark.path };
	}

	return mark.type === 'format' && state.tag ? { ...state, tag: revertTag( state.tag, mark ) } : state;
}

/** The part of its table or figure that a node needs around it to be converted. */
function frameOf( node: Node, boxes: ReadonlyArray<Tag> ): ReadonlyArray<Tag> {
	const start = boxes.findLastIndex( box => /^(?:td|th|body|html)$/.test( box.name ) ) + 1;

	return roleOf( node ) === 'text' ? [] : boxes.slice( start );
}

function sampleContent( node: ElementNode, tag: Tag ): ReadonlyArray<Node> {
	if ( roleOf( node ) !== 'text' && node.name !== LINE ) {
		return node.children;
	}

	return [ tag.name === 'pre' ? element( 'code', codeAttributesOf( node, tag ), [ text( 'x' ) ] ) : text( 'x' ) ];
}
