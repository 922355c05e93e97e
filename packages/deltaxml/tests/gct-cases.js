import { expect } from 'chai';
import { check, read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { del, ins, inserted, merge, oldEnd, oldTag, page, splitOff, tracked, wrapped } from './markup.js';

const TABLE = '<tbody><tr><td>cell</td></tr></tbody></table>';

/** Title: the markup, the kinds of its changes, and every version from the newest back. */
export const CASES = {
	'one transaction in several places': [
		`<p>${ del( 'c1', 'ten' ) }${ ins( 'c1', 'two' ) } days</p><p ${ inserted( 'c1' ) }>new</p>`, 'replacement',
		'<p>two days</p><p>new</p>', '<p>ten days</p>'
	],
	'changes within changes': [
		`<p>a</p>${ del( 'c3', `<p ${ inserted( 'c1' ) }>b${ ins( 'c2', 'c' ) }</p>` ) }`, 'insertion insertion deletion',
		'<p>a</p>', '<p>a</p><p>bc</p>', '<p>a</p><p>b</p>', '<p>a</p>'
	],
	'formatting on inserted text': [
		`<p>a${ ins( 'c1', `b<strong ${ wrapped( 'c2' ) }>c</strong>` ) }</p>`, 'insertion format',
		'<p>ab<strong>c</strong></p>', '<p>abc</p>', '<p>a</p>'
	],
	'an attribute history with commas': [
		'<p><a href="/c" ac:z="c1,modify,href,/z" ac:a="c2,modify,href,/a,b">x</a></p>', 'format format',
		'<p><a href="/c">x</a></p>', '<p><a href="/a,b">x</a></p>', '<p><a href="/z">x</a></p>'
	],
	'a move with two destinations': [
		`${ del( 'c1', '<p>m</p>', ' delta:move-id="m"' ) }<p>a${ ins( 'c1', 'm', ' delta:move-idref="m"' ) }</p>` +
		`<p ${ inserted( 'c1' ) } delta:move-idref="m">m</p>`, 'move',
		'<p>am</p><p>m</p>', '<p>m</p><p>a</p>'
	],
	'overlapping tags': [
		`<p><i ${ wrapped( 'c1' ) }>a${ oldTag( 'c1', 'e', '<strong/>' ) }b</i>c${ oldEnd( 'e' ) }</p>`, 'format',
		'<p><i>ab</i>c</p>', '<p>a<strong>bc</strong></p>'
	],
	'a merge by removed tags': [
		`<p ${ wrapped( 'c1' ) }>${ oldTag( 'c1', 'e', '<p/>' ) }a${ oldEnd( 'e' ) }${ oldTag( 'c1', 'f', '<p/>' ) }b${ oldEnd( 'f' ) }</p>`,
		'deletion', '<p>ab</p>', '<p>a</p><p>b</p>'
	],
	'a split by added tags': [
		`${ oldTag( 'c1', 'e', '<p/>' ) }<p ${ wrapped( 'c1' ) }>a</p><p ${ wrapped( 'c1' ) }>b</p>${ oldEnd( 'e' ) }`, 'insertion',
		'<p>a</p><p>b</p>', '<p>ab</p>'
	],
	'two changes of type': [
		`${ oldTag( 'c1', 'e', '<p/>' ) }${ oldTag( 'c2', 'f', `<h2 ${ wrapped( 'c1' ) }/>` ) }<h3 ${ wrapped( 'c2' ) }>a</h3>` +
		oldEnd( 'f' ) + oldEnd( 'e' ), 'format format',
		'<h3>a</h3>', '<h2>a</h2>', '<p>a</p>'
	],
	'a split of an inserted paragraph': [
		`<p>a</p><p ${ inserted( 'c1' ) } split:s="s">b</p><p ${ splitOff( 'c2', 's' ) }>c</p>`, 'insertion insertion',
		'<p>a</p><p>b</p><p>c</p>', '<p>a</p><p>bc</p>', '<p>a</p>'
	],
	'a paragraph put between the parts of a split': [
		`<p split:s="s">a</p><p ${ inserted( 'c2' ) }>x</p><p ${ splitOff( 'c1', 's' ) }>b</p>`, 'insertion insertion',
		'<p>a</p><p>x</p><p>b</p>', '<p>a</p><p>b</p>', '<p>ab</p>'
	],
	'a table put between the parts of a split': [
		`<p split:s="s">a</p><table ${ inserted( 'c2' ) }>${ TABLE }<p ${ splitOff( 'c1', 's' ) }>b</p>`, 'insertion insertion',
		`<p>a</p><table>${ TABLE }<p>b</p>`, '<p>a</p><p>b</p>', '<p>ab</p>'
	],
	'a merge': [
		`<h2>a${ merge( 'c1', 'b', '<p>c</p>', '<p>d</p>' ) }e</h2>`, 'deletion',
		'<h2>ae</h2>', '<h2>ab</h2><p>c</p><p>de</p>'
	],
	'a merged paragraph that is then removed': [
		`<p>x</p>${ del( 'c2', `<p>a${ merge( 'c1', '', '', '<p/>' ) }b</p>` ) }`, 'deletion deletion',
		'<p>x</p>', '<p>x</p><p>ab</p>', '<p>x</p><p>a</p><p>b</p>'
	],
	'a split that is merged again': [
		`<p split:s="s">a${ merge( 'c2', '', '', `<p ${ splitOff( 'c1', 's' ) }/>` ) }b</p>`, 'insertion deletion',
		'<p>ab</p>', '<p>a</p><p>b</p>', '<p>ab</p>'
	],
	'a merge inside later formatting': [
		`<p><strong ${ wrapped( 'c2' ) }>a${ merge( 'c1', '', '', '<p/>' ) }b</strong></p>`, 'deletion format',
		'<p><strong>ab</strong></p>', '<p>ab</p>', '<p>a</p><p>b</p>'
	]
};

export function describeGctCases( settings = {} ) {
	Object.entries( CASES ).forEach( ( [ title, [ body, kinds, ...versions ] ] ) => it( title, () => {
		const source = tracked( body );
		const [ accepted, rejected ] = [ page( versions[ 0 ] ), page( versions.at( -1 ) ) ];

		for ( const input of [ source, write( read( source ), { format: 'gct-pi' } ) ] ) {
			let step = checkLaws( input, { as: 'source', accepted, rejected, formats: [ 'gct', 'gct-pi' ], ...settings } );

			expect( step.changes.map( change => change.kind ).join( ' ' ) ).to.equal( kinds );
			expect( check( input ) ).to.deep.equal( [] );

			for ( const version of versions ) {
				expect( write( step.accept() ) ).to.equal( page( version ) );
				step = read( write( step.rollBack() ), { format: step.format } );
			}
		}
	} ) );
}
