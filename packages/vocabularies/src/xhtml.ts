import { nameSet } from '@ckeditor5-redline/document';
import { CONTENT_ELEMENTS } from './safe-html.js';
import { DROP, UNWRAP, as, type Vocabulary } from './vocabulary.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** Names that mean the same in most vocabularies, whatever their default namespace. */
const COMMON_NAMES = nameSet( `html head body div p h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre table caption colgroup col thead tbody
	tfoot tr td th span a b i u s em strong code sub sup br hr img script` );

export const xhtml: Vocabulary = {
	name: 'xhtml',

	createMapper: () => ( { uri, local, tag, ancestors } ) => {
		const isInPage = !uri && ancestors[ 0 ]?.name === 'html';

		if ( uri !== XHTML && !COMMON_NAMES.has( tag.name ) && !( isInPage && ( CONTENT_ELEMENTS.has( tag.name ) || tag.name === 'style' ) ) ) {
			return undefined;
		}

		// Elsewhere a head is a heading, as in TEI.
		if ( local === 'head' ) {
			return uri === XHTML || ancestors.at( -1 )?.name === 'html' ? DROP : undefined;
		}

		const attributes = Object.fromEntries( Object.entries( tag.attributes ).filter( ( [ name ] ) => !/^xmlns$|:/.test( name ) ) );

		return local === 'html' || local === 'body' ? UNWRAP : as( local, { lang: tag.attributes[ 'xml:lang' ], ...attributes } );
	}
};
