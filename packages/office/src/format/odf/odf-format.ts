import {
	Archive, RedlineError, findMarkup, parse, prefixPattern, serialize, withChildren, type ElementNode, type Format, type Node
} from '@ckeditor5-redline/document';
import { ODF } from '@ckeditor5-redline/vocabularies';
import { hasForeignMarkup, rootName } from '../sniff.js';
import { detachOdf } from './detach-odf.js';
import { readOdf } from './read-odf.js';
import { writeOdf } from './write-odf.js';

const CHANGE_TAG = /<(?:[\w.-]+:)?(?:changed-region|change-start|change-end|change)\s/;
const REGION_TAG = /<(?:[\w.-]+:)?changed-region\s/;
const TEXT_BODY = /<(?:[\w.-]+:)?text[\s/>]/;

/** The source of each document that no decision has touched. It is written as it was, markers and all. */
const sources = new WeakMap<ReadonlyArray<Node>, string | Archive>();

/** ODF's `text:tracked-changes`, in an `.odt` or `.fodt` file or in bare XML. */
export const odfFormat: Format = {
	name: 'odf',

	detect( { text, archive } ) {
		const zip = archive && Archive.open( archive );
		const xml = zip && !isEncrypted( zip ) ? zip.text( 'content.xml' ) ?? '' : text;

		return !!zip && isEncrypted( zip ) || isOdfText( xml ) && ( REGION_TAG.test( xml ) || !hasForeignMarkup( xml ) );
	},

	findChange: text => findMarkup( text, new RegExp( `<${ prefixPattern( text, 'text', [ ODF.text ] ) }change(?:-start)?\\s` ) ),

	read( source ) {
		const archive = source.archive && Archive.open( source.archive );

		if ( archive && isEncrypted( archive ) ) {
			throw new RedlineError( 'unsupported-format', 'The document is encrypted. Save it without a password.' );
		}

		const hasStyleChanges = CHANGE_TAG.test( archive?.text( 'styles.xml' ) ?? '' );
		const document = archive ?
				readOdf( [ 'content.xml', ...hasStyleChanges ? [ 'styles.xml' ] : [] ].map( path => archive.part( path ) ), archive ) :
				readOdf( parse( source.text, 'xml' ), source.text );

		if ( !document.warnings.length ) {
			sources.set( document.content, archive ?? source.text );
		}

		return document;
	},

	detach: detachOdf,

	write( { format, syntax, content, changes, envelope } ) {
		const source = sources.get( content );

		if ( source !== undefined ) {
			return source instanceof Archive ? source.write( [] ) : source;
		}

		if ( format === 'odf-ops' && changes.length ) {
			throw new RedlineError( 'unsupported-format', 'Pending operations cannot be written as odf. Decide them, or write odf-ops or html.' );
		}

		if ( format !== 'odf' && format !== 'odf-ops' || syntax !== 'xml' ) {
			throw new RedlineError( 'unsupported-format', `Only a document that was read as odf can be written as odf, not one in ${ format }.` );
		}

		if ( !( envelope instanceof Archive ) ) {
			return serialize( writeOdf( [ content ], changes )[ 0 ], 'xml' );
		}

		const parts = content as ReadonlyArray<ElementNode>;
		const files = writeOdf( parts.map( part => part.children ), changes );

		return envelope.write( files.map( ( nodes, index ) => withChildren( parts[ index ], nodes ) ) );
	}
};

function isOdfText( xml: string ): boolean {
	return rootName( xml, 'office', [ ODF.office ] ) !== undefined && TEXT_BODY.test( xml ) ||
		rootName( xml, 'text', [ ODF.text ] ) !== undefined && REGION_TAG.test( xml );
}

function isEncrypted( archive: Archive ): boolean {
	return !!archive.text( 'META-INF/manifest.xml' )?.includes( ':encryption-data' );
}
