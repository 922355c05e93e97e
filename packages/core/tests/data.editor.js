import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { FEATURES, SUITE, WITH_GHS, createEditor } from '../../../tests/support/editors.js';
import { del, format, ins, marks, place, run } from '../../../tests/support/tracked-html.js';

const TRACKED = `<p>a${ del( 1, 'b' ) }${ ins( 2, 'c' ) }</p>`;

describe( 'the data pipeline', () => {
	let editor;

	const redline = () => editor.plugins.get( 'Redline' );
	const ids = () => redline().changes.map( change => change.id );
	const start = async config => ( editor = await createEditor( config ) );

	afterEach( () => editor.destroy() );

	it( 'reads initial data', async () => {
		await start( { root: { initialData: TRACKED } } );

		expect( ids() ).to.deep.equal( [ '1', '2' ] );
		expect( editor.commands.get( 'undo' ).isEnabled ).to.equal( false );
	} );

	it( 'gives clean data without firing a change', async () => {
		await start( { root: { initialData: TRACKED } } );
		editor.model.document.on( 'change', () => expect.fail( 'The document changed.' ) );

		expect( [ 'accepted', 'rejected' ].map( changes => editor.getData( { changes } ) ) ).to.deep.equal( [ '<p>ac</p>', '<p>ab</p>' ] );
		expect( () => editor.getData( { changes: 'both' } ) ).to.throw( RedlineError, '"accepted" or "rejected"' );
		editor.model.document.off( 'change' );
	} );

	it( 'keeps markers in clean data', async () => {
		await start();
		editor.conversion.for( 'upcast' ).dataToMarker( { view: 'pin' } );
		editor.conversion.for( 'dataDowncast' ).markerToData( { model: 'pin' } );
		editor.setData( `<p>${ del( 1, 'a' ) }b<pin-start name="x"></pin-start>c<pin-end name="x"></pin-end></p>` );

		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>b<pin-start name="x"></pin-start>c<pin-end name="x"></pin-end></p>' );
	} );

	it( 'leaves the content as it was when data is bad', async () => {
		await start( { root: { initialData: TRACKED } } );

		const saved = editor.getData();

		expect( () => editor.setData( '<p data-redline-marks="?">x</p>' ) ).to.throw( RedlineError ).with.property( 'code', 'malformed-mark' );
		expect( () => redline().load( new Uint8Array( [ 0x50, 0x4B, 3, 4 ] ) ) ).to.throw( RedlineError );
		expect( editor.getData() ).to.equal( saved );
	} );

	it( 'reports changes as they come and go', async () => {
		const events = [];

		await start( { redline: { author: 'Ana' } } );

		for ( const name of [ 'changesAdded', 'changesRemoved', 'changesDecided' ] ) {
			redline().on( name, ( _, { changes, verdict = '', author } ) => events.push( `${ name } ${ changes.map( ( { id } ) => id ) } ${ verdict } ${ author?.name ?? '' }`.trim() ) );
		}

		editor.setData( TRACKED );
		editor.execute( 'rejectChange', { id: '2' } );
		editor.execute( 'undo' );

		expect( events ).to.deep.equal( [ 'changesAdded 1,2', 'changesRemoved 2', 'changesDecided 2 reject Ana', 'changesAdded 2' ] );
	} );

	it( 'keeps ids and authors apart when another document reuses an id', async () => {
		const by = author => `<p><ins data-redline-id="1" data-redline-author="${ author }">${ author }</ins></p>`;

		await start( { root: { initialData: by( 'Ana' ) } } );
		editor.data.set( by( 'Ben' ), { batchType: { isUndoable: true } } );
		expect( redline().changes ).to.deep.equal( [ { id: '1', kind: 'insertion', author: 'Ben' } ] );

		editor.execute( 'undo' );
		expect( read( editor.getData() ).changes ).to.deep.equal( [ { id: '1', kind: 'insertion', author: 'Ana' } ] );
	} );

	it( 'filters old values like anything that is loaded', async () => {
		await start();
		editor.setData( `<p ${ marks( format( 1, { onclick: 'go()' }, 'h2' ) ) }>${ run( 'a', place( 1, [ 'a', { href: '/x', onmouseover: 'go()' } ] ) ) }</p>` );
		editor.execute( 'rejectAllChanges' );

		expect( editor.getData() ).to.equal( '<h2><a href="/x">a</a></h2>' );
	} );

	it( 'warns of a change that the editor has no feature for', async () => {
		await start( { plugins: [ CK.Paragraph, ...SUITE ] } );
		editor.setData( `<p>a${ ins( 1, '<img src="x">' ) }<b>${ run( 'b', place( 2 ) ) }</b></p>` );

		expect( redline().warnings.map( ( { code, id } ) => `${ code } ${ id }` ) ).to.have.members( [ 'change-not-shown 1', 'format-not-shown 2' ] );
	} );

	it( 'does not let deleted text come alive in embedded HTML', async () => {
		await start( { extraPlugins: [ CK.HtmlEmbed ] } );
		editor.setData( `<div class="raw-html-embed"><p>a ${ del( 1, 'b ' ) }${ ins( 2, 'c' ) }</p></div>` );

		expect( editor.getData() ).to.equal( '<div class="raw-html-embed"><p>a c</p></div>' );
		expect( redline().warnings.map( warning => warning.id ) ).to.deep.equal( [ '1', '2' ] );
	} );

	it( 'marks what General HTML Support keeps, and leaks nothing into it', async () => {
		await start( WITH_GHS );
		editor.setData( `<section ${ marks( 'insert 1' ) }><p>a</p></section><div class="n" ${ marks( format( 2, { class: 'o' } ) ) }>b</div><p>${ del( 3, '<video></video>' ) }c</p>` );

		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<section><p>a</p></section><div class="n">b</div><p>c</p>' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '<div class="o">b</div><p><video></video>c</p>' );
		expect( write( read( editor.getData() ).reject() ) ).to.equal( '<div class="o">b</div><p><video></video>c</p>' );
	} );

	it( 'works on top of the full page processor', async () => {
		const page = body => `<html><head><title>T</title></head><body>${ body }</body></html>`;

		await start( { extraPlugins: [ CK.FullPage ], root: { initialData: page( TRACKED ) } } );

		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( page( '<p>ab</p>' ) );
		expect( write( read( editor.getData() ).accept() ) ).to.equal( page( '<p>ac</p>' ) );
	} );

	it( 'works on top of the Markdown processor, and saves HTML while Markdown would lose changes', async () => {
		await start( { extraPlugins: [ CK.Markdown ], root: { initialData: `**a** ${ ins( 1, 'b' ) }` } } );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '**a** b' );

		editor.setData( editor.getData() );
		editor.execute( 'rejectChange', { id: '1' } );
		expect( editor.getData() ).to.equal( '**a**' );
	} );

	it( 'wraps a processor that the host installs later, and passes settings to it', async () => {
		await start();

		const host = editor.data.processor = new CK.HtmlDataProcessor( editor.data.viewDocument );

		editor.setData( TRACKED );
		editor.data.processor.skipComments = false;

		expect( ids() ).to.have.length( 2 );
		expect( host.skipComments ).to.equal( false );
		expect( editor.data.processor ).to.be.instanceOf( CK.HtmlDataProcessor );
	} );

	it( 'copies and pastes the accepted text', async () => {
		const dataTransfer = new CK.ViewDataTransfer( new DataTransfer() );
		const fire = ( name, more ) => editor.editing.view.document.fire( name, { dataTransfer, preventDefault() {}, stopPropagation() {}, ...more } );

		await start( { root: { initialData: TRACKED } } );
		editor.execute( 'selectAll' );
		fire( 'copy' );
		expect( [ dataTransfer.getData( 'text/html' ), dataTransfer.getData( 'text/plain' ) ] ).to.deep.equal( [ 'ac', 'ac' ] );

		editor.setData( '' );
		dataTransfer.setData( 'text/html', TRACKED );
		fire( 'paste' );
		expect( editor.getData() ).to.equal( '<p>ac</p>' );
	} );

	it( 'holds changes in every root, also under the same ids', async () => {
		editor = await CK.MultiRootEditor.create( {
			licenseKey: 'GPL', plugins: [ ...FEATURES, ...SUITE ], image: { toolbar: [] }, roots: { one: { initialData: TRACKED }, two: { initialData: TRACKED } }
		} );

		editor.addRoot( 'three', { initialData: `<p>${ ins( 3, 'd' ) }</p>` } );
		expect( ids() ).to.deep.equal( [ '1', '2', '1~2', '2~2', '3' ] );
		expect( editor.getData( { rootName: 'two' } ) ).to.equal( editor.getData( { rootName: 'one' } ) );

		editor.execute( 'acceptChange', { id: '1~2' } );
		expect( editor.getFullData( { changes: 'rejected' } ) ).to.deep.equal( { one: '<p>ab</p>', two: '<p>a</p>', three: '' } );

		editor.detachRoot( 'one' );
		expect( ids() ).to.deep.equal( [ '2~2', '3' ] );
	} );
} );
