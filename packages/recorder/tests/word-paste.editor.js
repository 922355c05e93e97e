import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { RedlineRecorder } from '../../../src/index.ts';
import { FEATURES, SUITE, WITH_GHS, createEditor } from '../../../tests/support/editors.js';
import { clipboardOf, copy, createClipboard, dropFrom, pasteFrom } from './dragging.js';
import { load, type, withoutIds } from './recording.js';

const WHO = 'cite="mailto:Cy%20Young"\ndatetime="2026-01-02T10:00"';
const del = html => `<span\nclass=msoDel><del ${ WHO }>${ html }</del></span>`;
const ins = html => `<span class=msoIns><ins ${ WHO }>${ html }</ins></span>`;
const MARK = '<o:p></o:p>';
const p = html => `<p class=MsoNormal>${ html }</p>\n\n`;
const item = ( number, html ) => '<p class=MsoListParagraph style=\'mso-list:l0 level1 lfo1\'><![if !supportLists]>' +
	`<span style='mso-list:Ignore'>${ number }.<span>&nbsp; </span></span><![endif]>${ html }</p>`;
const row = ( html, style = '' ) => `<tr style='mso-yfti-irow:0${ style }'><td>${ p( html ) }</td></tr>`;
const DELETED_ROW = ';mso-table-deleted:"Cy Young" 20260102T1000';

const page = body => '<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=Generator content="Microsoft Word 15">' +
	`<style><!-- span.msoDel {color:red;} --></style></head><body lang=EN-GB><!--StartFragment-->${ body }<!--EndFragment--></body></html>`;

/** Each case is what Word copies, and what it would copy with the revisions accepted. */
const CASES = {
	'a replacement': [ p( `in ${ del( 'ten' ) }${ ins( 'sixty' ) } days${ MARK }` ), p( `in sixty days${ MARK }` ) ],
	'text with no paragraph': [ `${ del( 'ten' ) }${ ins( 'sixty' ) }`, 'sixty' ],
	'unquoted attributes and capitals': [ '<P>a<DEL cite=mailto:Cy>b</DEL><INS cite=mailto:Cy>c</INS></P>', '<p>ac</p>' ],
	'a deleted insertion': [ p( `a${ ins( del( 'b' ) ) }c` ), p( 'ac' ) ],
	'a deleted paragraph': [ p( `a${ MARK }` ) + p( `<b>${ del( `b${ MARK }` ) }</b>` ) + p( `c${ MARK }` ), p( `a${ MARK }` ) + p( `c${ MARK }` ) ],
	'a deleted paragraph mark': [ p( `a${ del( MARK ) }` ) + p( `b${ MARK }` ) + p( `c${ MARK }` ), p( `ab${ MARK }` ) + p( `c${ MARK }` ) ],
	'a deleted list item': [ item( 1, `a${ MARK }` ) + item( 2, del( `b${ MARK }` ) ) + item( 3, `c${ MARK }` ), item( 1, `a${ MARK }` ) + item( 3, `c${ MARK }` ) ],
	'a deleted row': [ `<table>${ row( 'a' ) }${ row( del( 'b' ), DELETED_ROW ) }</table>`, `<table>${ row( 'a' ) }</table>` ],
	'a deleted table': [ `${ p( 'a' ) }<table>${ row( del( 'b' ), DELETED_ROW ) }</table>${ p( 'c' ) }`, p( 'a' ) + p( 'c' ) ],
	'the text of a cell': [ `<table>${ row( 'a' ) }${ row( del( `b${ MARK }` ) ) }</table>`, `<table>${ row( 'a' ) }<tr style='mso-yfti-irow:0'><td></td></tr></table>` ],
	'moved text': [ p( `<span style='mso-move-from:move1'>${ del( 'a' ) }</span>b${ ins( 'a' ) }` ), p( 'ba' ) ],
	'old formatting': [
		p( '<span class=msoChangeProp><span style=\'color:blue;color:red !msorm\'>a</span></span>' ), p( '<span style=\'color:blue;\'>a</span>' )
	],
	'a deletion in Word for the web': [ p( 'a<span class="TextRun TrackChangeTextDeletion">b</span>c' ), p( 'ac' ) ],
	'struck-through text': [ p( `<s>a</s><del>b</del><del cite="/why">c</del>${ del( 'd' ) }` ), p( '<s>a</s><del>b</del><del cite="/why">c</del>' ) ]
};

