import {
	LINE, element, isBlock, isElement, lowerCheckBoxes, parse, serialize, text, withoutAttributes, type Node
} from '@ckeditor5-redline/document';
import { ViewUpcastWriter, type DataProcessor, type ViewDocumentFragment, type ViewElement } from 'ckeditor5';
import { KEY_ATTRIBUTE, REFERENCE } from '../conversion/data-downcast.js';
import { incomingMarks, type IncomingMarks } from '../conversion/upcast.js';
import { KEY, type ModelMark } from '../model/model-marks.js';
import { HELD_SPACE } from './protect-spaces.js';

/** HTML for a data processor, with the marks in a list beside it. */
export class MarkedHtml {
	/** The keys of the changes that had marks inside raw HTML. */
	public readonly inRawContent = new Set<string>();

	private readonly list: Array<IncomingMarks> = [];

	/** Gives a node marks. Text gets a wrapper, which the upcast takes off again. */
	public mark( node: Node, marks: ReadonlyArray<ModelMark> ): Node {
		if ( !marks.length ) {
			return node;
		}

		// A browser ends a CDATA section or an instruction at its first `>`, and the rest of a deleted one would come alive.
		if ( node.type !== 'text' && !isElement( node ) ) {
			return marks.some( mark => mark.type === 'delete' ) && !node.raw.startsWith( '<!--' ) ? text( '' ) : node;
		}

		const role = node.type === 'text' ? 'run' : isBlock( node ) ? 'block' : 'object';
		const reference = { [ REFERENCE ]: `${ this.list.push( { marks, role } ) - 1 }` };

		if ( node.type === 'text' ) {
			return element( 'span', reference, [ node ] );
		}

		return { ...node, name: node.name === LINE ? 'p' : node.name, attributes: { ...node.attributes, ...reference } };
	}

	/** Gives nothing when the processor drops marks, unless `acceptLoss` is set. */
	public toView( nodes: ReadonlyArray<Node>, processor: DataProcessor, acceptLoss: boolean ): ViewDocumentFragment | undefined {
		const fragment = processor.toView( serialize( lowerCheckBoxes( nodes, true ), 'html' ) );
		const writer = new ViewUpcastWriter( fragment.document );
		const found = new Set<IncomingMarks>();

		const visit = ( parent: ViewElement | ViewDocumentFragment ): void => {
			for ( const [ index, node ] of [ ...parent.getChildren() ].entries() ) {
				if ( node.is( '$text' ) && node.data.includes( HELD_SPACE ) ) {
					writer.removeChildren( index, 1, parent );
					writer.insertChild( index, writer.createText( node.data.replaceAll( HELD_SPACE, ' ' ) ), parent );
				} else if ( node.is( 'element' ) ) {
					const incoming = this.list[ Number( node.getAttribute( REFERENCE ) ) ];

					if ( incoming ) {
						writer.removeAttribute( REFERENCE, node );
						incomingMarks.set( node, incoming );
						found.add( incoming );
					}

					if ( node.hasAttribute( KEY_ATTRIBUTE ) ) {
						writer.setCustomProperty( KEY, node.getAttribute( KEY_ATTRIBUTE ), node );
						writer.removeAttribute( KEY_ATTRIBUTE, node );
					}

					this.acceptInRawContent( writer, node, found );
					visit( node );
				}
			}
		};

		visit( fragment );

		return acceptLoss || found.size === this.list.length ? fragment : undefined;
	}

	/** The editor holds embedded HTML as a string, where no mark can be shown. Deleted text must not come alive there. */
	private acceptInRawContent( writer: ViewUpcastWriter, node: ViewElement, found: Set<IncomingMarks> ): void {
		const raw = node.getCustomProperty( '$rawContent' );

		const accept = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( child => {
			if ( !isElement( child ) ) {
				return child;
			}

			const incoming = this.list[ Number( child.attributes[ REFERENCE ] ) ];
			const children = accept( child.children );

			if ( incoming ) {
				found.add( incoming );
				incoming.marks.forEach( mark => this.inRawContent.add( mark.change ) );
			}

			if ( incoming?.marks.some( mark => mark.type === 'delete' ) ) {
				return [];
			}

			const plain = withoutAttributes( child, name => name === REFERENCE || name === KEY_ATTRIBUTE );

			return incoming?.role === 'run' ? children : { ...plain, children };
		} );

		if ( typeof raw === 'string' && [ REFERENCE, KEY_ATTRIBUTE, HELD_SPACE ].some( sign => raw.includes( sign ) ) ) {
			writer.setCustomProperty( '$rawContent', serialize( accept( parse( raw.replaceAll( HELD_SPACE, ' ' ), 'html' ) ), 'html' ), node );
		}
	}
}
