import { expect } from 'chai';
import { checkSingleDecisions } from '../../packages/xml-editors/tests/cases.js';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

const CHANGE_INSTRUCTION = /<\?(?:oxy_(?:insert_start|insert_end|delete|attributes)|xm-(?:insertion|deletion)_mark\w*)\b[^]*?\?>/g;
const WARNINGS = [ 'content-not-shown', 'unknown-element', 'format-not-shown', 'change-not-shown' ];

export function describeXmlEditorsCorpus( settings = {} ) {
	describeCorpus( 'the fox of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		for ( const [ format, markup ] of [ [ 'oxygen', '<?oxy_delete' ], [ 'revision-flags', '<ph rev=' ], [ 'arbortext', '<atict:del' ] ] ) {
			it( format, () => {
				const example = readText( file ).split( /\n\n+/ ).find( paragraph => paragraph.includes( markup ) );
				const document = checkLaws( example, { formats: [ format ], warnings: WARNINGS, ...settings } );
				const sentence = version => write( version, { format: 'text' } ).split( '\n' ).at( -1 );

				expect( document.format ).to.equal( format );
				expect( sentence( document.reject() ) ).to.equal( 'The very quick brown fox jumped over lazy dog.' );
				expect( sentence( document.accept() ) ).to.equal( 'The quick brown fox jumped over the lazy dog.' );
			} );
		}
	} );

	for ( const [ format, count ] of [ [ 'oxygen', 11 ], [ 'xmetal', 6 ] ] ) {
		describeCorpus( `the ${ format } files`, new RegExp( `^corpus/${ format }/` ), count, files => files.forEach( file => it( file, () => {
			const source = readText( file );
			const document = checkLaws( source, {
				as: 'source',
				accepted: source.replace( CHANGE_INSTRUCTION, '' ),
				formats: [ format ],
				warnings: [ ...WARNINGS, ...file.includes( 'not-closed' ) ? [ 'damaged-markup' ] : [], ...source.includes( 'status="new"' ) ? [ 'mixed-formats' ] : [] ],
				...settings
			} );

			expect( document.format ).to.equal( format );
			expect( write( read( source ) ) ).to.equal( source );

			if ( !settings.editor ) {
				checkSingleDecisions( document );
			}
		} ) ) );
	}
}
