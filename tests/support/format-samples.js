import { added, changed, removed, richText } from '../../packages/xdiff/tests/markup.js';
import * as gct from '../../packages/deltaxml/tests/markup.js';
import { delta, texts } from '../../packages/deltaxml/tests/deltav2-cases.js';
import * as editlive from '../../packages/editlive/tests/pages.js';
import * as odf from '../../packages/office/tests/odf-files.js';
import * as word from '../../packages/office/tests/word-files.js';
import * as oxygen from '../../packages/xml-editors/tests/cases.js';
import { read, write } from '../../src/headless.ts';
import { del, ins } from './tracked-html.js';

const GCT = gct.tracked( `<p>Café in ${ gct.del( 'c1', 'ten' ) }${ gct.ins( 'c2', 'six' ) } days</p>` );
const OXYGEN = `<topic id="t"><title>Terms</title><body><p>Café in ${ oxygen.deletion( 'ten' ) }${ oxygen.start( 'Ana' ) }six${ oxygen.END } days</p></body></topic>`;
const ODF = odf.content( odf.regions( { a: odf.insertion(), b: odf.deletion( odf.p( 'ten' ) ) } ) + odf.p( 'Café in [b/][a]six[/a] days' ) );
const WORD = word.p( word.run( 'Café in ' ) + word.del( word.run( 'ten' ) ) + word.ins( word.run( 'six' ) ) + word.run( ' days' ) );

/** A small document with changes in each format that is read, as text. */
export const SAMPLES = {
	html: `<p>Café in ${ del( 1, 'ten' ) }${ ins( 2, 'six' ) } days</p>`,
	editlive: `<p>Café in ${ editlive.both( 1 ) }${ editlive.range( 2, 'six' ) } days</p>` +
		editlive.hidden( editlive.remove( 1, 'ten' ), editlive.insert( 2 ) ),
	xdiff: richText( `<p>${ changed( 'c', 'Café' ) } in ${ removed( 'r', 'ten' ) }${ added( 'a', 'six' ) } days</p>` ),
	gct: GCT,
	'gct-pi': write( read( GCT ), { format: 'gct-pi' } ),
	deltav2: delta( `<p @A!=B>Café in ${ texts( { A: 'ten', B: 'six' } ) } days</p>` ),
	odf: ODF,
	'odf-ops': '<operations><add type="paragraph" s="/1"/><add type="text" s="/1/1">Café in ten days</add><del s="/1/9" e="/1/11"/></operations>',
	docx: word.bare( WORD ),
	oxygen: OXYGEN,
	...Object.fromEntries( [ 'xmetal', 'arbortext', 'revision-flags' ].map( format => [ format, write( read( OXYGEN ), { format } ) ] ) )
};

/** The formats that also come as zip files. */
export const ARCHIVES = { odf: odf.odt( { 'content.xml': ODF } ), docx: word.docx( WORD ) };
