import {
	LINE, element, fillerAfterBreak, flattenInline, isBlank, isBlock, isContentMark, isElement, isFiller, liftCheckBoxes, lowerCheckBoxes, parse,
	roleOf, withChildren, withMarks, withoutAttributes, type ElementNode, type Mark, type MarkHead, type Node
} from '@ckeditor5-redline/document';
import {
	ViewUpcastWriter, type DataProcessor, type Editor, type ModelDocumentFragment, type ViewDocumentFragment, type ViewElement
} from 'ckeditor5';
import { KEY_ATTRIBUTE, REFERENCE, outgoingMarks, type OutgoingMarks } from '../conversion/data-downcast.js';
import { withoutMarkerFormats } from '../integrations/list-markers.js';
import { unfoldPieceMarks } from '../integrations/table-model.js';
import { isTextBlock } from '../model/blocks.js';
import { KEY } from '../model/model-marks.js';
import { FormatDowncaster } from './downcast-formats.js';
import { HELD_SPACE, releaseSpaces } from './protect-spaces.js';

/** The DOM converter writes longer runs with no-break spaces, which every version shows. */
const LONE_EDGE_SPACE = /^ (?! )|(?<! ) $/;

/** Turns the data view of marked content into a tracked tree, with ledger keys in its marks. */
export class ViewReader {
	/** The keys of the format changes whose old state could be written only in part. */
	public readonly incomplete = new Set<string>();

	private readonly formats: FormatDowncaster;

	constructor( private readonly editor: Editor ) {
		this.formats = new FormatDowncaster( editor, fragment => this.render( fragment ), change => this.incomplete.add( change ) );
	}

	/** @param processor Tried first. If it drops marks, as Markdown does, the editor's plain HTML processor is used. */
	public read( view: ViewDocumentFragment, processor: DataProcessor ): ReadonlyArray<Node> {
		return lowerCheckBoxes( this.readLifted( view, processor ) );
	}

	private readLifted( view: ViewDocumentFragment, processor: DataProcessor ): ReadonlyArray<Node> {
		const list = outgoingMarks.get( view ) ?? [];
		const references = prepare( view );
		const data = processor.toData( view );
		const isWhole = data.split( REFERENCE ).length > references;
		const nodes = parse( isWhole ? data : this.editor.data.htmlProcessor.toData( view ), 'html' );

		return releaseSpaces( this.attach( liftCheckBoxes( nodes ), list ) );
	}

	private render( fragment: ModelDocumentFragment ): ReadonlyArray<Node> {
		return this.readLifted( this.editor.data.toView( fragment ), this.editor.data.htmlProcessor );
	}

	/** @param around The formatting around inline nodes, or the containers around blocks. */
	private attach( nodes: ReadonlyArray<Node>, list: ReadonlyArray<OutgoingMarks>, around: ReadonlyArray<ElementNode> = [] ): Array<Node> {
		return nodes.map( withKey ).flatMap( node => {
			if ( !isElement( node ) ) {
				return node;
			}

			const outgoing = list[ Number( node.attributes[ REFERENCE ] ) ];
			const role = roleOf( node );
			const inside = role === 'container' || role === 'inline' ? [ ...around, node ] : [];
			const children = markFiller( this.attach( node.children, list, inside ), outgoing?.marks ?? [] );

			if ( !outgoing ) {
				const filled = withChildren( node, children );

				return filled === node ? node : liftFromLine( withoutMarkerFormats( filled ) );
			}

			const plain = { ...withoutAttributes( node, name => name === REFERENCE ), children };

			if ( outgoing.role === 'run' ) {
				return children.flatMap( child => this.mark( child, outgoing, around ) );
			}

			// A `<div>` with only text in it is a text block to the editor.
			if ( role === 'container' && isTextBlock( this.editor.model.schema, outgoing.node ) ) {
				const whole = withMarks( plain, outgoing.marks.filter( isContentMark ) as Array<Mark> );

				return liftFromLine( { ...whole, children: this.mark( element( LINE, {}, children ), outgoing, around ) }, true );
			}

			const isLine = outgoing.role === 'line' && node.name === 'p';

			return this.mark( isLine ? { ...plain, name: LINE, source: undefined } : liftFromLine( plain ), outgoing, around );
		} );
	}

