import { expect } from 'chai';
import { RedlineError, compare, read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { asBrowser } from './as-browser.js';
import { CASES, describeChanges } from './cases.js';

const check = ( before, after ) => checkLaws( compare( before, after ), { rejected: asBrowser( before ), accepted: asBrowser( after ) } );
const versionsOf = document => [ 'reject', 'accept' ].map( verdict => write( read( write( document ) ).version( verdict ) ) );

describe( 'compare()', () => {
	for ( const [ title, [ before, after, ...changes ] ] of Object.entries( CASES ) ) {
		it( title, () => {
			expect( describeChanges( check( before, after ) ) ).to.deep.equal( changes );
			check( after, before );
		} );
	}

	describe( 'keeps to the letter', () => {
		Object.entries( {
			'alike formatting that stands side by side': [ '<p><b>a </b><b>b</b> c</p>', '<p><b>a </b>x <b>b</b><b> c</b></p>' ],
			'alike lists that stand side by side': [ '<ul><li>a</li></ul><ul><li>b</li></ul>', '<ul><li>a</li></ul><p>x</p><ul><li>b</li></ul>' ],
			'link targets': [ '<p>a <a name="x">b</a><a id="y"></a></p>', '<p>a <span id="z">c</span></p>' ],
			'empty elements': [ '<ul><li></li></ul><div></div><p><b></b></p>', '<ul></ul><p></p><table></table>' ],
			'an empty row that is filled': [ '<table><tbody><tr></tr></tbody></table>', '<table><tbody><tr><td>a</td></tr></tbody></table>' ],
			'a blank first line of code': [ '<pre>\n\na</pre>', '<pre>\n\nb</pre>' ],
			comments: [ '<p>a<!--1--></p><!--2--><p>b</p>', '<p>a<!--3--></p><p>b</p><!--4-->' ],
			'scripts and styles': [ '<style>a>b{}</style><p>a</p><script>1<2</script>', '<style>a>c{}</style><p>a</p><script>1<3</script>' ],
			drawings: [ '<p><svg viewBox="0 0 1 1"><text>a</text></svg></p>', '<p><svg viewBox="0 0 2 2"><text>b</text></svg></p>' ],
			'a link around blocks': [ '<a href="/x"><p>a</p><p>b</p></a>', '<p>a</p><a href="/y"><p>b</p></a>' ],
			'the head of a page': [ '<!DOCTYPE html><html lang="en"><head><title>a</title></head><body>x</body></html>', '<!DOCTYPE html><html lang="de"><head><title>b</title></head><body class="y">x</body></html>' ],
			'spaces that a style keeps': [ '<p style="white-space:pre-wrap">a  b</p>', '<p style="white-space:pre-wrap">a b</p>' ],
			'the user\'s own ins and del': [ '<p><ins>a</ins> b</p>', '<p>a <del>b</del></p>' ]
		} ).forEach( ( [ title, pair ] ) => it( title, () => {
			expect( versionsOf( checkLaws( compare( ...pair ) ) ) ).to.deep.equal( pair );
			expect( versionsOf( checkLaws( compare( pair[ 1 ], pair[ 0 ] ) ) ).reverse() ).to.deep.equal( pair );
		} ) );
	} );

	it( 'reads invalid HTML as a browser does', () => {
		expect( versionsOf( compare( '<p><b>a<i>b</b>c<td>d</br>', '<table>x<tr><td>a</table><p/>b' ) ) ).to.deep.equal( [
			'<p><b>a<i>b</i></b><i>cd<br></i></p>',
			'x<table><tbody><tr><td>a</td></tr></tbody></table><p>b</p>'
		] );
	} );

	it( 'credits the changes', () => {
		expect( compare( 'a', 'b', { author: { id: '7', name: 'Ana' }, time: '2026-05-11T10:05:00+02:00' } ).changes ).to.deep.equal( [
			{ id: '1', kind: 'replacement', author: 'Ana', authorId: '7', time: '2026-05-11T10:05:00+02:00' }
		] );
		expect( compare( 'a', 'b', { author: 'Ben', time: new Date( 0 ) } ).changes[ 0 ] ).to.include( { author: 'Ben', time: '1970-01-01T00:00:00.000Z' } );
	} );

	it( 'compares a version that has pending changes as accepted, and says so', () => {
		const document = compare( write( compare( '<p>a b</p>', '<p>a c</p>' ) ), '<p>a d</p>' );

		expect( describeChanges( document ) ).to.deep.equal( [ 'replacement -c +d' ] );
		expect( document.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'changes-accepted' ] );
	} );

	it( 'warns of a difference that HTML cannot mark', () => {
		const { warnings } = compare( '<ul><!--x--><li>a</li></ul>', '<ul><li>a</li></ul>' );

		expect( warnings.map( warning => warning.code ) ).to.deep.equal( [ 'difference-not-marked' ] );
		expect( warnings[ 0 ].message ).to.include( '<!--x-->' );
	} );

	it( 'refuses bad arguments and endless nesting', () => {
		expect( () => compare( 'a' ) ).to.throw( RedlineError, /new version must be a string/ );
		expect( () => compare( 'a', 'b', { time: 'soon' } ) ).to.throw( RedlineError, /ISO 8601/ );
		expect( () => compare( 'a', 'b', { author: 7 } ) ).to.throw( RedlineError, /author/ );
		expect( () => compare( '<div>'.repeat( 100000 ), '' ) ).to.throw( RedlineError ).with.property( 'code', 'limit-exceeded' );
	} );
} );
