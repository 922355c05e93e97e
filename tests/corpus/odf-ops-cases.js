import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { canonical } from '../support/canonical.js';
import { describeCorpus, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

/** Blocks and text. The toolkit's results leave out some formatting that its edits set. */
const outline = html => canonical( html ).replace( /<\/?(?:span|strong|i|u|s|sub|sup)\b[^>]*>/g, '' ).replace( /<(\w+) [^>]*>/g, '<$1>' )
	.replace( /&nbsp;|\u00A0/g, ' ' );

const outlineOf = document => outline( write( document.accept(), { format: 'html' } ) );

export function describeOdfOpsCorpus( { editors } = {} ) {
	describeCorpus( 'the ODF Toolkit operations', /^corpus\/odf-ops\/.*\.edit\.json$/, 7, files => files.forEach( file => it( file, () => {
		const sources = [ readText( file ), readText( file.replace( 'edit.json', 'result.json' ) ) ];
		const [ edit, result ] = sources.map( source => read( source ) );

		if ( editors ) {
			const [ applied, loaded ] = [ 'RedlineOffice', 'Redline' ].map( ( name, index ) => {
				editors.editor.setData( '' );
				editors.editor.plugins.get( name )[ index ? 'load' : 'applyOperations' ]( sources[ index ] );
				expect( editors.editor.getData( { changes: 'rejected' } ) ).to.equal( '' );

				return outline( editors.editor.getData( { changes: 'accepted' } ) );
			} );

			expect( applied ).to.equal( loaded );

			return;
		}

		checkLaws( edit, { rejected: '', warnings: [ 'property-ignored' ] } );
		expect( edit.format ).to.equal( 'odf-ops' );
		expect( outlineOf( edit ) ).to.equal( outlineOf( result ) );
		expect( write( edit, { format: 'text' } ) ).to.equal( write( result, { format: 'text' } ) ).and.not.equal( '' );
		expect( write( read( write( edit.accept() ) ), { format: 'text' } ) ).to.equal( write( result, { format: 'text' } ) );
	} ) ) );

	if ( editors ) {
		return;
	}

	describeCorpus( 'the operations of the specification', /^formats\/odf-operations\.txt$/, 1, ( [ file ] ) => it( 'apply as they are printed', () => {
		const examples = readText( file ).match( /<del [^>]*>|<add type="(?:paragraph|property)"[^>]*>|<add type="image"[^\n]*\/>|<add [^]*?<\/add>/g );
		const [ paragraph, text, property, style, cellStyle, ...others ] = examples;
		const [ images, deletions ] = [ others.slice( 0, 3 ), others.slice( 3 ) ];

		expect( deletions ).to.have.length( 3 );

		for ( const image of images ) {
			const after = count => read( [ paragraph, text, property, style, cellStyle, image, ...deletions.slice( 0, count ) ].join( '\n' ) );

			expect( write( after( 0 ).accept(), { format: 'html' } ) ).to.match( /#ffff00;">Hello<img [^>]*fancy.png"[^>]* width="378" height="4233"/ );
			expect( [ 1, 2, 3 ].map( count => write( after( count ), { format: 'text' } ) ) ).to.deep.equal( [ 'Hello World!', ' World!', '' ] );
		}
	} ) );
}
