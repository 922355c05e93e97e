import {
	applyDecision, codeOf, flattenBlocks, flattenInline, formatMark, hasMark, isElement, mapMarks, roleOf, samePath, tagOf, textOf,
	withChildren, withMarks, type ElementNode, type Leaf,
	type Mark, type Node, type Tag, type Verdict
} from '@ckeditor5-redline/document';
import type { Editor, ModelDocumentFragment, ModelElement, ModelNode, ModelSchema, ModelWriter } from 'ckeditor5';
import type { OutgoingMarks } from '../conversion/data-downcast.js';
import { isInlineNode, isTextBlock } from '../model/blocks.js';
import { ATTRIBUTE, copyOf, encodeMarks, type FormatModelMark, type ModelMark } from '../model/model-marks.js';
import { NAME, PLACE, attributesFrom, propertiesOf, statesOf, type Container, type Place, type Properties } from '../model/properties.js';
import { itemsAbove, sharesItem } from './list-context.js';

const PROBE: ModelMark = { type: 'note', change: '' };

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

	constructor( private readonly editor: Editor, private readonly render: ( fragment: ModelDocumentFragment ) => ReadonlyArray<Node> ) {}

	/** Gives `target`, the HTML of a model node, the marks for that node's format changes. */
	public downcast( target: Node, { node, marks }: OutgoingMarks ): Array<Node> {
		const formats = marks.filter( mark => mark.type === 'format' );
		const states = statesOf( propertiesOf( this.editor, node ), formats );
		const replaced: Array<Node> = [];
		const places: Array<Mark> = [];
		let result = target;

		// Newest first, since each step puts its marks in front of those that are there.
		for ( let index = formats.length - 1; index >= 0; index-- ) {
			const { change } = formats[ index ];

			// Both among the same neighbours, so that only this node's own change shows as a difference.
			const [ before, after ] = states.slice( index, index + 2 ).map( state => this.sample( node, state, formats[ index ] ) );
			const place: Array<Mark> = samePath( before.path, after.path ) ? [] : [ { type: 'place', change, path: before.path } ];
			const marked = markTags( change, result, before.node, after.node ) ??
				( isTextBlock( this.editor.model.schema, node ) ? markTextBlock( change, result, before.node, after.node ) : undefined );

			places.unshift( ...place );

			if ( marked ) {
				result = withMarks( marked, marked === result && !place.length ? [ { type: 'note', change } ] : [] );
			} else {
				// The markup has another shape, as when a table gains a header. The old one is kept whole, as deleted.
				replaced.unshift( withMarks( decided( result, 'accept', change ), [ { type: 'insert', change } ] ) );
				result = withMarks( decided( { ...before.node, marks: [] }, 'reject', change ), [ { type: 'delete', change } ] );
			}
		}

		return [ result, ...replaced ].map( copy => withMarks( copy, places ) );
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

		return {
			parents: [ ...partOf( schema, node ).map( ( { name } ) => ( { name, attributes: {} } ) ), ...place.containers ],
			before: itemsAbove( this.editor, node, place, change ),

			// A paragraph has tags in an item only beside other blocks.
			after: isTextBlock( schema, node ) && sharesItem( this.editor, node, place, change ) ? [ place.list ] : []
		};
	}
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
		writer.appendText( 'x', attributes, parent );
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

function decided( node: Node, verdict: Verdict, change: string ): Node {
	return applyDecision( [ node ], { verdict, ids: new Set( [ change ] ) }, 'html' )[ 0 ];
}

/** The elements that a node cannot stand without, outermost first: a cell's table and row, or a caption's image. */
function partOf( schema: ModelSchema, node: ModelNode ): Array<ModelElement> {
	const parent = node.parent as ModelElement;

	return schema.checkChild( '$root', node ) || !parent.parent ? [] : [ ...partOf( schema, parent ), parent ];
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

/** For a text block that became, or ceased to be, a code block. Its samples have no text, so the old one cannot stand in for it. */
function markTextBlock( change: string, target: Node, before: Node, after: Node ): Node {
	const mark = formatMark( change, before as ElementNode, after as ElementNode );
	const code = codeOf( after as ElementNode ) && codeOf( target as ElementNode );
	const block = withMarks( target as ElementNode, mark ? [ mark ] : [] );

	if ( !code ) {
		return block;
	}

	// The `<code>` came with the change. Once loaded, that is a note on its text.
	const content = mapMarks( code.children, own => own.type === 'note' && own.change === change ? [] : own );

	return withChildren( block, [ withMarks( withChildren( code, content ), [ { type: 'wrap', change } ] ) ] );
}

/** Marks each element of `target` whose tag differs between two samples. Gives nothing when they differ in shape. */
function markTags( change: string, target: Node, before: Node, after: Node ): Node | undefined {
	if ( !isElement( target ) || !isElement( before ) || !isElement( after ) ) {
		return target;
	}

	// Embedded HTML is a property whose value is content.
	if ( textOf( before.children ) !== textOf( after.children ) ) {
		return undefined;
	}

	const mark = formatMark( change, before, after );
	const [ own, old, current ] = [ target, before, after ].map( node => node.children.filter( isElement ) );
	const marked = new Map<Node, Node | undefined>( current.map( ( child, index ) => [
		own[ index ],
		own[ index ] && old[ index ] && markTags( change, own[ index ], old[ index ], child )
	] ) );

	// A part's name, such as a cell's `th`, follows from a property of the whole, and would not load as one.
	if ( `${ old.map( child => child.name ) }` !== `${ current.map( child => child.name ) }` || [ ...marked.values() ].includes( undefined ) ) {
		return undefined;
	}

	const result: ElementNode = withChildren( target, target.children.map( child => marked.get( child ) ?? child ) );

	return mark ? withMarks( result, [ mark ] ) : result;
}
