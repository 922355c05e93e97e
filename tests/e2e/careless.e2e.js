import { expect } from 'chai';
import fc from 'fast-check';
import { read, write } from '../../src/headless.ts';
import { asXdiff } from '../corpus/xdiff-cases.js';
import { usePage } from '../support/browser.js';
import { describeCorpus, readText } from '../support/corpus.js';
import { del, ins, marks } from '../support/tracked-html.js';
import { caretSettled } from './caret.js';
import { Person } from './person.js';

const { REDLINE_RUNS = 1, REDLINE_SEED = 20261218 } = process.env;

const lettersIn = document => write( document, { format: 'text' } ).replace( /\s/g, '' );
const lettersOf = html => lettersIn( read( html, { format: 'html' } ) );
const live = letters => letters.map( ( { letter, isStruck } ) => isStruck ? '' : letter ).join( '' );
const withoutIds = html => html.replace( / data-list-item-id="\w*"/g, '' );

const TEXT = `<h2>Terms ${ del( 1, 'of' ) }${ ins( 1, 'for' ) } sale</h2><p ${ marks( 'join 2' ) }>one ${ del( 3, 'twenty' ) } three</p><p>four <b>five</b></p>` +
	`<p ${ marks( 'delete 4' ) }>struck whole</p><ul><li>six ${ del( 5, 'seven' ) }</li><li>eight nine</li></ul><p>ten eleven</p>`;

