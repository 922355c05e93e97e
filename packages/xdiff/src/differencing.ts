import { Plugin } from 'ckeditor5';
import { DifferencingEditing } from './differencing-editing.js';
import { DifferencingUI } from './differencing-ui.js';

/** Shows the differences in xdiff data. Until it is activated, such data loads as its new version. */
export class Differencing extends Plugin {
	/** Whether the editor is a diff view. Observable. */
	declare public readonly isActive: boolean;

	public static get pluginName(): 'Differencing' {
		return 'Differencing';
	}

	public static get requires(): readonly [typeof DifferencingEditing, typeof DifferencingUI] {
		return [ DifferencingEditing, DifferencingUI ];
	}

	public init(): void {
		this.bind( 'isActive' ).to( this.editing );
	}

	/** Shows the differences in the data that is loaded from now on, and locks the editor. */
	public activateDifferencing(): void {
		this.editing.isActive = true;
	}

	/** Leaves the new version of what is shown, and releases the lock. */
	public deactivateDifferencing(): void {
		this.editing.isActive = false;
	}

	private get editing(): DifferencingEditing {
		return this.editor.plugins.get( DifferencingEditing );
	}
}
