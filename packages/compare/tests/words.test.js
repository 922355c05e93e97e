import { expect } from 'chai';
import fc from 'fast-check';
import { forAll } from '../../../tests/support/property.js';
import { splitWords } from '../src/format/inline/words.ts';

const SCRIPTS = [ 'ฉันชอบน้ำทำ', 'ພາສາລາວນ້ຳ', 'ខ្មែរស្រឡាញ់', 'မြန်မာစကား', '👩\u200D👧🇩🇪🏽', 'क्षत्रिय।', 'ﾊﾟﾝﾞ。東京か\u309A', 'a.,1\'\u0301\u0600١' ];
const graphemes = new Intl.Segmenter();

describe( 'cutting text into words', () => {
	for ( const script of SCRIPTS ) {
		it( `loses nothing and splits no grapheme, in any order of ${ script }`, () => {
			const text = length => fc.array( fc.constantFrom( ...script ), { minLength: length, maxLength: length + 8 } ).map( parts => parts.join( '' ) );

			forAll( fc.oneof( { arbitrary: text( 1 ), weight: 30 }, { arbitrary: text( 600 ), weight: 1 } ), 300, value => {
				const words = splitWords( value );
				const segments = graphemes.segment( value );
				let start = 0;

				expect( words.join( '' ) ).to.equal( value );

				for ( const word of words ) {
					expect( segments.containing( start ).index ).to.equal( start );
					start += word.length;
				}
			} );
		} );
	}
} );
