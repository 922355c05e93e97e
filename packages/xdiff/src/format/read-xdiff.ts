import { RedlineError, TrackedDocument, isContentMark, isElement, parse, type Node, type Problem } from '@ckeditor5-redline/document';
import { placeBreaks } from './breaks.js';
import { RICH_TEXT_ENVELOPE, isRichText } from './rich-text.js';
import { SpanReader } from './span-reader.js';
import { BlockLifter } from './whole-blocks.js';

export function readXdiff( source: string ): TrackedDocument {
	const isRich = isRichText( source );
	const { nodes, warnings } = isRich ? parseRichText( source ) : parseHtml( source, [] );
	const spans = new SpanReader( source, isRich );
	const lifter = new BlockLifter( spans.textOnly );
	const content = lifter.lift( placeBreaks( spans.read( nodes ), spans.textOnly ) );

	return new TrackedDocument( {
		format: 'xdiff',
		syntax: 'html',
		content,
		changes: [ ...idsInOrder( content ) ].map( id => ( { id, ...spans.changes.get( id ), dependsOn: [ ...lifter.bases.get( id ) ?? [] ] } ) ),
		warnings: [ ...warnings, ...spans.warnings ],
		envelope: isRich ? RICH_TEXT_ENVELOPE : undefined
	} );
}

/** In the order in which they show: the empty spans of a block are at its end. */
function idsInOrder( nodes: ReadonlyArray<Node>, ids = new Set<string>() ): Set<string> {
	for ( const node of nodes ) {
		node.marks.filter( isContentMark ).forEach( mark => ids.add( mark.change ) );
		idsInOrder( isElement( node ) ? node.children : [], ids );
		node.marks.forEach( mark => ids.add( mark.change ) );
	}

	return ids;
}

/** RichText is XML. What has been through an HTML tool no longer is, but can still be shown. */
function parseRichText( source: string ): { nodes: Array<Node>; warnings: Array<Problem> } {
	try {
		return { nodes: parse( source, 'xml' ), warnings: [] };
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) || error.code !== 'malformed-xml' ) {
			throw error;
		}

		const message = `The RichText is not well-formed and may be incomplete. It was read as HTML. ${ error.message }`;

		return parseHtml( source, [ { code: 'damaged-markup', message, line: error.line, column: error.column } ] );
	}
}

function parseHtml( source: string, warnings: Array<Problem> ): { nodes: Array<Node>; warnings: Array<Problem> } {
	return { nodes: parse( source, 'html', { warnings } ), warnings };
}
