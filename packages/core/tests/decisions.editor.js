import { expect } from 'chai';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { read, write } from '../../../src/headless.ts';
import { createEditor } from '../../../tests/support/editors.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { format, line, marks, place } from '../../../tests/support/tracked-html.js';

const insertion = ( id, text ) =>
	`<delta:inserted-text-start delta:inserted-text-id="t${ id }" delta:insertion-change-idref="${ id }"/>${ text }<delta:inserted-text-end delta:inserted-text-idref="t${ id }"/>`;

const wrap = ( content, encoding = 'UTF-8' ) =>
	`<?xml version="1.0" encoding="${ encoding }"?>\n<!-- kept -->\n<deal ref='7'><clause>Café ${ content }.</clause></deal>`;

const SOURCE = wrap( `${ insertion( 'ct1', 'one' ) } ${ insertion( 'ct2', 'two' ) }` );

describe( 'the decisions made in an editor', () => {
	let editor, redline;

	const made = () => redline.decisions.map( ( { verdict, id } ) => `${ verdict } ${ id }` );

	before( async () => {
		editor = await createEditor( { redline: { author: 'Ben', vocabularies: [ { elements: { deal: '', clause: () => 'blockquote p' } } ] } } );
		redline = editor.plugins.get( 'Redline' );
	} );

	beforeEach( () => editor.setData( SOURCE ) );
	after( () => editor.destroy() );

	it( 'are listed in order, and follow undo and redo', () => {
		editor.execute( 'rejectChange', { id: 'ct2' } );
		editor.execute( 'acceptAllChanges' );
		expect( made() ).to.deep.equal( [ 'reject ct2', 'accept ct1' ] );
		expect( redline.decisions[ 0 ].author ).to.deep.equal( { name: 'Ben' } );

		editor.execute( 'undo' );
		expect( made() ).to.deep.equal( [ 'reject ct2' ] );
		editor.execute( 'undo' );
		expect( made() ).to.deep.equal( [] );
		editor.execute( 'redo' );
		expect( made() ).to.deep.equal( [ 'reject ct2' ] );
		editor.execute( 'rejectChange', { id: 'ct1' } );
		expect( made() ).to.deep.equal( [ 'reject ct2', 'reject ct1' ] );

		editor.setData( SOURCE );
		expect( made() ).to.deep.equal( [] );
	} );

	it( 'do not come back when the change goes by an edit', () => {
		editor.execute( 'acceptAllChanges' );
		editor.execute( 'undo' );
		editor.model.change( writer => writer.remove( writer.createRangeIn( editor.model.document.getRoot() ) ) );
		editor.execute( 'undo' );
		editor.execute( 'redo' );
		expect( made() ).to.deep.equal( [] );
	} );

	it( 'are applied to the original, which loses nothing to the mapping', () => {
		editor.model.change( () => redline.decide( 'accept', { ids: [ 'ct1' ] } ) );
		redline.decide( 'reject' );

		expect( editor.getData() ).to.equal( '<blockquote><p>Café one .</p></blockquote>' );
		expect( redline.applyDecisions() ).to.equal( wrap( 'one ' ) );
		expect( redline.warnings ).to.deep.equal( [] );
	} );

	it( 'leave the other changes pending', () => {
		redline.decide( 'reject', { ids: [ 'ct2' ] } );
		expect( read( redline.applyDecisions() ).changes.map( change => change.id ) ).to.deep.equal( [ 'ct1' ] );
	} );

	it( 'warn that edits are not carried over', () => {
		editor.execute( 'insertText', { text: 'x' } );
		redline.decide( 'accept' );

		expect( redline.applyDecisions() ).to.equal( wrap( 'one two' ) );
		expect( redline.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'edits-not-applied' ] );
	} );

	it( 'keep the encoding of bytes', () => {
		const latin = text => Uint8Array.from( text, character => character.charCodeAt( 0 ) );

		redline.load( latin( wrap( insertion( 'ct1', 'à' ), 'ISO-8859-1' ) ) );
		redline.decide( 'accept' );
		expect( redline.applyDecisions() ).to.deep.equal( latin( wrap( 'à', 'ISO-8859-1' ) ) );
	} );

	it( 'keep the other files of an archive', () => {
		const content = text => strToU8( `<text:p xmlns:delta="http://www.deltaxml.com/ns/track-changes/delta-namespace">a${ text }</text:p>` );

		redline.load( zipSync( { 'content.xml': content( insertion( 'ct1', 'b' ) ), other: strToU8( 'kept' ) } ) );
		redline.decide( 'reject' );

		const files = unzipSync( redline.applyDecisions() );

		expect( files.other ).to.deep.equal( strToU8( 'kept' ) );
		expect( new TextDecoder().decode( files[ 'content.xml' ] ) ).to.match( /^<text:p[^>]*>a<\/text:p>$/ );
	} );

	it( 'need a document that was loaded', () => {
		editor.setData( '<p>a</p>' );
		expect( () => redline.applyDecisions() ).to.throw().with.property( 'code', 'bad-argument' );
	} );
} );

