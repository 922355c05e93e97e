import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { read } from '../../../src/headless.ts';
import { RedlineRecorder } from '../../../src/index.ts';
import { FEATURES, SUITE, WITH_GHS, createEditor } from '../../../tests/support/editors.js';
import { ins } from '../../../tests/support/tracked-html.js';
import { IMAGE, as, backspace, enter, expectVersions, load, picture, record, run, select, type, useRecorder } from './recording.js';

const changesOf = editor => editor.plugins.get( 'Redline' ).changes;

/** A feature that Redline has never heard of: a box with a title and a body, a tone, and a command that turns it over. */
class Callout extends CK.Plugin {
	init() {
		const { commands, conversion, model } = this.editor;

		model.schema.register( 'callout', { inheritAllFrom: '$blockObject', allowAttributes: 'tone' } );
		model.schema.register( 'calloutTitle', { isLimit: true, allowIn: 'callout', allowContentOf: '$block' } );
		model.schema.register( 'calloutBody', { isLimit: true, allowIn: 'callout', allowContentOf: '$root' } );
		conversion.elementToElement( { model: 'callout', view: 'aside' } );
		conversion.elementToElement( { model: 'calloutTitle', view: 'header' } );
		conversion.elementToElement( { model: 'calloutBody', view: 'section' } );
		conversion.attributeToAttribute( { model: { name: 'callout', key: 'tone' }, view: 'data-tone' } );

		const add = ( name, change ) => commands.add( name, Object.assign( new CK.Command( this.editor ), {
			execute: () => model.change( writer => change( writer, model.document.getRoot() ) )
		} ) );

		add( 'warn', ( writer, root ) => writer.setAttribute( 'tone', 'warning', root.getChild( 0 ) ) );
		add( 'swap', ( writer, root ) => writer.move( writer.createRangeOn( root.getChild( 0 ) ), root, 'end' ) );
		add( 'callout', ( writer, root ) => {
			const callout = writer.createElement( 'callout' );

			[ 'calloutTitle', 'calloutBody' ].forEach( name => writer.appendElement( name, callout ) );
			writer.insert( callout, root, 0 );
			writer.insertText( 'Note', callout.getChild( 0 ), 0 );
			writer.move( writer.createRangeOn( root.getChild( 1 ) ), callout.getChild( 1 ), 0 );
		} );
	}
}

describe( 'recording an unknown feature', () => {
	const editors = useRecorder( { extraPlugins: [ Callout ] } );
	const BOX = '<aside data-tone="calm"><header>a|</header><section><p>b</p></section></aside><p>c</p>';

	for ( const [ name, data, gestures, kinds ] of [
		[ 'its attribute', BOX, [ run( 'warn' ) ], 'format' ],
		[ 'text in its parts', BOX, [ backspace, type( 'x' ), editor => select( editor, [ 0, 1, 0, 1 ] ), enter ], 'replacement insertion' ],
		[ 'a move of its element', BOX, [ run( 'swap' ) ], 'move' ],
		[ 'its command, which takes in old content', '<p>a</p><p>b</p>', [ run( 'callout' ) ], 'replacement' ]
	] ) {
		it( name, () => expect( record( editors, data, ...gestures ) ).to.include( { kinds } ) );
	}
} );

describe( 'recording with General HTML Support', () => {
	const editors = useRecorder( WITH_GHS );
	const support = editor => editor.plugins.get( 'GeneralHtmlSupport' );
	const firstBlock = editor => editor.model.document.getRoot().getChild( 0 );

	for ( const [ name, data, gesture, kinds ] of [
		[ 'a class on a block', '<p class="a" title="t">a|</p>', editor => support( editor ).addModelHtmlClass( 'p', 'b', firstBlock( editor ) ), 'format' ],
		[ 'an attribute on text', '<p>[ab]</p>', editor => support( editor ).setModelHtmlAttributes( 'abbr', { title: 'x' }, editor.model.document.selection ), 'format' ],
		[ 'Enter in a div', '<div class="a">a|b</div>', enter, 'insertion' ],
		[ 'a join out of a section', '<section><p>a</p></section><p>|b</p>', backspace, 'deletion' ]
	] ) {
		it( name, () => expect( record( editors, data, gesture ) ).to.include( { kinds } ) );
	}
} );

