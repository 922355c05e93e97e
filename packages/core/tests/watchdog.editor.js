import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { RedlineError, RedlineRecorder } from '../../../src/index.ts';
import { FEATURES, SUITE } from '../../../tests/support/editors.js';
import { SAMPLES } from '../../../tests/support/format-samples.js';

// CKEditor 49 has no watchdog. `npm run test:editor:48` runs these.
( 'EditorWatchdog' in CK ? describe : describe.skip )( 'after the watchdog restarts the editor', () => {
	let element, watchdog;

	const state = ( { editor } ) => [ editor.plugins.get( 'Redline' ).changes, editor.getData(), editor.getData( { changes: 'rejected' } ) ];

	async function restart() {
		watchdog._save();
		await watchdog._restart();
	}

	beforeEach( async () => {
		element = document.body.appendChild( document.createElement( 'div' ) );
		watchdog = new CK.EditorWatchdog( CK.ClassicEditor );

		await watchdog.create( element, {
			licenseKey: 'GPL',
			plugins: [ ...FEATURES, ...SUITE, RedlineRecorder ],
			image: { toolbar: [] },
			differencing: { active: true, readOnly: false },
			redline: { author: 'Cy', record: true }
		} );
	} );

	afterEach( async () => {
		await watchdog.destroy();
		element.remove();
	} );

	for ( const format of [ 'html', 'editlive', 'xdiff', 'oxygen' ] ) {
		it( `loaded ${ format } and recorded changes are as they were`, async () => {
			// Loading twice gives the changes keys that are not their ids.
			watchdog.editor.setData( SAMPLES[ format ] );
			watchdog.editor.setData( SAMPLES[ format ] );
			watchdog.editor.execute( 'insertText', { text: 'Now ' } );

			const before = state( watchdog );

			await restart();
			expect( state( watchdog ) ).to.deep.equal( before );

			await restart();
			expect( state( watchdog ) ).to.deep.equal( before );
		} );
	}

	it( 'the original is gone, and is not written from nothing', async () => {
		watchdog.editor.setData( SAMPLES.oxygen );
		await restart();

		expect( () => watchdog.editor.plugins.get( 'Redline' ).applyDecisions() ).to.throw( RedlineError );
	} );
} );
