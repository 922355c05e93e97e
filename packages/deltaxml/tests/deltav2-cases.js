import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';

const NAMESPACES = [ [ 'x', 'well-formed-delta-v1' ], [ 'dxa', 'non-namespaced-attribute' ], [ 'dxx', 'xml-namespaced-attribute' ] ]
	.map( ( [ prefix, name ] ) => ` xmlns:${ prefix }="http://www.deltaxml.com/ns/${ name }"` ).join( '' );

/** In `body`, `@A` is short for the attribute that names versions. */
export const delta = ( body, versions = 'A!=B', more = '' ) =>
	`<div${ NAMESPACES } @${ versions }${ more }>${ body }</div>`.replace( /@([\w!=]+)/g, 'x:deltaV2="$1"' );

const variants = ( name, child, values ) => `<${ name } @${ Object.keys( values ).join( '!=' ) }>\n` +
	`${ Object.entries( values ).map( ( [ versions, value ] ) => `<x:${ child } @${ versions }>${ value }</x:${ child }>\n` ).join( '' ) }</${ name }>`;

export const texts = values => variants( 'x:textGroup', 'text', values );
export const attribute = ( name, values ) => variants( name, 'attributeValue', values );

/** Title: the delta, the kinds of its changes, version A and version B. */
export const CASES = {
	'text and elements': [
		`<p @A!=B>a ${ texts( { A: 'cat', B: 'dog' } ) }${ texts( { A: '', B: '!' } ) }</p><p @A>old <i>one</i></p><p @B>new</p><p @A=B>same</p>`,
		'replacement insertion deletion insertion',
		'<p>a cat</p><p>old <i>one</i></p><p>same</p>', '<p>a dog!</p><p>new</p><p>same</p>'
	],
	'an attribute': [
		`<p @A!=B><a @A!=B><x:attributes @A!=B>${ attribute( 'dxa:href', { A: '/a', B: '/b' } ) }</x:attributes>link</a></p>`, 'format',
		'<p><a href="/a">link</a></p>', '<p><a href="/b">link</a></p>'
	],
	'a content group': [
		'<p @A!=B><x:contentGroup @A!=B><x:content @A><i>one</i></x:content><x:content @B><!--c-->two</x:content>' +
		'<x:text @A>one</x:text></x:contentGroup></p>', 'replacement',
		'<p><i>one</i></p>', '<p><!--c-->two</p>'
	],
	'a move': [
		'<p @A x:move-id="m">a</p><p @A=B>b</p><p @B x:move-idref="m">a</p>', 'move', '<p>a</p><p>b</p>', '<p>b</p><p>a</p>'
	],
	'added tags': [ '<p @A!=B>a<strong @A!=B x:deltaTag="B">b</strong></p>', 'format', '<p>ab</p>', '<p>a<strong>b</strong></p>' ],
	'tags of another extent': [
		'<p @A!=B><i @A!=B x:deltaTag="B" x:deltaTagStart="A">a</i><i @A!=B x:deltaTagEnd="A">b</i></p>', 'format',
		'<p><i>ab</i></p>', '<p><i>a</i>b</p>'
	],
	'overlapping tags': [
		'<p @A!=B><i @A!=B x:deltaTagStart="A" x:deltaTag="B">a</i><u @A!=B x:deltaTag="B"><i @A!=B x:deltaTagEnd="A" x:deltaTag="B">b</i>c</u></p>',
		'format format',
		'<p><i>ab</i>c</p>', '<p><i>a</i><u><i>b</i>c</u></p>'
	]
};

export function describeDeltaCases( settings = {} ) {
	Object.entries( CASES ).forEach( ( [ title, [ body, kinds, ...versions ] ] ) => it( title, () => {
		const [ rejected, accepted ] = versions.map( version => `<div>${ version }</div>` );
		const document = read( delta( body ) );

		// The second is written from the model, and not kept from the source.
		for ( const input of [ delta( body ), write( document.with( { content: [ ...document.content ] } ) ) ] ) {
			const { changes } = checkLaws( input, { as: 'source', accepted, rejected, formats: [ 'deltav2', 'gct' ], ...settings } );

			expect( changes.map( change => change.kind ).join( ' ' ) ).to.equal( kinds );
		}
	} ) );

	it( 'columns under a cell that spans them', () => {
		const row = ( ...cells ) => `<tr>${ cells.map( cell => `<td>${ cell }</td>` ).join( '' ) }</tr>`;
		const table = ( ...cells ) => `<div><table><tbody><tr><td colspan="${ cells.length }">t</td></tr>${ row( ...cells ) }</tbody></table></div>`;

		for ( const [ side, rejected, accepted ] of [ [ 'B', 'ad', 'abcd' ], [ 'A', 'abcd', 'ad' ] ] ) {
			const columns = spell => [ ...'abcd' ].map( name => spell( name, `colname="${ name }" @${ 'bc'.includes( name ) ? side : 'A=B' }` ) ).join( '' );
			const source = delta( `<tgroup @A!=B>${ columns( ( _, more ) => `<colspec ${ more }/>` ) }<tbody @A!=B><row @A=B><entry namest="a" nameend="d">t</entry></row>` +
				`<row @A!=B>${ columns( ( name, more ) => `<entry ${ more }>${ name }</entry>` ) }</row></tbody></tgroup>` );

			expect( checkLaws( source, { rejected: table( ...rejected ), accepted: table( ...accepted ), ...settings } ).changes ).to.have.length( 1 );
		}
	} );

	it( 'comments, instructions and entities that are held as elements', () => {
		const declarations = [ [ 'preserve', 'preserve' ], [ 'pi', 'processing-instructions' ], [ 'er', 'entity-references' ] ]
			.map( ( [ prefix, name ] ) => ` xmlns:${ prefix }="http://www.deltaxml.com/ns/${ name }"` ).join( '' );

		checkLaws( delta( '<p @A!=B><preserve:comment @B>no</preserve:comment><pi:page @A=B>no</pi:page><er:firm @A=B>Acme</er:firm></p>', 'A!=B', declarations ), {
			accepted: '<div><p>Acme</p></div>', ...settings
		} );
	} );

	it( 'a conflict', () => {
		checkLaws( delta( `<p @A!=B!=C>${ texts( { A: 'a', B: 'b', C: 'c' } ) }</p>`, 'A!=B!=C' ), {
			rejected: '<div><p>a</p></div>',
			formats: [ 'deltav2' ],
			...settings
		} );
	} );
}
