import { expect } from 'chai';
import { GeneralHtmlSupport } from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { FEATURES, SUITE, useEditors } from '../../../tests/support/editors.js';
import { del, format, marks, place, run } from '../../../tests/support/tracked-html.js';

const HANDLER = { onclick: 'void 0' };
const STYLE = { style: 'position:fixed;color:red' };
const ADDRESS = 'javascript:void 0';

const CONTENT = `<a href="${ ADDRESS }" onclick="void 0">a</a><span class="b" style="${ STYLE.style }">b</span>` +
	'<img src="data:," onerror="void 0"><kbd>c</kbd><iframe src="about:blank"></iframe><script>void 0</script>';

/** Each has, in its old version only, something that an editor refuses or disarms. */
const PAGES = {
	'deleted text': `<p>x${ del( 1, CONTENT ) }</p>`,
	'a deleted block': `<p>x</p><p onclick="void 0" style="${ STYLE.style }" ${ marks( 'delete 1' ) }>${ CONTENT }</p>`,
	'a deleted row': `<table><tr><td>x</td></tr><tr onclick="void 0" ${ marks( 'delete 1' ) }><td onclick="void 0">${ CONTENT }</td></tr></table>`,
	'a joined block': `<p ${ marks( 'join 1' ) }>x</p><h2 onclick="void 0" style="${ STYLE.style }">y</h2>`,
	'a block\'s attributes': `<p ${ marks( format( 1, { ...HANDLER, ...STYLE, class: 'b' } ) ) }>x</p>`,
	'a cell\'s attributes': `<table><tr><td ${ marks( format( 1, { ...HANDLER, ...STYLE } ) ) }>x</td></tr></table>`,
	'a link\'s attributes': `<p><a href="/x" ${ marks( format( 1, { ...HANDLER, href: ADDRESS } ) ) }>x</a></p>`,
	'an image\'s attributes': `<p>x<img src="data:," ${ marks( format( 1, { onerror: 'void 0', ...STYLE } ) ) }></p>`,
	'old formatting': `<p>${ run( 'x', place( 1, [ 'a', { ...HANDLER, href: ADDRESS } ], [ 'span', STYLE ], 'kbd' ) ) }</p>`,
	'an old quote': `<p ${ marks( place( 1, [ 'blockquote', { ...HANDLER, ...STYLE } ] ) ) }>x</p>`
};

const CONFIGS = {
	'with its features alone': {},
	'with General HTML Support': {
		plugins: [ ...FEATURES, GeneralHtmlSupport, ...SUITE ],
		htmlSupport: {
			allow: [ { name: /.*/, attributes: true, classes: true, styles: true } ],
			disallow: [ { name: /^(?:script|iframe|kbd)$/ }, { name: /.*/, attributes: [ { key: /^on/, value: true } ], styles: [ 'position' ] } ]
		}
	}
};

for ( const [ title, config ] of Object.entries( CONFIGS ) ) {
	describe( `what a rejection brings back is filtered as on loading, ${ title }`, () => {
		const editors = useEditors( { ...config, differencing: { active: true, readOnly: false } } );
		const armed = () => editors.editor.ui.getEditableElement().querySelector( '[onclick], [onerror], [href^="javascript:"], script, iframe' );

		for ( const [ name, page ] of Object.entries( PAGES ) ) {
			it( name, () => {
				const { editor, stock } = editors;

				// XML formats map to HTML first. Of these pages they can hold the deletions.
				for ( const source of [ 'html', 'editlive', 'xdiff', ...name.includes( 'deleted' ) ? [ 'gct' ] : [] ] ) {
					const data = write( read( page ), { format: source } );

					stock.setData( write( read( data ).reject(), { format: 'html' } ) );
					editor.setData( data );
					expect( editor.getData( { changes: 'rejected' } ), source ).to.equal( stock.getData() );

					editor.execute( 'changeDisplay', { value: 'original' } );
					expect( armed(), source ).to.equal( null );

					editor.execute( 'changeDisplay', { value: 'all' } );
					editor.execute( 'rejectAllChanges' );
					expect( editor.getData(), source ).to.equal( stock.getData() ).and.not.match( /onclick|onerror|fixed|<script|<iframe|<kbd/ );
					expect( armed(), source ).to.equal( null );
				}
			} );
		}
	} );
}
