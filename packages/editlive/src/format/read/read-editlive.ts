import {
	RedlineError, TrackedDocument, createLocator, element, htmlFormat, isBlank, isElement, isSafeName, markTypesByChange, nameSet, parse,
	serialize, toIsoTime, walk, withChildren, type ChangeInit, type ElementNode, type Node, type Problem
} from '@ckeditor5-redline/document';
import { parseManifest, type Manifest } from '../manifest.js';
import { ORIGIN_KEY, spellTime, type Origin } from '../origin.js';
import { keepingSecond } from '../outline.js';
import { PageEnvelope, highestId, isNumber, type ChangeRecord, type Property, type ReportDamage } from '../records.js';
import { AnchorBinder, idOf, type Binding } from './bind-anchors.js';
import { extractRecords, type Entry } from './extract-records.js';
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
	const records = new Map( [ ...binder.bindings.values() ].map( binding => [
		binding.id,
		{ ...toRecord( binding, owners.get( binding )!, notes.has( binding.id ), manifest?.exact, report ), keepSecond }
	] ) );

	const order = new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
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

/** One change for each record or group of records, unless the manifest ties several together. */
function declareChanges( entries: ReadonlyArray<Entry>, bindings: ReadonlyMap<Entry, Binding>, manifest: Manifest, newId: () => string ): {
	changes: Array<ChangeInit>;
	owners: Map<Binding, string>;
} {
	const listed = new Map( manifest.changes?.flatMap( change => change.records.map( id => [ id, change ] as const ) ) );
	const keyOf = ( binding: Binding ): object => listed.get( binding.id ) ?? binding.entry.group ?? binding;
	const members = new Map<object, Array<Binding>>(
		entries.flatMap( entry => bindings.has( entry ) ? [ [ keyOf( bindings.get( entry )! ), [] ] ] : [] )
	);
	const taken = new Set( [ ...bindings.values() ].map( binding => binding.id ) );
	const owners = new Map<Binding, string>();
	const fillers = new Set( manifest.fillers );

	bindings.forEach( binding => members.get( keyOf( binding ) )!.push( binding ) );

	const changes = [ ...members.values() ].map( ( own ): ChangeInit => {
		const [ { id: first, entry: { node, group, isKnown }, anchor } ] = own;
		const { records: _records, order: _order, ...details } = listed.get( first ) ?? { records: [] };
		const groupId = group && ( idOf( group ) && !taken.has( idOf( group ) ) ? idOf( group ) : newId() );
		const { author, time } = { ...node.attributes, ...group?.attributes };
		const change: ChangeInit = { id: groupId ?? first, author, time: toIsoTime( time ), irreversible: !isKnown, ...details };

		const records = own.map( ( { id, entry } ) => ( {
			id,
			author: entry.node.attributes.author === author ? undefined : entry.node.attributes.author,
			time: entry.node.attributes.time === spellTime( change.time ) ? undefined : entry.node.attributes.time,
			properties: entry.node.name === 'setproperties' ? propertiesOf( entry ) : undefined
		} ) );

		const origin: Origin = {
			group: groupId,
			records,
			...!isKnown && { unknown: serialize( [ node ], 'html' ), anchor },
			...own.some( ( { id } ) => fillers.has( id ) ) && { fills: true }
		};

		const spelled = JSON.stringify( origin );
		const isImplied = isNumber( change.id ) && spelled === JSON.stringify( { records: [ { id: change.id } ] } );

		taken.add( groupId ?? first );
		own.forEach( binding => owners.set( binding, change.id ) );

		return isImplied ? change : { ...change, data: { ...change.data, [ ORIGIN_KEY ]: spelled } };
	} );

	// A change that lies wholly in a stand-in has no record.
	const hidden = manifest.changes?.filter( change => !change.records.length ) ?? [];
	const merged: Array<ChangeInit> = [];
	let next = 0;

	for ( const { records: _records, order = 0, ...change } of hidden ) {
		while ( merged.length < order && next < changes.length ) {
			merged.push( changes[ next++ ] );
		}

		merged.push( change );
	}

	return { changes: [ ...merged, ...changes.slice( next ) ], owners };
}

function toRecord(
	{ id, entry, content }: Binding,
	change: string,
	isNote: boolean,
	exact: Manifest[ 'exact' ],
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
		return exact && Object.hasOwn( exact, id ) ? { ...record, exact: readHtml( exact[ id ] ).content } : record;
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

function propertiesOf( { sections }: Entry ): Array<Property> {
	const properties: Array<Property> = [];

	walk( sections.get( '' )!, node => {
		if ( isElement( node ) && node.name === 'propertychange' && isSafeName( node.attributes.name ?? '' ) ) {
			const { name, tag, original, new: value } = node.attributes;

			properties.push( { name: name.toLowerCase(), tag, original, new: value } );
		}
	} );

	return properties;
}

/** The elements of `closeTags` or `openTags`, outermost first. */
function nestOf( nodes: ReadonlyArray<Node> ): Array<ElementNode> {
	const node = nodes.find( isElement );

	return node ? [ element( node.name, node.attributes ), ...nestOf( node.children ) ] : [];
}
