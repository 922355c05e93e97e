import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readBytes } from '../support/corpus.js';
import { useEditors } from '../support/editors.js';

describeCorpus( 'decisions applied to the original', /^corpus\/(docx\/RP0[14]\d(?!.*ed\.docx).*\.docx|odf\/RP.*\.odt|gct\/.*list-merges\.odt)$/, 8, files => {
	const editors = useEditors();

	files.forEach( file => it( file, () => {
		const redline = editors.editor.plugins.get( 'Redline' );
		const document = read( readBytes( file ) );
		const ids = [ document.changes.at( -1 ).id ];

		redline.load( readBytes( file ) );
		redline.decide( 'accept' );
		editors.editor.execute( 'undo' );
		redline.decide( 'reject', { ids } );
		redline.decide( 'accept' );

		expect( redline.applyDecisions() ).to.deep.equal( write( document.reject( { ids } ).accept() ) );
	} ) );
} );
