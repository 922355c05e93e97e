import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { describeCorpus, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

const RESULTS = /^corpus\/daisydiff\/.*\/diff\.html$/;
const ATTRIBUTE = / ([\w]+)="([^"]*)"/g;

/** DaisyDiff's result in CoreMedia's spelling. */
export function asXdiff( html ) {
	const isDiff = [];

	return html.replace( /<span(?: \w+="[^"]*")*>|<\/span>/g, tag => {
		if ( tag === '</span>' ) {
			return isDiff.pop() ? '</xdiff:span>' : tag;
		}

		isDiff.push( tag.includes( 'class="diff-html-' ) );

		return !isDiff.at( -1 ) ? tag : tag.replace( '<span', '<xdiff:span' ).replace(
			ATTRIBUTE,
			( _, name, value ) => ` xdiff:${ name }="${ value.replaceAll( '<', '&lt;' ).replaceAll( '>', '&gt;' ) }"`
		);
	} ).replace( '<html>', '<html xmlns:xdiff="http://www.coremedia.com/2015/xdiff">' );
}

export function describeXdiffCorpus( settings = {} ) {
	const textOf = file => write( read( readText( file ), { format: 'html' } ), { format: 'text' } );

	for ( const [ spelling, spell ] of Object.entries( { 'their own spelling': html => html, xdiff: asXdiff } ) ) {
		describeCorpus( `the DaisyDiff results in ${ spelling }`, RESULTS, 105, files => files.forEach( file => it( file, () => {
			const source = readText( file );
			const document = checkLaws( spell( source ), {
				as: 'characters',
				accepted: textOf( file.replace( 'diff.html', 'new.html' ) ),
				rejected: textOf( file.replace( 'diff.html', 'old.html' ) ),
				warnings: [ 'cannot-reject' ],
				formats: settings.editor ? [] : [ 'xdiff' ],
				...settings
			} );

			expect( document.changes.map( change => change.id ) )
				.to.have.members( [ ...new Set( Array.from( source.matchAll( /changeId="([^"]*)"/g ), match => match[ 1 ] ) ) ] );
		} ) ) );
	}
}