for ( const [ title, extraPlugins, config ] of [
	[ 'alone', [], {} ],
	[ 'with Paste from Office', [ CK.PasteFromOffice ], {} ],
	[ 'with Paste from Office and General HTML Support', [ CK.PasteFromOffice, CK.GeneralHtmlSupport ], { htmlSupport: WITH_GHS.htmlSupport } ],
	[ 'with General HTML Support', [ CK.GeneralHtmlSupport ], { htmlSupport: WITH_GHS.htmlSupport } ]
] ) {
	describe( `pasting Word's revisions, ${ title }`, () => {
		let editor, stock;

		before( async () => {
			editor = await createEditor( { ...config, plugins: [ ...FEATURES, ...extraPlugins, ...SUITE, RedlineRecorder ], redline: { author: 'Ana' } } );
			stock = await createEditor( { ...config, plugins: [ ...FEATURES, ...extraPlugins ] } );
		} );

		after( () => Promise.all( [ editor.destroy(), stock.destroy() ] ) );

		const result = ( target, data, gesture, value = false ) => {
			load( target, data );
			target.commands.get( 'recordChanges' )?.execute( { value } );
			gesture( target );

			return withoutIds( target.getData( { changes: 'accepted' } ) );
		};

		for ( const [ name, bodies ] of Object.entries( CASES ) ) {
			it( name, () => {
				for ( const gesture of [ pasteFrom, clipboard => dropFrom( clipboard, [ 0, 1 ] ) ] ) {
					const [ revised, accepted ] = bodies.map( body => gesture( createClipboard( { 'text/html': page( body ) } ) ) );

					for ( const isRecording of [ true, false ] ) {
						expect( result( editor, '<p>x|y</p>', revised, isRecording ) ).to.equal( result( stock, '<p>x|y</p>', accepted ) );
					}
				}
			} );
		}

		it( 'gives a code block the accepted text', () => {
			const clipboard = createClipboard( { 'text/html': page( p( del( 'ten' ) + ins( 'sixty' ) ) ), 'text/plain': 'tensixty' } );

			expect( result( editor, '<pre><code>x|</code></pre>', pasteFrom( clipboard ) ) ).to.contain( '>xsixty<' );
		} );

		if ( extraPlugins.includes( CK.PasteFromOffice ) ) {
			it( 'gives an image its own picture, and not that of a deleted one', () => {
				const picture = hex => `{\\pict\\pngblip\\bliptag1{\\*\\blipuid 01}${ hex }}`;
				const clipboard = createClipboard( {
					'text/html': page( p( `a${ del( '<img src="file:///1.png">' ) }<img src="file:///2.png">` ) ),
					'text/rtf': picture( '414141' ) + picture( '424242' )
				} );

				expect( result( editor, '<p>x|</p>', pasteFrom( clipboard ) ).match( /base64,\w+/g ) ).to.deep.equal( [ `base64,${ btoa( 'BBB' ) }` ] );
			} );
		}

		it( 'copies table cells without their deleted text', () => {
			result( editor, '<table><tr><td>[ten]</td><td>b</td></tr></table>', type( 'sixty' ), true );
			editor.plugins.get( 'TableSelection' ).setCellSelection( ...editor.model.document.getRoot().getNodeByPath( [ 0, 0 ] ).getChildren() );
			copy( editor );

			expect( clipboardOf( editor ).getData( 'text/html' ) ).to.contain( '<td>sixty</td>' );
		} );
	} );
}
