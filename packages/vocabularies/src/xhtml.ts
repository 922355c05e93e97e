import { nameSet } from '@ckeditor5-redline/document';
import { DROP, UNWRAP, as, type Vocabulary } from './vocabulary.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** Names that mean the same in most vocabularies that have no namespace. */
const COMMON_NAMES = nameSet( `html head body div p h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre table caption thead tbody tfoot
	tr td th span a b i u s em strong code sub sup br hr img` );

export const xhtml: Vocabulary = {
	name: 'xhtml',

	createMapper: () => ( { uri, local, tag } ) => {
		if ( uri !== XHTML && !COMMON_NAMES.has( tag.name ) ) {
			return undefined;
		}

		if ( local === 'head' ) {
			return DROP;
		}

		const attributes = Object.entries( tag.attributes ).filter( ( [ name ] ) => !/^xmlns$|:/.test( name ) );

		return local === 'html' || local === 'body' ? UNWRAP : as( local, Object.fromEntries( attributes ) );
	}
};
