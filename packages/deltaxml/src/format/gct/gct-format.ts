import { Archive, RedlineError, serialize, type Format } from '@ckeditor5-redline/document';
import { GCT } from './names.js';
import { readGct } from './read-gct.js';

const UNDECLARED_MARKUP = /<delta:(?:removed-content|inserted-text-|merge|remove-leaving|tracked-changes)|\sdelta:insertion-type\s*=|\sac:\w+\s*=\s*["'][^,"']+,(?:insert|remove|modify),/;
const DECLARATION = new RegExp( `\\sxmlns(?::[\\w.-]+)?\\s*=\\s*["'](?:${ GCT.delta }|${ GCT.ac })` );

/** DeltaXML's generic change tracking, as markup. */
export const gctFormat: Format = {
	name: 'gct',
	detect: ( { text, archive } ) => DECLARATION.test( archive ? Archive.open( archive ).text( 'content.xml' ) ?? '' : text ) ||
		 UNDECLARED_MARKUP.test( text ),
	read: ( { text, archive } ) => readGct( text, archive && Archive.open( archive ) ),

	write( document ) {
		if ( document.changes.length ) {
			throw new RedlineError( 'unsupported-format', 'Pending changes cannot be written as gct. Decide them, or write html.' );
		}

		return document.envelope instanceof Archive ? document.envelope.write( document.content ) : serialize( document.content, 'xml' );
	}
};
