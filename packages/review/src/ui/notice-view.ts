import { ButtonView, IconCancel, View, type Editor } from 'ckeditor5';
import { ReviewSession } from './review-session.js';

/** Shows what the user should know about the last decision. The session announces it. */
export class NoticeView extends View {
	declare public text: string;

	constructor( editor: Editor ) {
		super( editor.locale );

		const session = editor.plugins.get( ReviewSession );
		const close = new ButtonView( editor.locale );

		this.bind( 'text' ).to( session, 'notice' );

		close.set( { label: editor.t( 'Close' ), icon: IconCancel, tooltip: true, tabindex: 0 } );

		close.on( 'execute', () => {
			editor.editing.view.focus();
			session.notice = '';
		} );

		this.setTemplate( {
			tag: 'div',
			attributes: { class: [ 'ck ck-redline-notice', this.bindTemplate.if( 'text', 'ck-hidden', text => !text ) ] },
			children: [ { tag: 'span', children: [ { text: this.bindTemplate.to( 'text' ) } ] }, close ]
		} );
	}
}
