import { expect } from 'chai';
import { mapMarks } from '@ckeditor5-redline/document';
import { read, write } from '../../src/headless.ts';
import { canonical } from './canonical.js';
import { checkLaws } from './laws.js';
import { del, format, ins, line, marks, place } from './tracked-html.js';

const named = id => [ 'li', { 'data-list-item-id': id } ];
const item = ( id, content ) => `<li data-list-item-id="${ id }">${ content }</li>`;

/**
 * Tracked HTML with its versions. `steps` are decisions, and `then` is the accepted version after them. The format cannot spell
 * tags that came or went, so `noteAs` gives the type of mark that a note stands for.
 */
const CASES = {
	'a lifted sublist keeps its type': {
		html: `<ul><li>${ line( 'a', 'delete 1' ) }<ol><li>b</li></ol></li><li>c</li></ul>`,
		accepted: '<ol><li>b</li></ol><ul><li>c</li></ul>',
		rejected: '<ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>'
	},
	'a lifted sublist continues in the rest of an alike list': {
		html: `<ul><li>${ line( 'a', 'delete 1' ) }<ul><li>b<ol><li>c</li></ol></li></ul></li><li>d</li></ul>`,
		accepted: '<ul><li>b<ol><li>c</li></ol></li><li>d</li></ul>',
		rejected: '<ul><li>a<ul><li>b<ol><li>c</li></ol></li></ul></li><li>d</li></ul>'
	},
	'items that lose parents at two levels stay side by side': {
		html: `<ul><li>a<ul><li>${ line( 'b', 'delete 1' ) }<ul><li>${ line( 'c', 'delete 1' ) }<ul><li>d</li></ul></li><li>e</li></ul></li></ul></li></ul>`,
		accepted: '<ul><li>a<ul><li>d</li><li>e</li></ul></li></ul>',
		rejected: '<ul><li>a<ul><li>b<ul><li>c<ul><li>d</li></ul></li><li>e</li></ul></li></ul></li></ul>'
	},
	'a sublist that goes to an inserted item outlasts it': {
		html: `<ul ${ marks( 'insert 1' ) }><li>a</li></ul><ol><li>${ line( 'b', 'delete 2' ) }<ol><li>c</li></ol></li></ol>`,
		accepted: '<ul><li>a<ol><li>c</li></ol></li></ul>',
		rejected: '<ol><li>b<ol><li>c</li></ol></li></ol>',
		steps: [ [ 'accept', '2' ], [ 'reject', '1' ] ],
		then: '<ol><li>c</li></ol>'
	},
	'an item comes back under one in a quote': {
		html: `<blockquote><ul>${ item( 'a', 'a' ) }</ul></blockquote>` +
			`<ul>${ item( 'b', line( 'b', place( 1, 'blockquote', 'ul', named( 'a' ), 'ul', named( 'b' ) ) ) ) }</ul>`,
		accepted: '<blockquote><ul><li>a</li></ul></blockquote><ul><li>b</li></ul>',
		rejected: '<blockquote><ul><li>a<ul><li>b</li></ul></li></ul></blockquote>'
	},
	'the blocks of an item come back on both sides of its sublist': {
		html: `<ol>${ item( 'a', 'a' ) }</ol><p ${ marks( format( 1, undefined, '#line' ), place( 1, 'ol', named( 'a' ), 'ul', named( 'b' ) ) ) }>b</p>` +
			`<p ${ marks( place( 1, 'ol', named( 'a' ) ) ) }>c</p><ol>${ item( 'd', 'd' ) }</ol>`,
		accepted: '<ol><li>a</li></ol><p>b</p><p>c</p><ol><li>d</li></ol>',
		rejected: '<ol><li>a<ul><li>b</li></ul><p>c</p></li><li>d</li></ol>'
	},
	'the last block of an item comes back before the one that stood above it': {
		html: `<ol>${ item( 'a', 'a' ) }</ol><h2 ${ marks( place( 1, 'ol', named( 'a' ) ) ) }>b</h2><h3 ${ marks( place( 2, 'ol', named( 'a' ) ) ) }>c</h3>`,
		accepted: '<ol><li>a</li></ol><h2>b</h2><h3>c</h3>',
		rejected: '<ol><li>a<h2>b</h2><h3>c</h3></li></ol>',
		steps: [ [ 'reject', '2' ], [ 'reject', '1' ] ],
		then: '<ol><li>a<h2>b</h2><h3>c</h3></li></ol>'
	},
	'a list meets one that is still to be decided': {
		html: `<ol><li>a</li></ol><p ${ marks( 'delete 1' ) }>b</p><ol ${ marks( 'insert 2' ) }><li>c</li></ol>`,
		accepted: '<ol><li>a</li><li>c</li></ol>',
		rejected: '<ol><li>a</li></ol><p>b</p>',
		steps: [ [ 'accept', '1' ] ],
		then: '<ol><li>a</li><li>c</li></ol>'
	},
	'bare text around an inserted block, with a pending break elsewhere': {
		html: `<p ${ marks( 'join 2' ) }>a</p><p>b</p>c<p ${ marks( 'insert 1' ) }>d</p>e`,
		accepted: '<p>ab</p>c<p>d</p>e',
		rejected: '<p>a</p><p>b</p>ce'
	},
	'bare text around an inserted block, with a pending move elsewhere': {
		html: `<blockquote><p ${ marks( place( 2 ) ) }>a</p></blockquote>c<p ${ marks( 'insert 1' ) }>d</p>e`,
		accepted: '<blockquote><p>a</p></blockquote>c<p>d</p>e',
		rejected: '<p>a</p>ce'
	},
	'deleted text outlasts the removal of its paragraph\'s tags': {
		html: `<p>a</p><h2 ${ marks( 'note 2' ) }>${ del( 1, 'b' ) }</h2><p>c</p>`,
		noteAs: 'unwrap',
		accepted: '<p>a</p><p>c</p>',
		rejected: '<p>a</p><h2>b</h2><p>c</p>',
		steps: [ [ 'accept', '2' ], [ 'reject', '1' ] ],
		then: '<p>a</p>b<p>c</p>'
	},
	'inserted text outlasts the tags that were added for it': {
		html: `<p>a</p><h2 ${ marks( 'note 1' ) }>${ ins( 2, 'b' ) }</h2><p>c</p>`,
		noteAs: 'wrap',
		accepted: '<p>a</p><h2>b</h2><p>c</p>',
		rejected: '<p>a</p><p>c</p>',
		steps: [ [ 'reject', '1' ] ],
		then: '<p>a</p>b<p>c</p>'
	},
	'deleted text outlasts the deletion of the rest of its paragraph': {
		html: `<p>a</p><h2 ${ marks( 'note 1' ) }>${ del( 2, 'b' ) }${ del( 3, 'c' ) }</h2><p>d</p>`,
		noteAs: 'unwrap',
		accepted: '<p>a</p><p>d</p>',
		rejected: '<p>a</p><h2>bc</h2><p>d</p>',
		steps: [ [ 'accept', '3' ], [ 'reject', '2' ] ],
		then: '<p>a</p>b<p>d</p>'
	},
	'text whose deletion is listed before its insertion': {
		html: `<h2 ${ marks( 'note 3' ) }>a${ ins( 2, del( 1, 'b' ) ) }</h2>`,
		noteAs: 'wrap',
		accepted: '<h2>a</h2>',
		rejected: 'a',
		steps: [ [ 'reject', '1' ] ],
		then: '<h2>ab</h2>'
	}
};

/** Checks each case as it is after a save, where ids give the order of the changes. */
export function describeNestingCases( editors = {} ) {
	for ( const [ title, { html, noteAs, accepted, rejected, steps = [], then = accepted } ] of Object.entries( CASES ) ) {
		it( title, () => {
			const source = read( html );
			const content = mapMarks( source.content, mark => mark.type === 'note' ? { ...mark, type: noteAs } : mark );
			const saved = write( source.with( { content, changes: [ ...source.changes ].sort( ( a, b ) => a.id - b.id ) } ) );
			const document = checkLaws( saved, { accepted, rejected, formats: [ 'editlive' ], ...editors } );

			expect( canonical( write( steps.reduce( ( step, [ verdict, id ] ) => step[ verdict ]( { ids: [ id ] } ), document ).accept() ) ) )
				.to.equal( canonical( then ) );

			if ( editors.editor ) {
				editors.editor.setData( saved );
				editors.stock.setData( then );
				steps.forEach( ( [ verdict, id ] ) => editors.editor.plugins.get( 'Redline' ).decide( verdict, { ids: [ id ] } ) );
				expect( canonical( editors.editor.getData( { changes: 'accepted' } ) ) ).to.equal( canonical( editors.stock.getData() ) );
			}
		} );
	}
}
