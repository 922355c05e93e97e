import { Command, type Editor } from 'ckeditor5';
import type { DifferenceNavigator, DifferencePosition } from './difference-navigator.js';

/** `goToNextDifference` and `goToPreviousDifference`. They work in a read-only editor. */
export class GoToDifferenceCommand extends Command {
	/** Where the reader is: "`index` of `count`". */
	declare public value: DifferencePosition;

	constructor( editor: Editor, private readonly navigator: DifferenceNavigator, private readonly step: 1 | -1 ) {
		super( editor );

		this.affectsData = false;
		this._isEnabledBasedOnSelection = false;
		this.value = navigator.position;
		this.listenTo( navigator, 'change:position', () => this.refresh() );
	}

	public override refresh(): void {
		this.value = this.navigator.position;
		this.isEnabled = this.value.count > 0;
	}

	public override execute(): void {
		this.navigator.go( this.step );
	}
}
