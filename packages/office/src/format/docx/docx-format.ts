import {
	Archive, RedlineError, TrackedDocument, findMarkup, oldestFirst, parse, prefixPattern, serialize, withChildren,
	type ElementNode, type Format, type Node
} from '@ckeditor5-redline/document';
import { OOXML, WordPackage, wordNames } from '@ckeditor5-redline/vocabularies';
import { hasForeignMarkup, rootName } from '../sniff.js';
import { RevisionMarker } from './mark-revisions.js';
import { REVISION_NAME, REVISION_TAG } from './revisions.js';
import { RevisionWriter } from './write-revisions.js';

const WORD_2003 = 'http://schemas.microsoft.com/office/word/2003/wordml';

/** Word's revisions, in a `.docx` file or in bare WordprocessingML. */
export const docxFormat: Format = {
	name: 'docx',

	detect( { text, archive } ) {
		return archive ?
				!!mainPath( Archive.open( archive ) ) :
			isWordXml( text ) && ( !hasForeignMarkup( text ) || findRevision( text ) >= 0 ) || isTracked2003( text );
	},

	findChange: findRevision,

	read( source ) {
		const archive = source.archive && Archive.open( source.archive );
		const parsed = archive ? readParts( archive ) : parse( source.text, 'xml' );

		if ( !archive && !isWordXml( source.text ) ) {
			throw new RedlineError( 'unsupported-format', isTracked2003( source.text ) ?
				'The revisions of Word 2003 XML cannot be read. Save the document as .docx.' :
				'The input is neither a .docx file nor WordprocessingML.' );
		}

		const marker = new RevisionMarker( wordNames( parsed ) );
		const content = marker.mark( parsed );
		const { changes, structure, warnings } = marker;

		return new TrackedDocument( {
			format: 'docx', syntax: 'xml', content, changes: oldestFirst( changes.all ), structure, warnings, envelope: archive
		} );
	},

	write( { format, syntax, content, changes, envelope }, options ) {
		if ( format !== 'docx' || syntax !== 'xml' ) {
			throw new RedlineError( 'unsupported-format', `Only a document that was read as docx can be written as docx, not one in ${ format }.` );
		}

		const writer = new RevisionWriter( content, changes, options );

		if ( !( envelope instanceof Archive ) ) {
			return serialize( writer.write( content ), 'xml' );
		}

		const parts = ( content as Array<ElementNode> ).map( part => withChildren( part, writer.write( part.children ) ) );

		// A part with no revision of its own may have lost a note.
		return envelope.write( parts.filter( ( { attributes, children } ) => {
			const source = envelope.text( attributes.path )!;

			return REVISION_TAG.test( source ) || serialize( children, 'xml' ) !== source;
		} ) );
	}
};

function isWordXml( text: string ): boolean {
	return rootName( text, 'w', OOXML.w ) !== undefined ||
		rootName( text, 'pkg', [ OOXML.pkg ] ) !== undefined && OOXML.w.some( uri => text.includes( uri ) );
}

function findRevision( text: string ): number {
	return isWordXml( text ) ? findMarkup( text, new RegExp( `<${ prefixPattern( text, 'w', OOXML.w ) }${ REVISION_NAME }` ) ) : -1;
}

/** As plain XML it would seem to have no changes, and show its deleted text. */
function isTracked2003( text: string ): boolean {
	return rootName( text, 'w', [ WORD_2003 ] ) === 'wordDocument' && /["']Word\.(?:Insertion|Deletion)["']/.test( text );
}

function mainPath( archive: Archive ): string | undefined {
	const path = new WordPackage( archive ).relatedPath( '', 'officeDocument' );

	return path !== undefined && isWordXml( archive.text( path )! ) ? path : undefined;
}

/** The main part, the notes, and every other part that has revisions. */
function readParts( archive: Archive ): Array<Node> {
	const main = mainPath( archive );

	if ( main === undefined ) {
		throw new RedlineError( 'malformed-archive', 'The archive holds no Word document.' );
	}

	const parts = new WordPackage( archive );
	const notes = [ 'footnotes', 'endnotes' ].flatMap( type => parts.relatedPath( main, type ) ?? [] );
	const revised = parts.pathsBeside( main ).filter( path => {
		const xml = /\.xml$/i.test( path ) ? archive.text( path )! : '';

		return isWordXml( xml ) && REVISION_TAG.test( xml );
	} );

	return [ ...new Set( [ main, ...notes, ...revised.sort() ] ) ].map( path => archive.part( path ) );
}
