import { expect } from 'chai';
import { RedlineError, check, read, write } from '../../../src/headless.ts';
import { attribute, delta, describeDeltaCases, texts } from './deltav2-cases.js';

const versionsOf = document => [ document.reject(), document.accept() ].map( version => write( version ) );
const summaryOf = document => document.changes.map( ( { id, kind, author } ) => `${ id } ${ kind } ${ author }` );

describe( 'DeltaV2', () => {
	describeDeltaCases();

	it( 'filters each attribute, of any namespace', () => {
		const changed = attribute( 'dxa:k', { A: '1' } ) + attribute( 'dxx:lang', { A: 'en', B: 'de' } ) +
			attribute( 'l:role', { B: 'r' } ).replace( '<l:role', '<l:role xmlns:l="urn:l"' );

		const document = read( delta( `<p id="p" @A!=B><x:attributes @B>${ changed }</x:attributes></p>` ) );

		expect( versionsOf( document ) ).to.deep.equal( [
			'<div><p id="p" xml:lang="en" xmlns:l="urn:l" k="1"></p></div>',
			'<div><p id="p" xml:lang="de" xmlns:l="urn:l" l:role="r"></p></div>'
		] );

		expect( summaryOf( read( write( document.accept( { ids: [ '1' ] } ) ) ) ) ).to.deep.equal( summaryOf( document ).slice( 1 ) );
	} );

	it( 'does not number a change with an id that is stated under another prefix', () => {
		const stated = '<b @B xmlns:r="urn:ckeditor5-redline:change" r:id="1">b</b>';

		expect( summaryOf( read( delta( `<p @A!=B><i @A>a</i>${ stated }</p>` ) ) ) ).to.deep.equal( [ '2 deletion undefined', '1 insertion undefined' ] );
	} );

	it( 'makes one change of a table column', () => {
		const row = '<row @A!=B><entry colname="a" @A=B>1</entry><entry colname="b" @B>2</entry></row>';
		const added = '<row @B><entry colname="a">3</entry><entry colname="b">4</entry></row>';
		const document = read( delta( `<tgroup @A!=B><colspec colname="a" @A=B/><colspec colname="b" @B/>${ row }${ row }${ added }</tgroup>` ) );

		expect( document.changes ).to.have.length( 2 );
		expect( write( document.reject( { ids: [ '1' ] } ).accept() ) ).to.include( '>3<' ).and.not.include( '"b"' );
	} );

	it( 'reports damage, and keeps the content', () => {
		const source = delta( '\n<p @Q>a</p><i @A!=B x:deltaTagEnd="A">b</i>' );

		expect( check( source ).map( ( { code, line } ) => `${ code } ${ line }` ) ).to.deep.equal( [ 'damaged-markup 2', 'damaged-markup 2' ] );
		expect( versionsOf( read( source ) )[ 0 ] ).to.equal( '<div>\n<p>a</p><i>b</i></div>' );
		expect( check( delta( '', 'A!=B', ' x:version="s1.0"' ) )[ 0 ].code ).to.equal( 'unsupported-version' );
		expect( check( '<a xmlns:deltaxml="http://www.deltaxml.com/ns/well-formed-delta-v1" deltaxml:delta="WFmodify"/>' )[ 0 ].code ).to.equal( 'unsupported-version' );
	} );

	describe( 'with three versions', () => {
		const source = delta(
			`<p @base!=ana!=an><x:attributes @base!=ana!=an>${ attribute( 'dxa:k', { base: '0', ana: '1', an: '2' } ) }</x:attributes>` +
			`${ texts( { 'base=an': 'a', ana: 'b' } ) } ${ texts( { base: 'c', ana: 'd', an: 'e' } ) }</p>` +
			`<p @base!=an>f${ texts( { an: 'g' } ) }</p><p @ana=an>h</p>`,
			'base!=ana!=an',
			' x:version-order="base, ana, an"'
		);

		it( 'has a conflict for each side of a disagreement', () => {
			expect( summaryOf( read( source ) ) ).to.deep.equal( [
				'1 conflict ana', '2 conflict an', '3 replacement ana', '4 conflict ana', '5 conflict an', '6 conflict ana', '7 insertion an',
				'8 insertion ana, an'
			] );
		} );

		it( 'keeps the conflicts through accepting everything and saving', () => {
			const saved = read( write( read( source ).accept() ) );

			expect( summaryOf( saved ) ).to.deep.equal( summaryOf( read( source ) ).filter( line => line.includes( 'conflict' ) ) );
			expect( write( saved.accept( { ids: [ '1', '5' ] } ).reject( { ids: [ '2', '4', '6' ] } ) ) )
				.to.equal( '<div><p k="1">b e</p><p>fg</p><p>h</p></div>' );
		} );

		it( 'reads the two that the caller picks', () => {
			expect( versionsOf( read( source, { versions: [ 'an', 'ana' ] } ) ) )
				.to.deep.equal( [ '<div><p k="2">a e</p><p>fg</p><p>h</p></div>', '<div><p k="1">b d</p><p>h</p></div>' ] );

			expect( () => read( source, { versions: [ 'a', 'ana' ] } ) ).to.throw( RedlineError, 'base, ana, an' );
		} );
	} );

	describe( 'with changes only', () => {
		const [ a, b ] = [ [ '1', 'cat', '<p>old</p>' ], [ '2', 'dog', '' ] ].map( ( [ value, word, last ] ) =>
			`<!DOCTYPE div><div><h2 id="t">Title</h2><!--c--><p id="p" k="${ value }">A ${ word } &amp; &co; <i>more</i></p>${ last }</div>` );

		const changesOnly = context => delta(
			`\n <h2 @A=B/>\n <p @A!=B><x:attributes @A!=B>${ attribute( 'dxa:k', { A: '1', B: '2' } ) }</x:attributes>${ context }` +
			`${ texts( { A: 'cat', B: 'dog' } ) }<i @A=B/></p>\n <p @A>old</p>\n`,
			'A!=B',
			' x:content-type="changes-only"'
		);

		it( 'takes the rest from either document', () => {
			for ( const [ base, context ] of [ [ a, 'A ' ], [ a, '' ], [ b, '\n  A\n  ' ] ] ) {
				expect( versionsOf( read( write( read( changesOnly( context ), { base } ) ) ) ) ).to.deep.equal( [ a, b ] );
			}
		} );

		it( 'says that it needs the base, and the right one', () => {
			expect( check( changesOnly( '' ) )[ 0 ] ).to.include( { code: 'base-required' } );
			expect( check( changesOnly( '' ), { base: a.replace( 'cat', 'cow' ) } )[ 0 ] ).to.include( { code: 'base-mismatch' } );
		} );
	} );
} );
