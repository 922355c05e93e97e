import { isElement, type Node } from '@ckeditor5-redline/document';
import { View, type Locale } from 'ckeditor5';

/** The content of the balloon: a heading and the description of a difference. */
export class DescriptionView extends View {
	constructor( locale: Locale ) {
		super( locale );

		this.setTemplate( { tag: 'div', attributes: { role: 'tooltip', class: [ 'ck', 'ck-redline-difference-description' ] } } );
	}

	/** @param description As `parseDescription()` gives it. */
	public show( heading: string, description: ReadonlyArray<Node> ): void {
		const page = this.element!.ownerDocument;

		const render = ( name: string, nodes: ReadonlyArray<Node> ): HTMLElement => {
			const element = page.createElement( name );

			for ( const node of nodes ) {
				element.append( isElement( node ) ? render( node.name, node.children ) : node.type === 'text' ? node.value : '' );
			}

			return element;
		};

		const title = Object.assign( page.createElement( 'div' ), { className: 'ck-redline-difference-heading', textContent: heading } );

		this.element!.replaceChildren( title, ...description.length ? [ render( 'div', description ) ] : [] );
	}
}
