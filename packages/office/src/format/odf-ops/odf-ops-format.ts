import {
	RedlineError, htmlFormat, toSource, type Format, type Node, type Source, type TrackedDocument, type WriteOptions
} from '@ckeditor5-redline/document';
import { ODF } from '@ckeditor5-redline/vocabularies';
import { odfFormat } from '../odf/odf-format.js';
import { applyToDocument } from './apply-to-document.js';
import type { OperationList } from './operation.js';
import { isOperationList, readList } from './spelling/read-list.js';
import { writeList } from './spelling/write-list.js';
import { toOperations } from './to-operations.js';
import { OdfDialect } from './tree/odf-dialect.js';

const EMPTY_DOCUMENT = '<?xml version="1.0" encoding="UTF-8"?>\n<office:document' +
	Object.entries( ODF ).map( ( [ prefix, uri ] ) => ` xmlns:${ prefix }="${ uri }"` ).join( '' ) +
	' office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">' +
	'<office:styles/><office:automatic-styles/><office:body><office:text/></office:body></office:document>';

interface Origin {
	readonly source: string;
	readonly spelling: OperationList[ 'spelling' ];
	readonly content: ReadonlyArray<Node>;

	/** Missing for the empty document. */
	readonly base?: TrackedDocument;
	readonly standalone: boolean;
}

/** By envelope. That stays the base's own kind of envelope, so that the document can be written as ODF too. */
const origins = new WeakMap<object, Origin>();

/** A list of operations on ODF components, in the committee's XML or in ODF Toolkit's JSON. */
export const odfOpsFormat: Format = {
	name: 'odf-ops',

	// A list is known by how it begins, and in JSON its text may quote any markup unescaped.
	priority: 2,
	covers: () => true,
	detect: ( { text } ) => isOperationList( text ),

	read( { text, archive }, options ) {
		if ( archive ) {
			throw new RedlineError( 'unsupported-format', 'Operations are text. Give the archive as "base".' );
		}

		const list = readList( text );
		const base = options.base === undefined || list.standalone ? undefined : readBase( toSource( options.base ) );
		const start = base ?? odfFormat.read!( toSource( EMPTY_DOCUMENT ), {} );
		const document = applyToDocument( start, list ).with( { format: 'odf-ops', envelope: Object.create( Object( start.envelope ) ) } );

		const { spelling, standalone } = list;

		origins.set( document.envelope as object, { source: text, spelling, content: document.content, base, standalone } );

		return document;
	},

	detach: odfFormat.detach,
	write
};

function readBase( source: Source ): TrackedDocument | undefined {
	if ( !source.archive && !source.text.trim() ) {
		return undefined;
	}

	const isOdf = source.archive || /<(?:office|text):\w/.test( source.text ) || source.text.includes( ODF.text );
	const base = ( isOdf ? odfFormat : htmlFormat ).read!( source, {} ).warn( source.warnings );

	if ( isOdf ? !OdfDialect.fits( base.content ) : isOperationList( source.text ) ) {
		throw new RedlineError( 'unsupported-format', 'The base of operations must be an ODF text document or HTML.' );
	}

	return base;
}

function write( document: TrackedDocument, { onWarning }: WriteOptions ): string {
	const origin = origins.get( document.envelope as object );
	const spelling = origin?.spelling ?? 'xml';
	const warn: NonNullable<typeof onWarning> = warning => onWarning?.( warning );

	if ( origin?.content === document.content ) {
		return origin.source;
	}

	const list = toOperations( document, warn );
	const standalone = !!origin && ( origin.standalone || !!origin.base );

	if ( !origin || !document.changes.length ) {
		return writeList( list, spelling, standalone );
	}

	// Accepted changes have become part of the old version. Then the list builds that first, and needs the base no more.
	const old = document.version( 'reject' );
	const outline = ( version: TrackedDocument ): string => JSON.stringify( toOperations( version, () => undefined ).operations );

	if ( origin.base && !origin.base.changes.length && outline( origin.base ) === outline( old ) ) {
		return writeList( list, spelling, false );
	}

	const start = toOperations( old, warn );

	return writeList( {
		styles: [ ...new Map( [ ...start.styles, ...list.styles ].map( style => [ `${ style.family } ${ style.name }`, style ] ) ).values() ],
		operations: [ ...start.operations.map( ( { action } ) => ( { action, stamp: { accepted: true } } ) ), ...list.operations ]
	}, spelling, standalone );
}
