import {
	applyDecision, flattenBlocks, flattenInline, formatMark, hasMark, isElement, roleOf, samePath, tagOf, textOf,
	withChildren, withMarks, type ElementNode, type Leaf,
	type Mark, type Node, type Tag, type Verdict
} from '@ckeditor5-redline/document';
import type { Editor, ModelDocumentFragment, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import type { OutgoingMarks } from '../conversion/data-downcast.js';
import { isInlineNode, isTextBlock } from '../model/blocks.js';
import { ATTRIBUTE, copyOf, encodeMarks, type FormatModelMark, type ModelMark } from '../model/model-marks.js';
import { NAME, PLACE, attributesFrom, propertiesOf, statesOf, type Place, type Properties } from '../model/properties.js';
import { itemsAbove, sharesItem } from './list-context.js';

const PROBE: ModelMark = { type: 'note', change: '' };

/** A node in one state, as HTML. */
interface Sample {
	readonly node: Node;
	readonly path: ReadonlyArray<Tag>;
}

/** Turns old model properties into old tags, by saving a small sample of each state through the editor's converters. */
export class FormatDowncaster {
	private readonly textSamples = new Map<string, Sample>();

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
			const marked = markTags( change, result, before.node, after.node );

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
	private sample( node: ModelNode, state: Properties, next: FormatModelMark | undefined ): Sample {
		const key = node.is( '$text' ) ? JSON.stringify( [ state, codeBlockOf( node ) ] ) : undefined;

		if ( key && this.textSamples.has( key ) ) {
			return this.textSamples.get( key )!;
		}

		const content = this.render( this.editor.model.change( writer => this.createSample( writer, node, state, next?.change ) ) );
		const { node: found, path } = findProbe( content, isInlineNode( this.editor.model.schema, node ) )!;
		const sample = { node: found, path: path.map( tagOf ) };

		if ( key ) {
			this.textSamples.set( key, sample );
		}

		return sample;
	}

	private createSample( writer: ModelWriter, node: ModelNode, state: Properties, change: string | undefined ): ModelDocumentFragment {
		const { schema } = writer.model;
		const attributes = { ...attributesFrom( state ), [ ATTRIBUTE ]: encodeMarks( [ PROBE ] ) };
		const fragment = writer.createDocumentFragment();
		let parent: ModelElement | ModelDocumentFragment = fragment;

		const enter = ( name: string, own?: Properties ): void => {
			const child = writer.createElement( name, own );

			writer.append( child, parent );
			parent = child;
		};

		if ( isInlineNode( schema, node ) ) {
			const [ name, own ] = codeBlockOf( node ) ?? [ 'paragraph' ];

			enter( name, own );
		} else {
			const place = state[ PLACE ] as Place;

			partOf( writer, node ).forEach( whole => enter( whole.name ) );
			place.containers.forEach( container => enter( container.name, container.attributes ) );
			itemsAbove( this.editor, node, place, change ).forEach( item => writer.appendElement( 'paragraph', item, parent ) );
		}

		const around = parent;

		if ( node.is( '$text' ) ) {
			writer.appendText( 'x', attributes, parent );
		} else {
			enter( state[ NAME ] as string ?? ( node as ModelElement ).name, attributes );

			for ( const child of isTextBlock( schema, node ) ? [] : ( node as ModelElement ).getChildren() ) {
				writer.append( copyOf( writer, child ), parent );
			}
		}

		// A paragraph has tags in an item only beside other blocks.
		if ( isTextBlock( schema, node ) && sharesItem( this.editor, node, state[ PLACE ] as Place, change ) ) {
			writer.appendElement( 'paragraph', ( state[ PLACE ] as Place ).list, around );
		}

		return fragment;
	}
}

/** The name and language of the code block that a node is in. Its `<code>` is among the tags around the node. */
function codeBlockOf( { parent }: ModelNode ): [ name: string, attributes?: Properties ] | undefined {
	return parent?.is( 'element', 'codeBlock' ) ? [ parent.name, { language: parent.getAttribute( 'language' ) } ] : undefined;
}

function decided( node: Node, verdict: Verdict, change: string ): Node {
	return applyDecision( [ node ], { verdict, ids: new Set( [ change ] ) }, 'html' )[ 0 ];
}

/** The elements that a node cannot stand without, outermost first: a cell's table and row, or a caption's image. */
function partOf( writer: ModelWriter, node: ModelNode ): Array<ModelElement> {
	const parent = node.parent as ModelElement;

	return writer.model.schema.checkChild( '$root', node ) || !parent.parent ? [] : [ ...partOf( writer, parent ), parent ];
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
