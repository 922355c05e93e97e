import { RedlineError } from '@ckeditor5-redline/core';
import { Command, type Editor } from 'ckeditor5';

export const DISPLAY_MODES = [ 'all', 'final', 'original' ] as const;

/** All markup, or the text as it would be with every change accepted, or rejected. */
export type DisplayMode = typeof DISPLAY_MODES[ number ];

/** `changeDisplay`. */
export class ChangeDisplayCommand extends Command {
	declare public value: DisplayMode;

	constructor( editor: Editor ) {
		super( editor );

		this.affectsData = false;
		this.isEnabled = true;
		this.value = 'all';
	}

	/** With no value, it goes to the next mode. `markup` is another name for `all`. */
	public override execute( options: DisplayMode | 'markup' | { value?: DisplayMode | 'markup' } = {} ): void {
		const next = DISPLAY_MODES[ ( DISPLAY_MODES.indexOf( this.value ) + 1 ) % DISPLAY_MODES.length ];
		const asked = typeof options === 'string' ? options : options.value ?? next;
		const value = asked === 'markup' ? 'all' : asked;

		if ( !DISPLAY_MODES.includes( value ) ) {
			throw new RedlineError( 'bad-argument', `The display is one of ${ DISPLAY_MODES.join( ', ' ) }, not "${ value }".` );
		}

		this.value = value;
	}
}
