import { ContextualBalloon, Plugin } from 'ckeditor5';
import { PanelView } from './panel/panel-view.js';
import { RedlineReviewEditing } from './redline-review-editing.js';
import { ChangeBalloon } from './ui/change-balloon.js';
import { addControls, displayNames } from './ui/controls.js';
import { describeKeystrokes, keepRootsFocusable, setReviewKeystrokes } from './ui/keystrokes.js';
import { ReviewSession } from './ui/review-session.js';
import { TextHighlight } from './ui/text-highlight.js';

/** The toolbar items, menu, keystrokes, and the panel or else the balloon. */
export class RedlineReviewUI extends Plugin {
	private cards?: PanelView | ChangeBalloon;

	public static get pluginName(): 'RedlineReviewUI' {
		return 'RedlineReviewUI';
	}

	public static get requires(): readonly [typeof RedlineReviewEditing, typeof ReviewSession, typeof TextHighlight, typeof ContextualBalloon] {
		return [ RedlineReviewEditing, ReviewSession, TextHighlight, ContextualBalloon ];
	}

	/** By now the recorder, whose switch the menus hold, has added its command. */
	public afterInit(): void {
		const { editor } = this;
		const container = editor.config.get( 'redline.panel' )?.container;
		const display = editor.commands.get( 'changeDisplay' )!;

		addControls( editor );
		describeKeystrokes( editor );
		keepRootsFocusable( editor );
		setReviewKeystrokes( editor, editor.keystrokes, { focusCard: () => this.cards!.focus() } );

		this.listenTo( display, 'change:value', () => {
			editor.plugins.get( ReviewSession ).announce( `${ editor.t( 'Show changes as' ) }: ${ displayNames( editor.locale )[ display.value ] }` );
		} );

		this.cards = container ? new PanelView( editor ) : new ChangeBalloon( editor );
		this.cards.render();
		container?.append( this.cards.element! );
		editor.ui.focusTracker.add( this.cards.element! );
	}

	public override destroy(): void {
		super.destroy();

		this.cards?.element!.remove();
		this.cards?.destroy();
	}
}
