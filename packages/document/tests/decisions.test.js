import { expect } from 'chai';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { format, ins, line, marks } from '../../../tests/support/tracked-html.js';

const ids = document => document.changes.map( change => change.id );
const accepted = document => write( document.accept() );

/** One inserted letter for each change, with its id as the letter. */
function letters( ...changes ) {
	return read( `<p>${ changes.map( ( { id } ) => ins( id, id ) ).join( '' ) }</p>` ).with( { changes } );
}

describe( 'deciding', () => {
	const document = letters( { id: 'a', author: 'Ana' }, { id: 'b', author: 'Ben', authorId: 'u2' }, { id: 'c', author: 'Ana' } );

	it( 'filters by ids, author, both, or a predicate', () => {
		expect( ids( document.accept( { ids: [ 'b' ] } ) ) ).to.deep.equal( [ 'a', 'c' ] );
		expect( ids( document.accept( { author: 'Ana' } ) ) ).to.deep.equal( [ 'b' ] );
		expect( ids( document.accept( { author: 'u2' } ) ) ).to.deep.equal( [ 'a', 'c' ] );
		expect( ids( document.accept( { ids: [ 'a', 'b' ], author: 'Ana' } ) ) ).to.deep.equal( [ 'b', 'c' ] );
		expect( ids( document.reject( change => change.id > 'a' ) ) ).to.deep.equal( [ 'a' ] );
		expect( ids( document.reject( { ids: [] } ) ) ).to.deep.equal( [ 'a', 'b', 'c' ] );
	} );

	it( 'refuses a filter that it cannot follow, where it might have decided everything', () => {
		for ( const filter of [ 'a', [ 'a' ], { id: 'a' }, { ids: 'a' } ] ) {
			expect( () => document.accept( filter ) ).to.throw( RedlineError ).with.property( 'code', 'bad-argument' );
		}

		expect( () => document.accept( { ids: [ 'z' ] } ) ).to.throw( RedlineError ).that.includes( { code: 'unknown-change', id: 'z' } );
	} );

	it( 'leaves the document that it starts from as it is', () => {
		document.reject();

		expect( accepted( document ) ).to.equal( '<p>abc</p>' );
		expect( [ document, document.changes, document.changes[ 0 ], document.warnings ].every( Object.isFrozen ) ).to.equal( true );
	} );

	it( 'rolls back from the newest', () => {
		expect( [ undefined, 0, 2, 9 ].map( count => accepted( document.rollBack( count ) ) ) )
			.to.deep.equal( [ '<p>ab</p>', '<p>abc</p>', '<p>a</p>', '<p></p>' ] );
		expect( () => document.rollBack( -1 ) ).to.throw( RedlineError, 'whole number' );
	} );

	it( 'rejects what depends on a rejected change, and only then', () => {
		const chain = letters( { id: 'a' }, { id: 'b', dependsOn: [ 'a' ] }, { id: 'c', dependsOn: [ 'b' ] }, { id: 'd' } );

		expect( accepted( chain.reject( { ids: [ 'a' ] } ) ) ).to.equal( '<p>d</p>' );
		expect( ids( chain.accept( { ids: [ 'a' ] } ) ) ).to.deep.equal( [ 'b', 'c', 'd' ] );
	} );

	it( 'refuses to decide a stack out of order', () => {
		const stack = letters( { id: 'a', waitsFor: [ 'b' ] }, { id: 'b' } );

		expect( () => stack.accept( { ids: [ 'a' ] } ) ).to.throw( RedlineError, 'before "b"' ).with.property( 'code', 'order-refused' );
		expect( ids( stack.accept( { ids: [ 'b' ] } ).reject( { ids: [ 'a' ] } ) ) ).to.deep.equal( [] );
	} );

	it( 'decides a conflict only by its id, and says so otherwise', () => {
		const conflict = letters( { id: 'a', kind: 'conflict' }, { id: 'b' } );

		expect( ids( conflict.accept() ) ).to.deep.equal( [ 'a' ] );
		expect( conflict.accept().warnings.map( warning => warning.code ) ).to.deep.equal( [ 'conflict-undecided' ] );
		expect( ids( conflict.accept( { ids: [ 'a' ] } ) ) ).to.deep.equal( [ 'b' ] );
		expect( conflict.version( 'accept' ).warnings.map( warning => warning.code ) ).to.deep.equal( [ 'conflict-decided' ] );
	} );

	it( 'warns when a change cannot be undone', () => {
		const described = read( `<p ${ marks( { type: 'note', id: 'a', details: { irreversible: true } } ) }>a</p>` );

		expect( described.reject().warnings[ 0 ] ).to.include( { code: 'cannot-reject', id: 'a' } );
		expect( described.accept().warnings ).to.deep.equal( [] );
	} );

	for ( const [ name, decisions, expected ] of [
		[ 'two neighbours made list items', { reject: '1' }, '<p>a</p><ul><li>b</li></ul>' ],
		[ 'two neighbours made list items', { reject: '2' }, '<ul><li>a</li></ul><p>b</p>' ],
		[ 'paragraph, list item, nested list item', { reject: '2' }, '<ul><li>a</li><li>b</li></ul>' ],
		[ 'paragraph, list item, nested list item', { reject: '1' }, '<ul><li>a</li></ul><p>b</p>' ],
		[ 'italic on top of bold', { reject: '1' }, '<p><i>a</i></p>' ],
		[ 'italic on top of bold', { accept: '2', reject: '1' }, '<p><i>a</i></p>' ],
		[ 'a block type, twice', { reject: '2' }, '<h2>a</h2>' ],
		[ 'splits in a row', { reject: '2' }, '<p>a</p><p>bc</p>' ],
		[ 'a paragraph added, then merged', { reject: '1' }, '<p>a</p><p>e</p>' ],
		[ 'a paragraph added, then merged', { accept: '2', reject: '1' }, '<p>a</p><p>e</p>' ],
		[ 'an inserted heading merged with an old paragraph', { accept: '2', reject: '1' }, '<p>b</p>' ]
	] ) {
		it( `${ name }: ${ JSON.stringify( decisions ) }, and the rest accepted`, () => {
			const decided = Object.entries( decisions ).reduce( ( step, [ verdict, id ] ) => step[ verdict ]( { ids: [ id ] } ), read( HTML_CASES[ name ][ 0 ] ) );

			expect( accepted( decided ).replace( / >/g, '>' ) ).to.equal( expected );
		} );
	}
} );

describe( 'two changes to one style attribute', () => {
	const document = read(
		`<p style="text-align: right; margin-left: 40px" ${ marks( format( 1, { style: null } ), format( 2, { style: 'text-align: right' } ) ) }>a</p>`
	);

	it( 'are decided apart where they set other things', () => {
		expect( write( document.reject( { ids: [ '1' ] } ).accept() ) ).to.equal( '<p style="margin-left:40px;">a</p>' );
		expect( write( document.accept( { ids: [ '2' ] } ).reject() ) ).to.equal( '<p style="margin-left:40px;">a</p>' );
		expect( write( document.reject( { ids: [ '2' ] } ).accept() ) ).to.equal( '<p style="text-align: right">a</p>' );
	} );
} );

describe( 'text with no tags of its own', () => {
	it( 'is a paragraph again when its alignment comes back', () => {
		const document = read( `<ul><li>${ line( 'a', format( 1, { style: 'text-align:right;' } ) ) }</li></ul>` );

		expect( write( document.reject() ) ).to.equal( '<ul><li><p style="text-align:right;">a</p></li></ul>' );
	} );
} );
