import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { backspace, enter, run, select, type, useRecorder } from '../../packages/recorder/tests/recording.js';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readText } from '../support/corpus.js';
import { WITH_GHS } from '../support/editors.js';

const toEndOf = index => editor => select( editor, [ index, editor.model.document.getRoot().getChild( index ).maxOffset ] );

/** What the specification says that the user did to each `before` page. */
const EDITS = {
	insert: [ toEndOf( 0 ), enter, type( 'new line of text added' ) ],
	remove: [ run( 'selectAll' ), backspace ],
	join: [ editor => select( editor, [ 3, 0 ] ), backspace ],
	'link-href': [ editor => select( editor, [ 0, 21 ] ), run( 'link', 'http://www.ephox.com/support' ) ],
	class: [ editor => editor.plugins.get( CK.GeneralHtmlSupport ).addModelHtmlClass( 'h5', 'warning', editor.model.document.getRoot().getChild( 0 ) ) ]
};

/** The anchors and the elements of the hidden block, with the attributes that carry meaning. */
function outline( page ) {
	const tags = page.match( /<(change|insert|remove|closeTags|openTags|multiplepropertychange|setproperties|propertychange)\b[^>]*>|\bchangeid=/g );

	return tags.map( tag => [ /\w+/.exec( tag )[ 0 ], ...( tag.match( /\b(type|original|tag|new|name)="[^"]*"/g ) ?? [] ).sort() ].join( ' ' ) );
}

describeCorpus( 'the edits that the EditLive! specification narrates', /^corpus\/editlive\/.*before/, 5, files => {
	const editors = useRecorder( { ...WITH_GHS, redline: { format: 'editlive' } } );

	files.forEach( file => it( file, () => {
		const { editor, stock } = editors;
		const shown = readText( file.replace( 'before', 'tracked' ) );

		const versionsOf = page => [ 'accept', 'reject' ].map( verdict => {
			stock.setData( write( read( page )[ verdict ](), { format: 'html' } ) );

			return stock.getData( { skipListItemIds: true, trim: 'none' } );
		} );

		editor.setData( readText( file ) );
		EDITS[ /([\w-]+)\.before/.exec( file )[ 1 ] ].forEach( gesture => gesture( editor ) );

		expect( outline( editor.getData() ) ).to.deep.equal( outline( shown ) );
		expect( versionsOf( editor.getData() ) ).to.deep.equal( versionsOf( shown ) );
	} ) );
} );