describe( 'the sample, with a real mouse and keyboard', () => {
	const context = usePage();
	let page, person;

	beforeEach( () => {
		( { page } = context );
		person = new Person( page );
	} );

	/** Each takes the live letters before, in and after the selection, and gives those that must be there afterwards. */
	const GESTURES = {
		async type( before, _selected, after ) {
			await page.keyboard.type( 'Q' );

			return `${ before }Q${ after }`;
		},
		async enter( before, _selected, after ) {
			await page.keyboard.press( 'Enter' );

			return before + after;
		},
		async bold( before, selected, after ) {
			await page.keyboard.press( 'Control+b' );

			return before + selected + after;
		},
		async remove( before, selected, after ) {
			await page.keyboard.press( selected ? 'Delete' : 'Shift' );

			return before + after;
		},
		async cutAndPaste( before, selected, after ) {
			for ( const key of selected ? [ 'Control+x', 'Control+End', 'Control+v' ] : [] ) {
				await page.keyboard.press( key );
				await caretSettled( page );
			}

			return before + after + selected;
		}
	};

	const steps = fc.array( fc.record( {
		gesture: fc.constantFrom( ...Object.keys( GESTURES ) ), start: fc.nat( 99 ), length: fc.integer( { min: -12, max: 12 } )
	} ), { minLength: 6, maxLength: 6 } );

	fc.sample( steps, { numRuns: 4 * REDLINE_RUNS, seed: Number( REDLINE_SEED ), unbiased: true } ).forEach( ( sequence, index ) => {
		it( `keeps each letter in its place through random drags and keys, ${ index + 1 }`, async () => {
			await person.open( context.url, 'terms.html', TEXT );

			const rejected = withoutIds( await person.data( 'rejected' ) );

			for ( const { gesture, start, length } of sequence ) {
				const letters = await person.letters();
				const from = start % letters.length;
				const to = Math.max( 0, Math.min( letters.length - 1, from + length ) );
				const [ first, last ] = [ Math.min( from, to ), Math.max( from, to ) ];

				await person.drag( from, to );

				const expected = await GESTURES[ gesture ]( ...[ [ 0, first ], [ first, last ], [ last ] ].map( ends => live( letters.slice( ...ends ) ) ) );
				const label = `${ gesture } from ${ from } to ${ to } of ${ letters.map( ( { letter } ) => letter ).join( '' ) }`;

				expect( live( await person.letters() ), label ).to.equal( expected );
				expect( lettersIn( read( await person.data() ).accept() ), label ).to.equal( expected );
				expect( withoutIds( await person.data( 'rejected' ) ), label ).to.equal( rejected );
			}
		} );
	} );

	it( 'replaces a double-clicked word, and deletes past struck text while a key is held', async () => {
		await person.open( context.url, 'a.html', `<p>one ${ del( 1, 'two ' ) }three four</p>` );
		await person.drag( 12, 12, 2 );
		await page.keyboard.type( '"Goods"' );
		expect( await person.data( 'accepted' ) ).to.equal( '<p>one three "Goods"</p>' );

		await person.drag( 8 );
		await person.hold( 'Backspace', 4 );
		expect( await person.data( 'accepted' ) ).to.equal( '<p>onree "Goods"</p>' );
		expect( await person.data( 'rejected' ) ).to.equal( '<p>one two three four</p>' );
	} );

	it( 'tabs past a deleted row', async () => {
		await person.open( context.url, 'a.html', `<table><tr><td>ab</td></tr><tr ${ marks( 'delete 1' ) }><td>cd</td></tr><tr><td>ef</td></tr></table>` );
		await person.drag( 1 );

		for ( const text of [ 'X', 'Y' ] ) {
			await page.keyboard.press( 'Tab' );
			await caretSettled( page );
			await page.keyboard.type( text );
		}

		expect( lettersOf( await person.data( 'accepted' ) ) ).to.equal( 'abXY' );
		expect( lettersOf( await person.data( 'rejected' ) ) ).to.equal( 'abcdef' );
	} );

	it( 'edits a link that has struck text in the link form', async () => {
		await person.open( context.url, 'a.html', `<p>See <a href="/t">the ${ del( 1, 'old' ) }${ ins( 1, 'new' ) } tariff</a>.</p>` );
		await person.drag( 14 );
		await page.getByRole( 'button', { name: 'Edit link' } ).click();

		const field = page.getByLabel( 'Displayed text' );

		expect( await field.inputValue() ).to.equal( 'the new tariff' );

		await field.fill( 'the new tariffs' );
		await field.press( 'Enter' );
		expect( await person.data( 'accepted' ) ).to.equal( '<p>See <a href="/t">the new tariffs</a>.</p>' );
		expect( await person.data( 'rejected' ) ).to.equal( '<p>See <a href="/t">the old tariff</a>.</p>' );
	} );

	const FILES = /^corpus\/(?:editlive\/overview\.tracked\.html|daisydiff\/paragraphs-009-.*\/diff\.html|deltav2\/cals-simple-columns1\.xml)$/;

	describeCorpus( 'reviewing and editing an EditLive!, an xdiff and a DeltaXML file', FILES, 3, files => files.forEach( file => it( file, async () => {
		const source = file.includes( 'daisydiff' ) ? asXdiff( readText( file ) ) : readText( file );
		const pending = () => page.evaluate( () => window.editor.plugins.get( 'Redline' ).changes.length );

		await person.open( context.url, file.split( '/' ).at( -1 ), source );

		// From inside struck text to live text beside it.
		const letters = await person.letters();
		const struck = letters.findIndex( ( { isStruck }, index ) => isStruck && letters[ index - 1 ]?.isStruck );
		const rejected = await person.data( 'rejected' );

		await person.drag( struck, struck - 3 );
		await page.keyboard.type( 'QQ' );

		const accepted = lettersOf( await person.data( 'accepted' ) );

		expect( accepted ).to.contain( 'QQ' ).and.equal( live( await person.letters() ) );
		expect( await person.data( 'rejected' ) ).to.equal( rejected );

		// One decision by key, and the download holds the rest.
		const count = await pending();

		await page.keyboard.press( 'F8' );
		await page.keyboard.press( 'F9' );
		expect( await pending() ).to.be.below( count );

		await page.click( '#saved summary' );

		const [ download ] = await Promise.all( [ page.waitForEvent( 'download' ), page.click( '#download' ) ] );
		const saved = read( Buffer.concat( await ( await download.createReadStream() ).toArray() ) );

		expect( saved.format ).to.equal( file.includes( 'editlive' ) ? 'editlive' : 'html' );
		expect( lettersIn( saved.accept() ) ).to.equal( accepted );
	} ) ) );
} );
