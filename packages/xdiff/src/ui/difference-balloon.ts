import type { Node } from '@ckeditor5-redline/document';
import { BalloonPanelView, type Editor } from 'ckeditor5';
import { DescriptionView } from './description-view.js';

/** A balloon of its own, so that it never takes the place of a link's or a table's. It is made when first shown. */
export class DifferenceBalloon {
	/** Called when the pointer leaves the balloon. */
	public onLeave?: () => void;

	private views?: { panel: BalloonPanelView; content: DescriptionView };

	constructor( private readonly editor: Editor ) {}

	public get isHovered(): boolean {
		return !!this.views?.panel.isVisible && this.views.panel.element!.matches( ':hover' );
	}

	public show( target: () => Element | Range, heading: string, description: ReadonlyArray<Node> ): void {
		const { panel, content } = this.views ??= this.createViews();
		const { northArrowSouth, northArrowSouthWest, northArrowSouthEast, southArrowNorth, southArrowNorthWest, southArrowNorthEast } =
			BalloonPanelView.defaultPositions;

		content.show( heading, description );
		panel.pin( {
			target: target as () => HTMLElement,
			positions: [ southArrowNorth, southArrowNorthWest, southArrowNorthEast, northArrowSouth, northArrowSouthWest, northArrowSouthEast ]
		} );
	}

	public hide(): void {
		this.views?.panel.unpin();
	}

	public destroy(): void {
		this.hide();
		this.views?.panel.destroy();
	}

	private createViews(): { panel: BalloonPanelView; content: DescriptionView } {
		const panel = new BalloonPanelView( this.editor.locale );
		const content = new DescriptionView( this.editor.locale );

		panel.content.add( content );
		this.editor.ui.view.body.add( panel );
		panel.listenTo( panel.element!, 'mouseleave', () => this.onLeave?.() );

		return { panel, content };
	}
}
