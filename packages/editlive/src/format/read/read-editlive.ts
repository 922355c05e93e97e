import {
	RedlineError, TrackedDocument, createLocator, element, htmlFormat, isBlank, isElement, markTypesByChange, nameSet, parse,
	serialize, sortMarks, withChildren, type ElementNode, type Node, type Problem
} from '@ckeditor5-redline/document';
import { parseManifest, type Manifest } from '../manifest.js';
import { keepingSecond } from '../outline.js';
import { PageEnvelope, highestId, type ChangeRecord, type ReportDamage } from '../records.js';
import { AnchorBinder, idOf, type Binding } from './bind-anchors.js';
import { declareChanges } from './declare-changes.js';
import { extractRecords, propertiesOf } from './extract-records.js';
import { markRanges } from './mark-ranges.js';
import { readHtml, withNativeMarks } from './native-marks.js';
import { restoreRemovals } from './restore-removals.js';
import { unwrapCells } from './table-parts.js';

/** Left open by a browser or a filter, these would swallow what follows them. */
const EMPTY_ELEMENTS = nameSet( 'change insert propertychange' );

export function readEditLive( source: string ): TrackedDocument {
	const locate = createLocator( source );
	const warnings: Array<Problem> = [];
	const reported = new Set<string>();
	const report: ReportDamage = ( id, message, offset ) => {
		reported.add( id );
		warnings.push( { code: 'damaged-markup', id, message: `The change "${ id }" ${ message }`, ...locate( offset ) } );
	};

	const parsed = parse( source, 'html', { emptyElements: EMPTY_ELEMENTS, warnings } );
	const { content: page, entries, manifest: comment } = extractRecords( parsed );
	const manifest = comment && parseManifest( comment.raw );

	if ( comment && !manifest ) {
		warnings.push( {
			code: 'damaged-markup',
			message: 'The redline comment is damaged. Only the records were read.',
			...locate( comment.offset )
		} );
	}

	let lastId = highestId( entries.flatMap( ( { node, group } ) => [ idOf( node ), group ? idOf( group ) : '' ] ) );
	const newId = (): string => `${ ++lastId }`;
	const binder = new AnchorBinder( entries, new Set( manifest?.fillers ), newId, report );
	const anchored = binder.bind( withQuotesApart( page ) );
	const { changes, owners } = declareChanges( entries, binder.bindings, manifest ?? {}, newId );
	const notes = new Set( manifest?.notes );
	const keepSecond = keepingSecond( changes );
	const order = new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
	const records = new Map( [ ...binder.bindings.values() ].map( binding => [
		binding.id,
		{ ...toRecord( binding, owners.get( binding )!, notes.has( binding.id ), manifest?.exact, order, report ), keepSecond }
	] ) );

	const times = new Map( changes.map( change => [ change.id, Date.parse( change.time ?? '' ) ] ) );
	const content = markRanges( restoreRemovals( anchored, unwrapCells( anchored, records ), report ), records, order, times );
	const marked = markTypesByChange( content );
	const loose: Array<string> = [];

	for ( const entry of entries ) {
		const { node, isKnown } = entry;
		const binding = binder.bindings.get( entry );
		const isMarked = !!binding && marked.has( owners.get( binding )! );
		const [ id, offset ] = [ idOf( node ), node.source?.offset ];

		if ( !isKnown ) {
			loose.push( ...isMarked ? [] : [ serialize( [ node ], 'html' ) ] );
			warnings.push( {
				code: 'unknown-record',
				id,
				message: `The record "${ id }" has the unknown type <${ node.name }>. It is kept while changes are pending.`,
				...locate( offset )
			} );
		} else if ( !isMarked && !reported.has( id ) ) {
			report( id, `${ binding ? 'concerns nothing at its anchor' : 'has a record but no anchor' }. The record was dropped.`, offset );
		}
	}

	const document = new TrackedDocument( {
		format: 'editlive',
		syntax: 'html',
		content,
		changes,
		warnings,
		envelope: new PageEnvelope( lastId, loose, content )
	} );

	return htmlFormat.detect!( { text: source, warnings: [] } ) ? withNativeMarks( document, newId ) : document;
}

/** The page is the accepted version, so two quotes in a row are two, also where a removal comes back between them. */
function withQuotesApart( nodes: ReadonlyArray<Node>, keys: { count: number } = { count: 0 } ): ReadonlyArray<Node> {
	let followsQuote = false;

	return nodes.map( node => {
		const isQuote = isElement( node ) && node.name === 'blockquote';
		const isSecond = isQuote && followsQuote;

		followsQuote = isBlank( node ) ? followsQuote : isQuote;

		if ( !isElement( node ) ) {
			return node;
		}

		return withChildren( isSecond ? { ...node, key: `q${ ++keys.count }` } : node, withQuotesApart( node.children, keys ) );
	} );
}

function toRecord(
	{ id, entry, content }: Binding,
	change: string,
	isNote: boolean,
	exact: Manifest[ 'exact' ],
	order: ReadonlyMap<string, number>,
	report: ReportDamage
): ChangeRecord {
	const { node, isKnown, sections } = entry;

	if ( !isKnown || isNote ) {
		return { type: 'note', id, change };
	}

	if ( node.name !== 'remove' ) {
		return { type: node.name as 'insert' | 'setproperties', id, change, properties: propertiesOf( entry ) };
	}

	const [ closed, opened ] = [ 'closetags', 'opentags' ].map( name => nestOf( sections.get( name ) ?? [] ) );

	if ( [ ...closed, ...opened ].some( tag => /^t[dhr]$/.test( tag.name ) ) ) {
		report( id, 'joined table cells. Its content was restored inside one cell.', node.source?.offset );
	}

	const record: ChangeRecord = { type: 'remove', id, change, content, closed, opened };

	try {
		// Some stored files list a block's changes by id, and not oldest first.
		return exact && Object.hasOwn( exact, id ) ? { ...record, exact: sortMarks( readHtml( exact[ id ] ).content, order ) } : record;
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) ) {
			throw error;
		}

		report(
			id,
			`has a damaged entry in the redline comment, and was read as a removal and an insertion. ${ error.message }`,
			node.source?.offset
		);

		return record;
	}
}

/** The elements of `closeTags` or `openTags`, outermost first. */
function nestOf( nodes: ReadonlyArray<Node> ): Array<ElementNode> {
	const node = nodes.find( isElement );

	return node ? [ element( node.name, node.attributes ), ...nestOf( node.children ) ] : [];
}
