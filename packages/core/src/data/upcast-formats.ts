import {
	LINE, LISTS, applyDecision, element, isBlock, isBlockCode, isContentMark, isElement, isTablePlace, mapMarks, nameSet, revertTag, roleOf,
	sameTag, serialize, tagOf, text, type ElementNode, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import { uid, type Editor } from 'ckeditor5';
import { KEY_ATTRIBUTE } from '../conversion/data-downcast.js';
import { codeAttributesOf, withoutLifted } from '../integrations/code-block.js';
import { columnProperties } from '../integrations/column-widths.js';
import type { OldMentions } from '../integrations/mention.js';
import { ATTRIBUTE, descendantsOf, type ModelMark } from '../model/model-marks.js';
import { NAME, differenceOf, propertiesOf, type Properties } from '../model/properties.js';
import { TAKES_PARAGRAPHS } from './implied-blocks.js';
import { MarkedHtml } from './marked-html.js';
import type { OldCopy } from './old-copies.js';
import { isCell, isPart, mapParts, partsOf } from './widget-parts.js';

interface State {
	readonly tag?: Tag;
	readonly path: ReadonlyArray<Tag>;

	/** For a table or a figure: all of it, with the marks of its parts that are still to be undone. */
	readonly whole?: ElementNode;
}

/** What a sample became in the model. */
interface Sample {
	readonly properties: Properties;
	readonly isEmptyObject: boolean;
}

/** The properties that a change altered, with their old values. */
export interface UpcastFormat {
	readonly change: string;
	readonly before: Properties;

	/** The node's own tags are the same before and after, and only which of them are one element differs. */
	readonly alike: boolean;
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
	private readonly samples = new Map<string, Sample>();
	private readonly itemIds = new Map<string | undefined, string>();
	private readonly hasLists: boolean;

	/** @param order The position of each change in the history. */
	constructor( private readonly editor: Editor, private readonly order: ReadonlyMap<string, number>, private readonly mentions: OldMentions ) {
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

	/** For each change with a `format` or `place` mark on the node, or on a part of it, oldest first: what it altered. */
	public upcast( node: Node, { path, boxes }: Surroundings, copies: ReadonlyArray<OldCopy> = [] ): Array<UpcastFormat> {
		const whole = isWidget( node, boxes ) ? withPartMarksOnly( node as ElementNode ) : undefined;
		const marks = node.marks.filter( mark => mark.type === 'format' || mark.type === 'place' && !isTablePlace( node, mark ) );
		const all = [ ...marks, ...copies, ...whole ? partsOf( whole ).flatMap( part => part.node.marks ) : [] ];
		const changes = [ ...new Set( all.map( mark => mark.change ) ) ].sort( ( a, b ) => this.order.get( a )! - this.order.get( b )! );

		const undo = ( state: State, change: string ): State => {
			const reverted = marks.filter( mark => mark.change === change ).reduce( revert, state );
			const old = copies.find( copy => copy.change === change )?.node ?? ( state.whole && rejected( state.whole, change ) );

			return old && ( copies.length || whole ) ? { ...reverted, tag: tagOf( old ), whole: old } : reverted;
		};

		const states = changes.reduceRight<Array<State>>(
			( later, change ) => [ undo( later[ 0 ], change ), ...later ],
			[ { tag: isElement( node ) ? tagOf( node ) : undefined, path, whole } ]
		);

		const item = uid();
		const properties = changes.length ? states.map( state => this.sample( node, state, boxes, item ).properties ) : [];

		return changes.flatMap( ( change, index ) => {
			const [ before, after ] = [ states[ index ], states[ index + 1 ] ].map( ownTags );
			const difference = differenceOf( properties[ index ], properties[ index + 1 ] );
			const isOwn = [ ...node.marks, ...copies ].some( mark => mark.change === change && !( 'type' in mark && isContentMark( mark ) ) );

			// A change of a part that is no property of the whole is left to that part.
			return !isOwn && !Object.keys( difference ).length ? [] : {
				change,
				before: difference,
				alike: !copies.length && before.length === after.length && before.every( ( tag, depth ) => sameTag( tag, after[ depth ] ) )
			};
		} );
	}

	/** Whether both elements load as the same kind of object, with nothing in it to edit. */
	public areOneObject( elements: ReadonlyArray<ElementNode>, { path, boxes }: Surroundings ): boolean {
		const [ a, b ] = elements.map( node => this.sample( node, { tag: tagOf( node ), path, whole: node }, boxes, '' ) );

		return a.isEmptyObject && b.isEmptyObject && a.properties[ NAME ] === b.properties[ NAME ];
	}

	private sample( node: Node, state: State, boxes: ReadonlyArray<Tag>, item: string ): Sample {
		if ( state.tag?.name === 'col' && this.editor.model.schema.isRegistered( 'tableColumn' ) ) {
			return { properties: columnProperties( state.tag ), isEmptyObject: false };
		}

		const parent = state.path.at( -1 );
		const isParentTheBlock = state.tag?.name === LINE && parent && !TAKES_PARAGRAPHS.has( parent.name );
		const { tag, path } = isParentTheBlock ? { tag: parent, path: state.path.slice( 0, -1 ) } : state;
		const html = new MarkedHtml();
		const content = tag && ( state.whole?.children ?? sampleContent( node as ElementNode, tag ) );
		const target = tag ? withoutLifted( element( tag.name, tag.attributes, content ) ) : text( 'x' );
		const isInline = !isBlock( node );
		const frame = isInline && boxes.at( -1 )?.name !== 'figure' ? [ element( 'p' ) ] : frameOf( node, boxes );

		// The `<code>` of a code block is no formatting of the text in it.
		const tags = path.filter( step => !isBlockCode( step ) )
			.map( ( step, depth ) => this.identify( step, step.key ?? `${ item } ${ path.length - depth }` ) );
		const around = isInline ? [ ...frame, ...tags ] : [ ...tags, ...frame ];

		// A mention is one only with its own text, and reads that from its first child.
		const mention = tag ? undefined : around.findLast( step => 'data-mention' in step.attributes );
		const mentioned = mention && element( mention.name, mention.attributes, [ text( this.mentions.textOf( mention, node ) ) ] );
		const probe = html.mark( mentioned ?? target, PROBE );
		const nested = around.filter( step => step !== mention )
			.reduceRight( ( inner, { name, attributes } ) => element( name, attributes, [ inner ] ), probe );

		// The title feature would take a heading at the very start for the title.
		const nodes = this.editor.plugins.has( 'Title' ) ? [ element( 'p' ), nested ] : [ nested ];
		const source = serialize( nodes, 'html' );

		if ( !this.samples.has( source ) ) {
			const { data, model } = this.editor;
			const view = html.toView( nodes, data.htmlProcessor, true )!;
			const fragment = model.change( writer => data.upcastDispatcher.convert( view, writer ) );
			const found = [ ...fragment.getChildren() ].flatMap( child => [ ...descendantsOf( child ) ] )
				.find( candidate => candidate.hasAttribute( ATTRIBUTE ) );

			this.samples.set( source, {
				properties: found ? propertiesOf( this.editor, found ) : {},
				isEmptyObject: !!found?.is( 'element' ) && found.isEmpty && model.schema.isObject( found )
			} );
		}

		return this.samples.get( source )!;
	}
}

/** Whether the node is the outermost element of a table or a figure. */
export function isWidget( node: Node, boxes: ReadonlyArray<Tag> ): boolean {
	return isElement( node ) && ( node.name === 'figure' || node.name === 'table' && boxes.at( -1 )?.name !== 'figure' );
}

/** Keeps the marks that can stand for a property of the whole. Of a cell that is only its name, and its content does not matter. */
function withPartMarksOnly( widget: ElementNode ): ElementNode {
	const counts = ( part: ElementNode, mark: Mark ): boolean => {
		if ( mark.type === 'format' ) {
			return isCell( part ) ? !!mark.name : part.name !== 'tr';
		}

		return mark.type === 'place' && ( isTablePlace( part, mark ) || !isBlock( part ) );
	};

	return mapParts( widget, part => ( {
		...part,
		marks: part.marks.filter( mark => counts( part, mark ) ),
		children: isCell( part ) ? [] : part.children.flatMap( child => isPart( child ) ? child : mapMarks( [ child ], () => [] ) )
	} ) );
}

function rejected( widget: ElementNode, change: string ): ElementNode {
	return applyDecision( [ widget ], { verdict: 'reject', ids: new Set( [ change ] ) }, 'html' ).find( isElement )!;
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
