import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';

const marks = ( ...list ) => `data-redline-marks='${ JSON.stringify( list.map( mark => ( { id: '1', ...mark } ) ) ) }'`;
const place = ( ...path ) => ( { type: 'place', path: path.map( ( [ name, attributes = {} ] ) => ( { name, attributes } ) ) } );
const format = ( name, attributes ) => ( { type: 'format', name, attributes } );

const label = ( text, checked = '' ) => `<label class="todo-list__label"><input type="checkbox"${ checked } disabled="disabled">` +
	`<span class="todo-list__label__description">${ text }</span></label>`;

const ROWS = '<tbody><tr><td>a</td></tr></tbody>';

describe( 'rejecting a change of an editor\'s own markup', () => {
	for ( const [ name, [ stored, rejected ] ] of Object.entries( {
		'a header row': [
			`<table><thead><tr ${ marks( place( [ 'tbody' ] ) ) }><th ${ marks( format( 'td' ) ) }>a</th></tr></thead><tbody><tr><td>b</td></tr></tbody></table>`,
			'<table><tbody><tr><td>a</td></tr><tr><td>b</td></tr></tbody></table>'
		],
		'a table that gained a figure': [ `<figure><table ${ marks( place( [ '#line' ] ) ) }>${ ROWS }</table></figure>`, `<table>${ ROWS }</table>` ],
		'a table that lost its figure': [
			`<table ${ marks( place( [ 'figure', { class: 'table' } ] ) ) }>${ ROWS }</table>`,
			`<figure class="table"><table>${ ROWS }</table></figure>`
		],
		'a to-do item that became a paragraph': [
			`<p ${ marks( format( '#line' ), place( [ 'ul', { class: 'todo-list' } ], [ 'li', { 'data-todo-checked': 'true' } ] ) ) }>a</p>`,
			`<ul class="todo-list"><li>${ label( 'a', ' checked="checked"' ) }</li></ul>`
		],
		'a split to-do item': [
			`<ul><li><span data-redline-role="line" ${ marks( { type: 'split' } ) }>${ label( 'a' ) }</span></li><li>${ label( 'b' ) }</li></ul>`,
			`<ul><li>${ label( 'ab' ) }</li></ul>`
		],
		'a new code block': [ `<pre ${ marks( format( 'p', { 'code:class': null } ) ) }><code class="language-c">a\nb</code></pre>`, '<p>a<br>b</p>' ],
		'a code block that became a paragraph': [
			`<p ${ marks( format( 'pre', { 'code:class': 'language-c' } ) ) }>a<br>&nbsp; b</p>`,
			'<pre><code class="language-c">a\n  b</code></pre>'
		]
	} ) ) {
		it( `gives the old markup for ${ name }`, () => expect( write( read( stored ).reject() ) ).to.equal( rejected ) );
	}
} );
