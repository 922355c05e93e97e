import { expect } from 'chai';
import { Essentials, MultiRootEditor, Paragraph } from 'ckeditor5';
import { RedlineEditLive, RedlineReview } from '../../../src/index.ts';
import '../../../src/index.css';
import { del, ins } from '../../../tests/support/tracked-html.js';

describe( 'reviewing roots that are added later', () => {
	let page, editor;

	const pending = () => editor.plugins.get( RedlineReview ).changes.map( change => change.id ).join( '' );
	const isOff = id => page.querySelector( `[data-change-id="${ id }"] .ck-redline-card__accept` ).matches( '[aria-disabled=true]' );

	beforeEach( async () => {
		page = document.body.appendChild( document.createElement( 'div' ) );

		editor = await MultiRootEditor.create( {
			licenseKey: 'GPL',
			plugins: [ Essentials, Paragraph, RedlineEditLive, RedlineReview ],
			roots: { first: { element: page.appendChild( document.createElement( 'div' ) ), initialData: `<p>a${ ins( 1, 'b' ) }</p>` } },
			redline: { panel: { container: page } }
		} );

		editor.on( 'addRoot', ( _event, root ) => page.append( editor.createEditable( root ) ) );
		editor.addRoot( 'second', { initialData: `<p>c${ del( 2, 'd' ) }</p>` } );
	} );

	afterEach( async () => {
		await editor.destroy();
		page.remove();
	} );

	it( 'decides nothing in a root while it is disabled', () => {
		editor.disableRoot( 'second', 'test' );
		expect( [ isOff( 1 ), isOff( 2 ) ] ).to.deep.equal( [ false, true ] );

		editor.execute( 'rejectChange', { id: '2' } );
		editor.execute( 'changeDisplay', { value: 'final' } );
		editor.execute( 'acceptAllChanges' );
		expect( pending() ).to.equal( '2' );

		editor.enableRoot( 'second', 'test' );
		expect( isOff( 2 ) ).to.equal( false );
	} );

	it( 'previews an inline root in place of its text', () => {
		editor.addRoot( 'title', { modelElement: '$inlineRoot', initialData: `e ${ del( 3, 'f' ) }${ ins( 4, 'g' ) }` } );

		const editable = editor.ui.getEditableElement( 'title' );
		const markup = editable.innerHTML;

		editor.execute( 'changeDisplay', { value: 'final' } );
		expect( editable.innerText.trim() ).to.equal( 'e g' );

		editor.execute( 'changeDisplay', { value: 'all' } );
		expect( editable.innerHTML ).to.equal( markup );

		editor.execute( 'changeDisplay', { value: 'original' } );
		editor.execute( 'acceptChange', { id: '4' } );
		expect( editable.innerText.trim() ).to.equal( 'e fg' );
	} );

	it( 'drops the changes and warnings of a root that is detached', () => {
		const { warnings } = editor.plugins.get( 'Redline' );

		editor.addRoot( 'third', { initialData: `<p>${ ins( 3, 'e' ) }<change id="7" type="both" /></p>` } );
		expect( [ pending(), editor.plugins.get( 'Redline' ).warnings.length ] ).to.deep.equal( [ '123', 1 ] );

		editor.detachRoot( 'third' );
		expect( [ pending(), editor.plugins.get( 'Redline' ).warnings ] ).to.deep.equal( [ '12', warnings ] );
	} );
} );