describe( 'words that a decision moves into an inserted or deleted container', () => {
	const JOINED = `<p ${ marks( { type: 'join', id: '1', details: { keepsSecond: true } } ) }>a</p>`;
	const code = ( text, attribute ) => `<code class="language-css"${ attribute ? ` ${ attribute }` : '' }>${ text }</code>`;
	let editor;

	before( async () => ( editor = await createEditor() ) );
	after( () => editor.destroy() );

	for ( const [ name, data, verdicts, expected ] of [
		[
			'a deleted quote', `<blockquote ${ marks( 'delete 2' ) }><p>b</p></blockquote><p ${ marks( place( 1, 'blockquote' ) ) }>a</p>`,
			[ 'reject', 'accept' ], '<blockquote><p>a</p></blockquote>'
		],
		[ 'a new quote', `${ JOINED }<blockquote ${ marks( 'insert 2' ) }><p>b</p><p>c</p></blockquote>`, [ 'accept', 'reject' ], '<blockquote><p>a</p></blockquote>' ],
		[ 'a new list', `${ JOINED }<ul ${ marks( 'insert 2' ) }><li>b</li><li>c</li></ul>`, [ 'accept', 'reject' ], '<ul><li>a</li></ul>' ],
		[ 'a new item', `${ JOINED }<ul><li ${ marks( 'insert 2' ) }>b</li><li>c</li></ul>`, [ 'accept', 'reject' ], '<ul><li>a</li><li>c</li></ul>' ],
		[
			'a new list of another type, before a sublist that loses its item,',
			`<ol ${ marks( 'insert 2' ) }><li>a</li></ol><ul><li>${ line( 'b', 'delete 1' ) }<ol><li>c</li></ol></li></ul>`,
			[ 'accept', 'reject' ], '<ol><li>c</li></ol>'
		],
		[
			'a deleted list, before a block that goes back to the second level,',
			`<ul ${ marks( 'delete 2' ) }><li>a</li></ul><p ${ marks( format( 1, undefined, '#line' ), place( 1, 'ul', 'li', 'ul', 'li' ) ) }>b</p>`,
			[ 'reject', 'accept' ], '<ul><li>b</li></ul>'
		],
		[ 'the new code of the block after', `${ JOINED }<pre>${ code( 'b', marks( 'insert 2' ) ) }</pre>`, [ 'accept', 'reject' ], `<pre>${ code( 'a' ) }</pre>` ]
	] ) {
		it( `stay when ${ name } goes`, () => {
			let document = read( data );

			editor.setData( data );

			verdicts.forEach( ( verdict, index ) => {
				document = document[ verdict ]( { ids: [ `${ index + 1 }` ] } );
				editor.execute( `${ verdict }Change`, { id: `${ index + 1 }` } );
			} );

			expect( editor.getData( { skipListItemIds: true } ), 'in the editor' ).to.equal( expected );
			expect( write( document ), 'headless' ).to.equal( expected );
			checkLaws( data );
		} );
	}

	for ( const [ name, data, expected ] of [
		[
			'code that a paragraph is joined to',
			`<pre ${ marks( 'join 1' ) }>${ code( 'a', marks( 'delete 2' ) ) }</pre><p>b</p>`, `<pre>${ code( 'b' ) }</pre>`
		],
		[
			'a sublist that leaves a deleted list',
			`<ol><li>a</li></ol><ul ${ marks( 'delete 2' ) }><li>${ line( 'b', 'delete 1' ) }<ul><li>c</li></ul></li></ul>`, '<ol><li>a</li></ol>'
		],
		[
			'a deleted item that is joined to a deleted block',
			`<ul><li ${ marks( 'delete 2' ) }>${ JOINED }</li></ul><p ${ marks( 'delete 2' ) }>b</p><p>c</p>`, '<p>c</p>'
		]
	] ) {
		it( `go only by their own deletion, in ${ name }`, () => {
			editor.setData( data );
			[ '1', '2' ].forEach( id => editor.execute( 'acceptChange', { id } ) );

			expect( editor.getData( { skipListItemIds: true } ), 'in the editor' ).to.equal( expected );
			expect( write( read( data ).accept( { ids: [ '1' ] } ).accept() ), 'headless' ).to.equal( expected );
		} );
	}
} );

describe( 'a loaded change of type to or from a code block', () => {
	const code = attribute => `<pre${ attribute }><code class="language-css">a b</code></pre>`;
	let editor;

	before( async () => ( editor = await createEditor() ) );
	after( () => editor.destroy() );

	for ( const [ name, data, accepted, rejected ] of [
		[ 'from', `<p ${ marks( format( 1, undefined, 'pre' ) ) }>a b</p>`, '<p>a b</p>', '<pre><code class="language-plaintext">a b</code></pre>' ],
		[ 'to', code( ` ${ marks( format( 1, undefined, 'h2' ) ) }` ), code( '' ), '<h2>a b</h2>' ]
	] ) {
		it( `is saved with the text of both versions: ${ name }`, () => {
			editor.setData( data );

			const saved = editor.getData();

			expect( write( read( saved ).accept() ) ).to.equal( accepted );
			expect( write( read( saved ).reject() ) ).to.equal( rejected );

			editor.setData( saved );
			expect( editor.getData(), 'a second save' ).to.equal( saved );
		} );
	}
} );