describe( 'the recorder', () => {
	const editors = useRecorder( { extraPlugins: [ CK.SourceEditing ], toolbar: [ 'sourceEditing', 'recordChanges' ] } );

	it( 'stamps a change with its author and the local time', () => {
		const { editor } = editors;

		load( editor, '<p>a|</p>' );
		[ as( { id: 'u1', name: 'Ana' } ), type( 'b' ), as( 'Ben' ), type( 'c' ) ].forEach( gesture => gesture( editor ) );

		const [ first, second ] = read( editor.getData() ).changes;

		expect( first ).to.include( { author: 'Ana', authorId: 'u1' } );
		expect( second ).to.include( { author: 'Ben' } ).and.not.have.property( 'authorId' );
		expect( first.time ).to.match( /T\d\d:\d\d:\d\d[+-]\d\d:\d\d$/ );
	} );

	it( 'leaves what is typed after it is switched off unmarked', () => {
		const { editor } = editors;

		load( editor, '<p>a|</p>' );
		[ type( 'b' ), run( 'recordChanges' ), type( 'c' ) ].forEach( gesture => gesture( editor ) );

		expect( picture( editor ) ).to.equal( '<p>a+(b)c' );
	} );

	it( 'records neither undo, redo nor decisions, and follows the kind of a change through them', () => {
		const { editor } = editors;
		const kinds = () => changesOf( editor ).map( change => change.kind );

		load( editor, '<ul><li>a<ul><li>bc|</li></ul></li></ul>' );
		[ backspace, type( 'x' ) ].forEach( gesture => gesture( editor ) );
		expect( kinds() ).to.deep.equal( [ 'replacement' ] );

		editor.execute( 'undo' );
		expect( kinds() ).to.deep.equal( [ 'deletion' ] );

		[ 'redo', 'acceptAllChanges' ].forEach( command => editor.execute( command ) );
		expect( picture( editor ) ).to.equal( '<p>a<p>bx' );
	} );

	it( 'records an edit in the same change block as a decision', () => {
		const { editor } = editors;

		load( editor, `<p>a${ ins( 1, 'b' ) }</p>` );
		editor.model.change( writer => {
			writer.insertText( 'x', editor.model.document.getRoot().getChild( 0 ), 0 );
			editor.execute( 'acceptChange', { id: '1' } );
			writer.insertText( 'y', editor.model.document.getRoot().getChild( 0 ), 'end' );
		} );

		expect( picture( editor ) ).to.equal( '<p>+(x)ab+(y)' );
	} );

	it( 'really removes one\'s own insertion after a save, and strikes one with no author', () => {
		const { editor } = editors;

		load( editor, `<p>${ ins( 1, 'a' ) }<ins data-redline-id="2" data-redline-author="Ana">b</ins></p>` );
		[ run( 'selectAll' ), backspace ].forEach( gesture => gesture( editor ) );

		expect( picture( editor ) ).to.equal( '<p>+-(a)' );
	} );

	it( 'moves on from a struck empty line and keeps its deletion', () => {
		const { editor } = editors;

		load( editor, '<p>ab</p><p>|</p><p>c</p>' );
		[ backspace, target => select( target, [ 1, 0 ] ), backspace ].forEach( gesture => gesture( editor ) );

		expect( picture( editor ) ).to.equal( '<p>a-(b)¶-<p><p>c' );
		expect( editor.model.document.selection.focus.path ).to.deep.equal( [ 0, 1 ] );
	} );

	it( 'keeps deleted text when a gesture beside it throws', () => {
		const { editor } = editors;

		load( editor, '<p>a</p><p>|b</p>' );
		backspace( editor );
		editor.commands.get( 'enter' ).once( 'execute', () => {
			throw new Error( 'A listener failed.' );
		}, { priority: 'high' } );

		expect( () => enter( editor ) ).to.throw( 'A listener failed.' );
		expect( picture( editor ) ).to.equal( '<p>a¶-<p>b' );
	} );

	it( 'reports no change as gone or new because a gesture passed it', () => {
		const { editor } = editors;
		const events = [];
		const listener = new ( CK.EmitterMixin() )();

		load( editor, '<p>a</p><p>b[c]</p>' );
		[ backspace, as( 'Ben' ) ].forEach( gesture => gesture( editor ) );
		[ 'changesAdded', 'changesRemoved' ].forEach( name => listener.listenTo( editor.plugins.get( 'Redline' ), name, () => events.push( name ) ) );
		listener.listenTo( editor.model.document, 'change:data', () => events.push( picture( editor ) ) );
		enter( editor );
		listener.stopListening();

		expect( events ).to.have.members( [ 'changesAdded', '<p>a<p>b-(c)¶+<p>' ] );
	} );

	it( 'records a slow upload as one insertion, whoever is the author when it ends', async () => {
		const { editor } = editors;
		const file = new File( [ Uint8Array.from( atob( IMAGE.split( ',' )[ 1 ] ), unit => unit.charCodeAt( 0 ) ) ], 'a.gif', { type: 'image/gif' } );
		const started = Promise.withResolvers();

		editor.plugins.get( 'FileRepository' ).createUploadAdapter = () => ( { upload: () => new Promise( finish => started.resolve( finish ) ) } );
		load( editor, '<p>a|</p>' );
		editor.execute( 'uploadImage', { file } );

		const finish = await started.promise;

		as( 'Ben' )( editor );
		await new Promise( resolve => {
			editor.plugins.get( 'ImageUploadEditing' ).once( 'uploadComplete', () => setTimeout( resolve ) );
			finish( { default: IMAGE } );
		} );

		expect( changesOf( editor ).map( ( { kind, author } ) => `${ kind } ${ author }` ) ).to.deep.equal( [ 'insertion Ana' ] );
		expect( editor.getData( { changes: 'accepted' } ) ).to.contain( `src="${ IMAGE }"` );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '<p>a</p>' );
	} );

	it( 'records a change block as another author, also while it is off', () => {
		const { editor } = editors;

		load( editor, '<p>a</p>' );
		editor.execute( 'recordChanges', { value: false } );
		editor.plugins.get( 'RedlineRecorder' ).recordAs( 'Ben', writer => writer.insertText( 'b', editor.model.document.getRoot().getChild( 0 ), 1 ) );

		expect( changesOf( editor ) ).to.have.length( 1 ).and.have.nested.property( '0.author', 'Ben' );
		expectVersions( editors, { accepted: '<p>ab</p>', rejected: '<p>a</p>' } );
	} );

	it( 'turns source editing off, and says why', () => {
		const { editor } = editors;
		const [ source, toggle ] = editor.ui.view.toolbar.items;

		editor.plugins.get( 'SourceEditing' ).isSourceEditingMode = true;

		expect( editor.plugins.get( 'SourceEditing' ).isSourceEditingMode ).to.equal( false );
		expect( editor.plugins.get( 'Redline' ).warnings.at( -1 ).code ).to.equal( 'not-recorded' );
		expect( [ source.isEnabled, toggle.isOn ] ).to.deep.equal( [ false, true ] );
		expect( source.tooltip ).to.contain( 'while changes are recorded' );

		toggle.fire( 'execute' );
		expect( source.isEnabled ).to.equal( true );
	} );
} );