	private mark( node: Node, outgoing: OutgoingMarks, around: ReadonlyArray<ElementNode> ): Array<Node> {
		const simple = outgoing.marks.filter( mark => mark.type !== 'format' ) as Array<Mark>;
		const nodes = simple.length === outgoing.marks.length ? [ node ] : this.formats.downcast( node, outgoing, around );

		return nodes.map( target => withMarks( target, unfoldPieceMarks( simple ) ) );
	}
}

function withKey( node: Node ): Node {
	return isElement( node ) && KEY_ATTRIBUTE in node.attributes ?
			{ ...withoutAttributes( node, name => name === KEY_ATTRIBUTE ), key: node.attributes[ KEY_ATTRIBUTE ] } :
		node;
}

/** Marks the no-break space that the editor writes after a line break at the end of a block. */
function markFiller( children: Array<Node>, blockMarks: ReadonlyArray<MarkHead> ): Array<Node> {
	const block = children.findIndex( isBlock );

	// The text of a list item ends at its sublist.
	if ( block > 0 ) {
		return [ ...markFiller( children.slice( 0, block ), blockMarks ), ...children.slice( block ) ];
	}

	const last = isFiller( children.slice( -1 ) ) ? flattenInline( children.slice( -2, -1 ) ).at( -1 )?.node : undefined;

	return isElement( last ) && last.name === 'br' ? [ ...children.slice( 0, -1 ), ...fillerAfterBreak( last, blockMarks ) ] : children;
}

/** An item or cell with one line that is inserted or deleted whole has that mark itself, or no need of it. */
function liftFromLine( node: ElementNode, goesWithLine: boolean = node.name === 'li' ): ElementNode {
	const [ line, ...others ] = node.children.filter( child => !isBlank( child ) );

	if ( !isElement( line ) || line.name !== LINE || others.length || !line.marks.every( isContentMark ) ) {
		return node;
	}

	if ( goesWithLine ) {
		return withMarks( { ...node, children: line.children }, line.marks );
	}

	return { ...node, children: line.children };
}

/**
 * Spells out the keys, and keeps the DOM converter from turning spaces into no-break spaces where a version has text beside them.
 *
 * @returns The number of marked elements.
 */
function prepare( view: ViewDocumentFragment ): number {
	const writer = new ViewUpcastWriter( view.document );
	let references = 0;
	let followsMark = false;

	const isMarked = ( node: ViewElement ): boolean => node.hasAttribute( REFERENCE ) ||
		[ ...node.getChildren() ].some( child => child.is( 'attributeElement' ) && isMarked( child ) );

	const visit = ( parent: ViewElement | ViewDocumentFragment, holds: boolean ): void => {
		for ( const [ index, node ] of [ ...parent.getChildren() ].entries() ) {
			if ( node.is( '$text' ) && holds && LONE_EDGE_SPACE.test( node.data ) ) {
				writer.removeChildren( index, 1, parent );
				writer.insertChild( index, writer.createText( node.data.replace( new RegExp( LONE_EDGE_SPACE, 'g' ), HELD_SPACE ) ), parent );
			} else if ( node.is( 'element' ) ) {
				const isBlock = node.is( 'containerElement' );
				const holdsInside = isBlock ? followsMark || isMarked( node ) : holds;

				if ( node.getCustomProperty( KEY ) ) {
					writer.setAttribute( KEY_ATTRIBUTE, node.getCustomProperty( KEY ), node );
				}

				references += Number( node.hasAttribute( REFERENCE ) );
				visit( node, holdsInside && !isPreformatted( node ) );
				followsMark = isBlock ? node.hasAttribute( REFERENCE ) : followsMark;
			}
		}
	};

	visit( view, [ ...view.getChildren() ].some( child => child.is( 'attributeElement' ) ) );

	return references;
}

function isPreformatted( node: ViewElement ): boolean {
	return node.getAncestors( { includeSelf: true } ).some( ancestor => ancestor.is( 'element' ) &&
		( ancestor.name === 'pre' || /^(?:pre(?!-line)|break-spaces)/.test( ancestor.getStyle( 'white-space' ) ?? '' ) ) );
}
