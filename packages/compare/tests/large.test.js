import { expect } from 'chai';
import { compare, read, write } from '../../../src/headless.ts';
import { DOCUMENTS } from '../../../tests/benchmarks/compare-documents.js';

const WORDS = 20000;

function compareExactly( before, after ) {
	const saved = read( write( compare( before, after ) ) );
	const flat = html => html.replaceAll( '\n', '' );

	expect( flat( write( saved.reject() ) ) === flat( before ), 'the old version' ).to.equal( true );
	expect( flat( write( saved.accept() ) ) === flat( after ), 'the new version' ).to.equal( true );

	return saved;
}

describe( 'compare() on large input', () => {
	for ( const [ title, make ] of Object.entries( DOCUMENTS ) ) {
		it( title, () => {
			const [ before, after ] = make( WORDS );
			const marked = write( compareExactly( before, after ) ).match( /<(ins|del) [^>]*>[^<]*/g ).join( '' ).replace( /<[^>]*>/g, '' );

			expect( marked.length / ( before.length + after.length ) ).to.be.within( .../nrelated/.test( title ) ? [ 0.9, 1 ] : [ 0.0001, 0.03 ] );
		} ).timeout( 0 );
	}

	it( 'finds one new row among thousands of identical ones', () => {
		const rows = '<tr><td>a</td><td>b</td></tr>'.repeat( 1500 );
		const table = middle => `<table><tbody>${ rows }${ middle }${ rows }</tbody></table>`;

		expect( compareExactly( table( '' ), table( '<tr><td>c</td><td>d</td></tr>' ) ).changes ).to.deep.equal( [ { id: '1', kind: 'insertion' } ] );
	} ).timeout( 0 );

	it( 'makes one format change of a long list that became paragraphs', () => {
		const blocks = name => Array.from( { length: 1600 }, ( _, index ) => `<${ name }>${ index }</${ name }>` ).join( '' );

		expect( compareExactly( `<ul>${ blocks( 'li' ) }</ul>`, blocks( 'p' ) ).changes ).to.deep.equal( [ { id: '1', kind: 'format' } ] );
	} );

	it( 'finds one word in a long text with no spaces', () => {
		const text = '我们今天在北京开会。'.repeat( 3000 );

		expect( write( compareExactly( `<p>${ text }50${ text }</p>`, `<p>${ text }500${ text }</p>` ) ) ).to.match( />50<\/del><ins[^>]*>500<\/ins>/ );
	} ).timeout( 0 );
} );
