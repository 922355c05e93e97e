import {
	NO_MARKS, TrackedDocument, findElement, htmlFormat, isElement, kindOfMarks, layOut, markTypesByChange, serialize, toIsoTime,
	withChildren, type Change, type ChangeKind, type ElementNode, type Node, type Problem, type WriteOptions
} from '@ckeditor5-redline/document';
import { withoutAnchors } from '../anchors.js';
import { spellManifest, type Manifest } from '../manifest.js';
import { ORIGIN_KEY, spellTime } from '../origin.js';
import { versionOf } from '../outline.js';
import { PageEnvelope } from '../records.js';
import { AnchorSpeller } from './anchor-speller.js';
import { Encoder } from './encoder.js';
import { spellHiddenBlock, spellRecords, spellUnknown } from './hidden-block.js';
import { normalize } from './normalize.js';
import { numberRecords, type NumberedChange } from './number-records.js';

/** @param fillsBlocks Whether a block that removals empty is kept open, as an editor does when they are accepted. */
export function writeEditLive( document: TrackedDocument, { onWarning }: WriteOptions, fillsBlocks: boolean = false ): string {
	const envelope = document.envelope instanceof PageEnvelope ? document.envelope : undefined;
	const loose = document.changes.length || envelope?.content === document.content ? envelope?.looseRecords ?? [] : [];

	if ( !document.changes.length && !loose.length ) {
		return serialize( document.content, 'html' );
	}

	const { content: page, changes } = layOut( document );
	const body = findElement( page, node => node.name === 'body' ) ?? findElement( page, node => node.name === 'html' );
	const [ head, inBody ] = splitAtHead( body?.children ?? page );
	const order = new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
	const encoder = new Encoder( changes, order );

	// A `changeid` that came from elsewhere would point at one of the new records.
	const tracked = normalize( withoutAnchors( inBody ), order );
	const encoded = encoder.encode( tracked );
	const { numbered, ids } = numberRecords( encoded, encoder.records, changes, envelope?.lastId ?? 0n );
	const inStandIns = new Set(
		numbered.flatMap( ( { records } ) => records.flatMap( record => [ ...markTypesByChange( record.exact ?? [] ).keys() ] ) )
	);
	const saved = numbered.filter( ( { change, records } ) => records.length || inStandIns.has( change.id ) );
	const speller = new AnchorSpeller( encoder.records, ids, numbered, fillsBlocks );
	const spelled = speller.spell( encoded );
	const records = [ ...saved.map( change => spellRecords( change, speller ) ), ...loose.map( markup => spellUnknown( markup ) ) ].join( '' );
	const block = records && spellHiddenBlock( records + spellManifest( { ...manifestOf( saved, tracked, order ), fillers: speller.fillers } ) );
	const content: Array<Node> = [ ...head, ...spelled, { type: 'comment', raw: block, marks: NO_MARKS } ];
	const rest = body ? replace( page, body, head ) : head;

	for ( const warning of lossesOf( document.changes, saved, new Set( markTypesByChange( rest ).keys() ) ) ) {
		onWarning?.( warning );
	}

	const whole = body ? replace( page, body, content ) : content;

	return serialize( markTypesByChange( rest ).size ? versionOf( whole, 'accept' ) : whole, 'html' );
}

/** A page may have a head and no `<body>` tag. */
function splitAtHead( nodes: ReadonlyArray<Node> ): [ReadonlyArray<Node>, ReadonlyArray<Node>] {
	const end = nodes.findLastIndex( node => isElement( node ) && node.name === 'head' ) + 1;

	return [ nodes.slice( 0, end ), nodes.slice( end ) ];
}

function replace( nodes: ReadonlyArray<Node>, target: ElementNode, children: ReadonlyArray<Node> ): Array<Node> {
	return nodes.map(
		node => !isElement( node ) ? node : withChildren( node, node === target ? children : replace( node.children, target, children ) )
	);
}

function lossesOf( changes: ReadonlyArray<Change>, saved: ReadonlyArray<NumberedChange>, outside: ReadonlySet<string> ): Array<Problem> {
	const byId = new Map( saved.map( entry => [ entry.change.id, entry ] ) );

	return changes.flatMap( ( { id } ) => {
		const { origin, records } = byId.get( id ) ?? {};

		if ( !records || outside.has( id ) ) {
			return {
				code: 'change-not-shown',
				id,
				message: `The change "${ id }" lies where EditLive! markup can have no anchor, and was accepted there.`
			};
		}

		const isFiltered = records.some( ( record, index ) => record.type === 'note' && origin?.records[ index ]?.properties?.length );

		return !isFiltered ? [] : {
			code: 'format-not-shown',
			id,
			message: `The change "${ id }" sets an attribute that the content does not hold. Its record was saved, and the attribute was not.`
		};
	} );
}

/** Lists what reading the records alone would not give back. */
function manifestOf( saved: ReadonlyArray<NumberedChange>, content: ReadonlyArray<Node>, history: ReadonlyMap<string, number> ): Manifest {
	const types = markTypesByChange( content );
	const known = new Set( saved.map( ( { change } ) => change.id ) );
	const all = saved.flatMap(
		( { origin, records } ) => origin?.unknown === undefined ? records : records.filter( record => record.type !== 'note' )
	);
	const pending = ( ids?: ReadonlyArray<string> ): Array<string> | undefined => ids?.some( id => known.has( id ) ) ?
			ids.filter( id => known.has( id ) ) :
		undefined;

	const changes = saved.flatMap( ( { change, origin, group, records }, order ) => {
		const { id, kind, author, authorId, time, description, irreversible, keepsSecond, keepsSpaces } = change;
		const { [ ORIGIN_KEY ]: _origin, ...data } = change.data ?? {};
		const implied: ChangeKind = kindOfMarks( types.get( id )! );

		const details = {
			order: records.length ? undefined : order,
			kind: kind === implied ? undefined : kind,
			author: records.length ? undefined : author,
			authorId,
			time: records.length && toIsoTime( spellTime( time ) ) === time ? undefined : time,
			description,
			dependsOn: pending( change.dependsOn ),
			waitsFor: pending( change.waitsFor ),
			irreversible: origin?.unknown === undefined ? irreversible : undefined,
			keepsSecond,
			keepsSpaces,
			data: Object.keys( data ).length ? data : undefined
		};

		const isPlain = ( group ?? ( records.length === 1 && records[ 0 ].id ) ) === id &&
			Object.values( details ).every( value => value === undefined );

		return isPlain ? [] : { id, records: records.map( record => record.id ), ...details };
	} );

	return {
		changes,
		exact: Object.fromEntries( all.flatMap( ( { id, exact } ) => exact ? [ [ id, spellExact( exact, history ) ] ] : [] ) ),
		notes: all.filter( record => record.type === 'note' ).map( record => record.id )
	};
}

/** Authors and times are left out: the records and the manifest have them. */
function spellExact( content: ReadonlyArray<Node>, history: ReadonlyMap<string, number> ): string {
	const changes = [ ...markTypesByChange( content ).keys() ].sort( ( a, b ) => history.get( a )! - history.get( b )! ).map( id => ( { id } ) );

	return htmlFormat.write!( new TrackedDocument( { format: 'html', syntax: 'html', content, changes } ), {} ) as string;
}
