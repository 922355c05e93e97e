import { files, readBytes } from '#corpus';

export { readBytes };

export function readText( file ) {
	return new TextDecoder().decode( readBytes( file ) );
}

/** Declares a suite over the corpus files that match, or a skipped one where the corpus is absent. */
export function describeCorpus( title, pattern, count, body ) {
	const matching = files.filter( file => pattern.test( file ) );

	( files.length ? describe : describe.skip )( title, () => {
		it( `has ${ count } files`, () => {
			if ( matching.length !== count ) {
				throw new Error( `Found ${ matching.length }.` );
			}
		} );

		body( matching );
	} );
}
