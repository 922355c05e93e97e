import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { Differencing, RedlineRecorder } from '../../../src/index.ts';
import { WITH_GHS } from '../../../tests/support/editors.js';
import { PIXEL, added, changed, conflict, image, removed, richText, table } from './markup.js';
import { codesOf, find, useDiffView } from './use-diff-view.js';

const SPAN = 'xdiff\\:span';
const attributesOf = element => Object.fromEntries( [ ...element.attributes ].map( ( { name, value } ) => [ name, value ] ) );

describe( 'the editing view of a diff', () => {
	const open = useDiffView();
	let sheet;

	/** Before all others, where it is weakest. */
	const addHostStyles = css => document.head.prepend( sheet = Object.assign( document.createElement( 'style' ), { textContent: css } ) );

	afterEach( () => sheet?.remove() );

	it( 'forwards the attributes of a span', async () => {
		const fields = { changes: '<b>Bold</b> added.', next: 'n', previous: 'p' };
		const editor = await open( richText( `<p>a <strong>${ changed( 'c', 'b', fields ) }</strong></p>` ) );

		expect( find( editor, `strong ${ SPAN }` ).map( attributesOf ) ).to.deep.equal( [ {
			'xdiff:class': 'diff-html-changed', 'xdiff:id': 'c', 'xdiff:changes': fields.changes, 'xdiff:next': 'n', 'xdiff:previous': 'p'
		} ] );
	} );

	it( 'gives a span the parent and the siblings that it was sent with', async () => {
		const editor = await open( richText( `<p>a${ removed( 'r', 'b' ) }${ added( 'a', 'c' ) }<strong>${ changed( 'c', 'd' ) }</strong></p>` ) );

		expect( [ `p > ${ SPAN }`, `${ SPAN } + ${ SPAN }`, `strong > ${ SPAN }` ].map( selector => find( editor, selector ).map( span => span.textContent ) ) )
			.to.deep.equal( [ [ 'b', 'c' ], [ 'c' ], [ 'd' ] ] );
	} );

	it( 'strikes added text that someone then deletes', async () => {
		const editor = await open( `<p>${ added( 'a', 'ab' ) }c</p>`, {
			extraPlugins: [ RedlineRecorder ], differencing: { readOnly: false }, redline: { author: 'Ana', record: true }
		} );

		editor.execute( 'deleteForward' );

		expect( getComputedStyle( find( editor, 'del' )[ 0 ] ).textDecorationLine ).to.contain( 'line-through' );
	} );

	it( 'gives each text of an added row its own span, and marks the row', async () => {
		const editor = await open( richText( table( [ 'a', 'b' ], [ added( 'x', 'c' ), added( 'y', 'd' ) ] ) ) );

		expect( find( editor, `tr.ck-redline-insertion ${ SPAN }` ).map( span => span.getAttribute( 'xdiff:id' ) + span.textContent ) )
			.to.deep.equal( [ 'xc', 'yd' ] );
	} );

	it( 'has xdiff:br for each empty span, at the end of its line', async () => {
		const editor = await open( richText(
			`<p>a<em>b</em>${ added( 'a' ) }</p><p>c${ removed( 'r' ) }d</p><ul><li>e</li><li>${ added( 'b' ) }</li></ul><p>f${ changed( 'c' ) }</p>`
		) );

		expect( find( editor, 'xdiff\\:br' ).map( br => [ br.getAttribute( 'xdiff:class' ), br.parentNode.textContent, br.nextSibling?.nodeName ] ) )
			.to.deep.equal( [
				[ 'diff-html-added', 'ab', undefined ],
				[ 'diff-html-removed', 'c', undefined ],
				[ 'diff-html-added', '', 'BR' ],
				[ 'diff-html-changed', 'f', undefined ]
			] );
	} );

	it( 'keeps a span that holds a space, also beside another space', async () => {
		const editor = await open( richText(
			`<p>a${ added( 'a', ' ' ) }<strong>${ changed( 'c', 'b ' ) }${ added( 'b', ' ' ) }</strong>c${ removed( 'r', ' ' ) }</p>`
		) );

		expect( find( editor, SPAN ).map( span => span.getAttribute( 'xdiff:class' ).slice( 10 ) + span.textContent.replace( /\s/g, '_' ) ) )
			.to.deep.equal( [ 'added_', 'changedb_', 'added_', 'removed_' ] );
		expect( find( editor, 'xdiff\\:br' ) ).to.deep.equal( [] );
		expect( editor.getData() ).to.equal( '<p>a <strong>b </strong>c</p>' );
		expect( codesOf( editor ) ).to.deep.equal( [] );
	} );

	it( 'takes the markup off with a decision, and puts it back with undo', async () => {
		const editor = await open(
			richText( `<p>a${ added( 'a', 'b' + image( 'added' ) ) }${ added( 'b' ) }</p><p>c</p>` ),
			{ differencing: { readOnly: false } }
		);
		const count = () => find( editor, `${ SPAN }, xdiff\\:br, [xdiff\\:changetype]` ).length;

		editor.plugins.get( 'Redline' ).decide( 'accept' );
		expect( count() ).to.equal( 0 );
		editor.execute( 'undo' );
		expect( count() ).to.equal( 3 );
	} );

	it( 'tells the four classes apart with no styles from the host', async () => {
		const editor = await open( `<p>a${ added( 'a', 'b' ) }${ removed( 'r', 'c' ) }${ changed( 'c', 'd' ) }${ conflict( 'x', 'e' ) }</p>` );
		const styles = find( editor, SPAN ).map( span => getComputedStyle( span ) );

		expect( styles.map( style => `${ style.textDecorationLine } ${ style.textDecorationStyle }` ) )
			.to.deep.equal( [ 'underline solid', 'line-through solid', 'underline dotted', 'underline wavy' ] );
		expect( new Set( styles.map( style => style.backgroundColor ) ).size ).to.equal( 4 );
	} );

	it( 'lets the host\'s rules for text and breaks win', async () => {
		const types = [ 'added', 'removed', 'changed', 'conflict' ];

		addHostStyles( types.map( ( type, index ) =>
			`xdiff\\:span[xdiff\\:class="diff-html-${ type }"] { color: rgb(${ index }, 1, 1); background: none; text-decoration: none }`
		).join( '' ) + 'xdiff\\:br[xdiff\\:class="diff-html-added"]::before { content: "+" }' );

		const editor = await open(
			`<p>a${ added( 'a', 'b' ) }${ removed( 'r', 'c' ) }${ changed( 'c', 'd' ) }${ conflict( 'x', 'e' ) }${ added( 'b' ) }</p><p>f</p>`
		);

		expect( find( editor, SPAN ).map( span => getComputedStyle( span ).color ) ).to.deep.equal( types.map( ( _, index ) => `rgb(${ index }, 1, 1)` ) );

		for ( const style of find( editor, 'p *' ).map( element => getComputedStyle( element ) ) ) {
			expect( style ).to.include( { textDecorationLine: 'none', backgroundColor: 'rgba(0, 0, 0, 0)', borderBottomWidth: '0px' } );
		}

		expect( getComputedStyle( find( editor, 'xdiff\\:br' )[ 0 ], '::before' ).content ).to.equal( '"+"' );
		expect( getComputedStyle( find( editor, 'p' )[ 0 ], '::after' ).content ).to.equal( 'none' );
	} );

	it( 'has an inline image directly in its span, beside text and in a link too', async () => {
		addHostStyles( `${ SPAN } > .image-inline { border: 3px solid }` );

		const editor = await open( richText(
			`<p>a${ added( 'a', `b${ image( 'added' ) }c` ) }<a xlink:href="/x">d${ removed( 'r', image( 'removed' ) ) }</a></p>`
		), { differencing: { readOnly: false } } );

		const images = () => find( editor, `:is(p, a) > ${ SPAN } > .image-inline` )
			.map( ( { parentNode, role, dataset } ) => [ parentNode.getAttribute( 'xdiff:id' ), parentNode.textContent, role, !!dataset.redlineChanges ] );

		expect( images() ).to.deep.equal( [ [ 'a', 'bc', 'insertion', true ], [ 'r', '', 'deletion', true ] ] );
		expect( find( editor, '.image-inline' ).map( wrapper => getComputedStyle( wrapper ).borderTopWidth ) ).to.deep.equal( [ '3px', '3px' ] );

		editor.execute( 'goToPreviousChange' );
		expect( getComputedStyle( find( editor, '.image-inline' )[ 1 ] ).boxShadow ).to.not.equal( 'none' );

		editor.plugins.get( 'Redline' ).decide( 'accept' );
		expect( find( editor, 'ins, del, [role], [data-redline-changes]' ) ).to.deep.equal( [] );

		editor.execute( 'undo' );
		expect( images() ).to.have.length( 2 );
	} );

	it( 'strikes an added image that someone then deletes', async () => {
		const editor = await open( richText( `<p>${ added( 'a', image( 'added' ) ) }c</p>` ), {
			extraPlugins: [ RedlineRecorder ], differencing: { readOnly: false }, redline: { author: 'Ana', record: true }
		} );

		editor.execute( 'deleteForward' );
		expect( find( editor, `${ SPAN } > del > .image-inline:not([role])` ) ).to.have.length( 1 );

		editor.execute( 'undo' );
		expect( find( editor, `${ SPAN } > .image-inline` ) ).to.have.length( 1 );
	} );

	const IMAGES = {
		'span.image-inline': [ type => `<p>a${ image( type ) }</p>`, {} ],
		'figure.image': [ type => `<figure class="image"><img src="${ PIXEL }" xdiff:changetype="diff-${ type }-image"/></figure>`, {} ],
		'span.html-object-embed': [ type => `<p>a${ image( type ) }</p>`, { ...WITH_GHS, plugins: [ CK.Essentials, CK.Paragraph, Differencing ] } ]
	};

	for ( const [ wrapper, [ spell, config ] ] of Object.entries( IMAGES ) ) {
		it( `has the change type on ${ wrapper }`, async () => {
			const types = [ 'added', 'removed', 'changed', 'conflict' ];

			addHostStyles( types.map( ( type, index ) =>
				`${ wrapper }[xdiff\\:changetype="diff-${ type }-image"] > img { outline: ${ index + 5 }px solid }` ).join( '' ) );

			const editor = await open( richText( types.map( spell ).join( '' ) ), config );

			expect( find( editor, 'img' ).map( img => getComputedStyle( img ).outlineWidth ) ).to.deep.equal( [ '5px', '6px', '7px', '8px' ] );
			expect( find( editor, `${ SPAN } > ${ wrapper }` ) ).to.have.length( wrapper === 'figure.image' ? 0 : 4 );
			expect( editor.getData() ).to.not.contain( 'diff' );
			expect( editor.getData().match( /<img/g ) ).to.have.length( 3 );
		} );
	}
} );
