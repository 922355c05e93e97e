import { Redline } from '@ckeditor5-redline/core';
import { Template, View, type Editor } from 'ckeditor5';

/** A damaged file can have a warning for every change. The count tells the rest. */
const MAX_LISTED = 100;

/** What could not be read, shown or saved, folded under a count. */
export class WarningsView extends View {
	declare public count: number;

	private isStale = false;

	constructor( private readonly editor: Editor ) {
		super( editor.locale );

		const bind = this.bindTemplate;
		const summary = bind.to( 'count', count => editor.t( { string: '1 warning', plural: '%0 warnings' }, count ) );

		this.set( 'count', 0 );

		this.setTemplate( {
			tag: 'details',
			attributes: { class: [ 'ck ck-redline-warnings', bind.if( 'count', 'ck-hidden', count => !count ) ], open: 'open' },
			children: [
				{ tag: 'summary', children: [ { text: summary } ] },
				{ tag: 'ul', attributes: { tabindex: '0' } }
			]
		} );
	}

	/** Warnings come in runs, so it waits for the end of the run. */
	public refresh(): void {
		if ( this.isStale ) {
			return;
		}

		this.isStale = true;

		queueMicrotask( () => {
			const { warnings } = this.editor.state === 'destroyed' ? { warnings: [] } : this.editor.plugins.get( Redline );

			this.isStale = false;
			this.count = warnings.length;

			this.element!.lastElementChild!.replaceChildren( ...warnings.slice( 0, MAX_LISTED ).map( ( { message, line } ) => new Template( {
				tag: 'li',
				attributes: { dir: 'auto' },
				children: [ line && !message.includes( `line ${ line }` ) ? `${ message } (${ this.editor.t( 'line %0', line ) })` : message ]
			} ).render() ) );
		} );
	}
}
