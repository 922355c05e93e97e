import { expect } from 'chai';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { RedlineRecorder } from '../../../src/index.ts';
import { createEditor, useEditors } from '../../../tests/support/editors.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { forAll } from '../../../tests/support/property.js';
import { CASES, operationsOn } from './odf-ops-cases.js';

describe( 'RedlineOffice#applyOperations()', () => {
	const editors = useEditors( { redline: { author: 'Ana' } } );
	const apply = ( operations, options ) => editors.editor.plugins.get( 'RedlineOffice' ).applyOperations( operations, options );
	const withoutIds = html => html.replace( / data-list-item-id="[^"]*"/g, '' );

	/** Both versions are those that the headless API gives, also after saving, and one undo takes all back. */
	function check( base, operations ) {
		const { editor, stock } = editors;
		const document = read( operations, { base } );

		editor.setData( base );

		const before = editor.getData();
		const changes = apply( operations );

		for ( const [ verdict, name ] of [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ] ) {
			stock.setData( write( document[ verdict ](), { format: 'html' } ) );

			const expected = withoutIds( stock.getData() );

			expect( withoutIds( editor.getData( { changes: name } ) ), name ).to.equal( expected );
			stock.setData( write( read( editor.getData() )[ verdict ]() ) );
			expect( withoutIds( stock.getData() ), `saved and ${ name }` ).to.equal( expected );
		}

		if ( changes.length ) {
			editor.execute( 'undo' );
		}

		expect( editor.getData() ).to.equal( before );

		return changes;
	}

	for ( const [ title, base, operations ] of CASES ) {
		it( title, () => {
			expect( check( base, operations ).map( change => change.kind ) ).to.deep.equal( read( operations, { base } ).changes.map( change => change.kind ) );
		} );
	}

	it( 'agrees with the headless API, whatever the operations', () => {
		forAll( operationsOn( [ 'abc', 'de', 'f' ] ), 60, ( { operations } ) => check( '<p>a<strong>bc</strong></p><h2>de</h2><p>f</p>', operations ) );
	} );

	it( 'fills an empty editor, and counts in the new version from call to call', () => {
		const { editor } = editors;

		editor.setData( '' );
		apply( '<add type="paragraph" s="/1"/><add type="text" s="/1/1">Hello World!</add>' );
		apply( [ { name: 'delete', start: [ 1, 1 ], end: [ 1, 6 ] } ], { author: 'Ben', time: '2026-05-11T10:05:00Z' } );
		apply( '<add type="image" s="/1/6" url="data:," width="2540" author="Cy"/>' );

		const { changes } = editor.plugins.get( 'Redline' );

		expect( changes.map( change => change.author ) ).to.deep.equal( [ 'Ana', 'Ana', 'Ben', 'Cy' ] );
		expect( changes[ 2 ].time ).to.equal( '2026-05-11T10:05:00Z' );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>World<img src="data:," width="96">!</p>' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '' );
	} );

	it( 'adds the same changes while edits are recorded', async () => {
		const editor = await createEditor( { extraPlugins: [ RedlineRecorder ], redline: { author: 'Ben', record: true } } );

		editor.setData( '<p>abc</p>' );
		editor.plugins.get( 'RedlineOffice' ).applyOperations( '<del s="/1/1"/><split s="/1/2"/><add type="text" s="/2/1">x</add>', { author: 'Ana' } );

		expect( editor.plugins.get( 'Redline' ).changes.map( change => change.author ) ).to.deep.equal( [ 'Ana', 'Ana', 'Ana' ] );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>b</p><p>xc</p>' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '<p>abc</p>' );
		await editor.destroy();
	} );

	it( 'changes nothing when a path is bad', () => {
		const { editor } = editors;

		editor.setData( '<p>abc</p>' );

		const { version } = editor.model.document;

		expect( () => apply( '<del s="/1/1"/><del s="/1/3"/>' ) ).to.throw( RedlineError, /Operation 2/ );
		expect( editor.model.document.version ).to.equal( version );
	} );

	it( 'warns of a style that it does not know', () => {
		editors.editor.setData( '<p>abc</p>' );

		expect( apply( '<add type="property" style:name="loud" s="/1/1"/>' ) ).to.deep.equal( [] );
		expect( editors.editor.plugins.get( 'Redline' ).warnings.map( warning => warning.code ) ).to.deep.equal( [ 'format-not-shown' ] );
	} );

	it( 'loads operations as data', () => {
		checkLaws( '<add type="paragraph" s="/1"/><add type="text" s="/1/1">Hello World!</add><del s="/1/6" e="/1/11"/>', { accepted: '<p>Hello!</p>', ...editors } );
	} );
} );
