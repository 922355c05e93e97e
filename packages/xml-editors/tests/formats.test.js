import { expect } from 'chai';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { END, deletion, describeCases, descriptor, start } from './cases.js';

describe( 'the formats of XML editors', () => {
	describeCases();

	it( 'give authors and times, oldest first', () => {
		const users = '<atict:user user="ana" fullname="Ana Ruiz"/>';

		expect( read( `<p>${ deletion( 'a' ) }${ start( 'A &amp; B' ) }b${ END }</p>` ).changes.map( ( { kind, author, time } ) => ( { kind, author, time } ) ) ).to.deep.equal( [
			{ kind: 'insertion', author: 'A & B', time: '2026-05-11T10:05:00+02:00' },
			{ kind: 'deletion', author: 'Ben', time: '2026-05-11T10:05:05+02:00' }
		] );
		expect( read( `<p>${ users }<atict:add user="ana" time="86400">a</atict:add></p>` ).changes[ 0 ] )
			.to.include( { author: 'Ana Ruiz', authorId: 'ana', time: '1970-01-02T00:00:00Z' } );
	} );

	it( 'keep the ids and the spelling of the changes that are left', () => {
		const kept = `href="${ descriptor( 'type="inserted"' ) }"`;
		const document = read( `<p>${ start( 'Ben' ) }a${ END }<?oxy_attributes id="${ descriptor( 'type="inserted"' ) }" ${ kept }?><a id="i" href="h"/></p>` );
		const rest = document.reject( { ids: document.changes.slice( 0, 2 ).map( change => change.id ) } );

		expect( write( rest ) ).to.equal( `<p><?oxy_attributes ${ kept }?><a href="h"/></p>` );
		expect( read( write( rest ) ).changes ).to.deep.equal( rest.changes );
	} );

	it( 'warn when an attribute has no old value', () => {
		const rejected = read( `<?oxy_attributes id="${ descriptor( 'type="modified"' ) }"?><p id="a">x</p>` ).reject();

		expect( write( rejected ) ).to.equal( '<p id="a">x</p>' );
		expect( rejected.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'cannot-reject' ] );
	} );

	it( 'keep the other instructions of an SGML file', () => {
		expect( write( read( '<p><?Pub Caret>a<?Pub Tag atict:del>b<?Pub /atict:del></p>' ).reject() ) ).to.equal( '<p><?Pub Caret>ab</p>' );
	} );

	it( 'name the place of damage', () => {
		expect( read( `<p>a\n${ END }${ deletion( '<b>x' ) }</p>` ).warnings.map( ( { code, line, column } ) => [ code, line, column ] ) )
			.to.deep.equal( [ [ 'damaged-markup', 2, 1 ], [ 'damaged-markup', 2, 19 ] ] );
		expect( () => read( '<p>\n<?Pub Tag atict:add?>a</p>' ) ).to.throw( RedlineError, /line 2, column 1/ );
	} );

	it( 'do not take prose, samples or other vocabularies for changes', () => {
		for ( const html of [
			'<p>Write &lt;?oxy_delete content="a"?&gt;, &lt;atict:add&gt; or revisionflag="added".</p>',
			`<p>a<!-- ${ deletion( 'b' ) } --><![CDATA[<atict:add>]]></p>`,
			'<div status="new">An order</div>'
		] ) {
			expect( read( html ).format ).to.equal( 'html' );
		}
	} );

	it( 'keep the settings of Arbortext, and a bare phrase, in another format', () => {
		const document = read( '<topic><atict:info tracking="on"/><p>a<atict:add user="Ana"><ph>b</ph></atict:add></p></topic>' );

		for ( const format of [ 'oxygen', 'revision-flags', 'gct' ] ) {
			expect( write( read( write( document, { format } ) ).accept() ), format ).to.equal( write( document.accept() ) );
		}
	} );

	it( 'are written from each other', () => {
		const simple = read( `<topic><p>a${ deletion( '<b>b</b>c' ) }${ start( 'Ana' ) }d${ END }</p></topic>` );
		const structural = read( `<topic><?oxy_attributes id="${ descriptor( 'type="modified" oldValue="o"' ) }"?>` +
			`<p id="n">${ start( 'Ana', 1, 'surround' ) }<b>${ END }a</b>${ start( 'Ana', 2, 'split' ) }</p><p>${ END }b</p></topic>` );

		const paragraphs = read( `<topic><p>a${ start( 'Ana' ) }x</p><p>y</p><p>z${ END }b</p></topic>` );

		for ( const [ document, formats ] of [
			[ simple, [ 'xmetal', 'revision-flags' ] ], [ structural, [ 'arbortext', 'oxygen' ] ], [ paragraphs, [ 'arbortext' ] ]
		] ) {
			const last = formats.reduce( ( previous, format ) => read( write( previous, { format } ) ), document );

			expect( last.format ).to.equal( formats.at( -1 ) );

			for ( const verdict of [ 'accept', 'reject' ] ) {
				expect( write( last[ verdict ]() ).replace( / xmlns:atict="[^"]*"/, '' ) ).to.equal( write( document[ verdict ]() ) );
			}
		}

		expect( () => write( structural, { format: 'xmetal' } ) ).to.throw( RedlineError, /no markup for this change of a tag/ );
	} );
} );