describe( 'recording in several roots', () => {
	it( 'takes a new root for loaded, and records what is typed in it', async () => {
		const editor = await CK.MultiRootEditor.create( {
			licenseKey: 'GPL',
			plugins: [ CK.Essentials, CK.Paragraph, RedlineRecorder ],
			roots: { a: { initialData: '<p>a</p>' } },
			redline: { author: 'Ana', record: true }
		} );

		editor.addRoot( 'b' );
		expect( changesOf( editor ) ).to.deep.equal( [] );

		editor.model.change( writer => writer.insertText( 'x', editor.model.document.getRoot( 'b' ).getChild( 0 ), 0 ) );
		expect( changesOf( editor ).map( change => change.kind ) ).to.deep.equal( [ 'insertion' ] );
		await editor.destroy();
	} );
} );

describe( 'config.redline.record', () => {
	for ( const [ setting, expected ] of [ [ undefined, [ false, true, false ] ], [ true, [ true, true, true ] ], [ false, [ false, false, false ] ] ] ) {
		it( `${ setting }, before, with and after a document that has changes`, async () => {
			const editor = await createEditor( { plugins: [ ...FEATURES, ...SUITE, RedlineRecorder ], redline: { record: setting } } );
			const states = [ '<p>a</p>', `<p>${ ins( 1, 'a' ) }</p>`, '<p>b</p>' ].map( data => {
				editor.setData( data );

				return editor.commands.get( 'recordChanges' ).value;
			} );

			expect( states ).to.deep.equal( expected );
			expect( changesOf( editor ) ).to.deep.equal( [] );
			await editor.destroy();
		} );
	}
} );
