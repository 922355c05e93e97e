import { Redline } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { xdiffFormat } from './format/index.js';

/** Shows the differences in xdiff data. Until it is activated, such data loads as its new version. */
export class Differencing extends Plugin {
	private isActive = false;

	public static get pluginName(): 'Differencing' {
		return 'Differencing';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		this.editor.plugins.get( Redline ).addFormat( xdiffFormat, {
			isViewOnly: true,
			prepare: document => this.isActive ? document : document.version( 'accept' )
		} );
	}

	/** Shows the differences in the data that is loaded from now on. */
	public activateDifferencing(): void {
		this.isActive = true;
	}
}
