import { REFERENCE } from '@ckeditor5-redline/core';
import { parse, serialize, walk, type Node } from '@ckeditor5-redline/document';
import { ViewUpcastWriter, type DataProcessor, type Editor, type ViewDocumentFragment, type ViewElement } from 'ckeditor5';
import { RICH_TEXT } from '../format/names.js';
import { mapTags, serializeRichText, toHtmlTag } from '../format/rich-text.js';

const REFERENCE_CLASS = 'redline-ref-';

/**
 * Takes HTML with RichText's tags. A host that reads RichText gets it as RichText with no xdiff in it, and maps it in its own
 * way. Otherwise, or if the host would lose differences, the built-in mapping is used.
 *
 * @param onBypass Called in the second case.
 */
export function richTextProcessor( editor: Editor, host: DataProcessor, onBypass: () => void ): DataProcessor {
	const toView = ( html: string ): ViewDocumentFragment => {
		const nodes = parse( html, 'html' );
		const resolveUrl = editor.config.get( 'differencing.resolveUrl' );

		if ( readsRichText( editor, host ) ) {
			const view = throughHost( host, nodes );

			if ( view ) {
				return view;
			}

			onBypass();
		}

		return editor.data.htmlProcessor.toView( serialize( mapTags( nodes, tag => toHtmlTag( tag, resolveUrl ) ), 'html' ) );
	};

	return Object.create( host, { toView: { value: toView } } );
}

/** A processor has no name for its format, so it is asked to convert a sample. */
function readsRichText( editor: Editor, host: DataProcessor ): boolean {
	if ( host === editor.data.htmlProcessor && !Object.hasOwn( host, 'toView' ) ) {
		return false;
	}

	try {
		const view = host.toView( serializeRichText( parse( '<p><a xlink:href="https://example.org/">a</a></p>', 'html' ) ) );

		return elementsIn( view ).some( element => element.hasAttribute( 'href' ) ) ||
			!elementsIn( view ).some( element => element.hasAttribute( 'xmlns' ) ) && host.toData( view ).includes( RICH_TEXT );
	} catch {
		// It reads something else, such as JSON.
		return false;
	}
}

/** A host may drop the attributes that RichText lacks. Then the references to marks travel as classes, which it has everywhere. */
function throughHost( host: DataProcessor, nodes: ReadonlyArray<Node> ): ViewDocumentFragment | undefined {
	let count = 0;

	walk( nodes, node => {
		count += Number( node.type === 'element' && REFERENCE in node.attributes );
	} );

	for ( const asClasses of [ false, true ] ) {
		const view = host.toView( serializeRichText( mapTags( nodes, tag => {
			const { [ REFERENCE ]: reference, ...others } = tag.attributes;

			return asClasses && reference ?
					{ name: tag.name, attributes: { ...others, class: `${ others.class ?? '' } ${ REFERENCE_CLASS }${ reference }`.trim() } } :
				tag;
		} ) ) );

		const elements = elementsIn( view );

		if ( asClasses ) {
			elements.forEach( restoreReference );
		}

		if ( new Set( elements.flatMap( element => element.getAttribute( REFERENCE ) ?? [] ) ).size === count ) {
			return view;
		}
	}
}

function restoreReference( element: ViewElement ): void {
	const name = [ ...element.getClassNames() ].find( other => other.startsWith( REFERENCE_CLASS ) );

	if ( name ) {
		const writer = new ViewUpcastWriter( element.document );

		writer.removeClass( name, element );
		writer.setAttribute( REFERENCE, name.slice( REFERENCE_CLASS.length ), element );
	}
}

function elementsIn( parent: ViewElement | ViewDocumentFragment, found: Array<ViewElement> = [] ): Array<ViewElement> {
	for ( const child of parent.getChildren() ) {
		if ( child.is( 'element' ) ) {
			found.push( child );
			elementsIn( child, found );
		}
	}

	return found;
}
