import type { FormatName } from './format.js';
import { parse } from './markup/parse.js';
import type { Node } from './nodes.js';
import { RedlineError } from './problems.js';
import type { TrackedDocument } from './tracked-document.js';

/** Throws unless what was written reads back as the same old and new version. A wrong file would be worse than none. */
export function expectSameVersions( document: TrackedDocument, written: TrackedDocument ): void {
	for ( const verdict of [ 'accept', 'reject' ] as const ) {
		if ( outline( document.version( verdict ).content ) !== outline( written.version( verdict ).content ) ) {
			throw inexpressible( written.format );
		}
	}
}

export function inexpressible( format: FormatName, id?: string ): RedlineError {
	const what = id === undefined ? 'these changes together. Decide some of them' : `the change "${ id }". Decide it`;

	return new RedlineError( 'unsupported-format', `The format ${ format } cannot hold ${ what } first, or write html.`, { id } );
}

/** Tags and text, without spelling and white space. */
function outline( nodes: ReadonlyArray<Node> ): string {
	return nodes.map( node => {
		// A format may hold its own settings as a declaration, which are elements to the others.
		if ( node.type === 'declaration' && /^<[^!?]/.test( node.raw ) ) {
			return outline( parse( node.raw, 'xml' ) );
		}

		if ( node.type !== 'element' ) {
			return node.type === 'text' ? node.value.replace( /\s+/g, '' ) : '';
		}

		const attributes = Object.entries( node.attributes ).filter( ( [ name ] ) => !name.startsWith( 'xmlns' ) ).sort();

		return `<${ node.name } ${ attributes }>${ outline( node.children ) }</>`;
	} ).join( '' );
}
