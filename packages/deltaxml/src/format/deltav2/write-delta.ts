import {
	expectSameVersions, isElement, serialize, type Change, type Node, type TrackedDocument, type WriteOptions
} from '@ckeditor5-redline/document';
import { withAttributes } from '../declarations.js';
import { asXml, reparsed } from '../expressible.js';
import { untouchedSource } from '../untouched.js';
import { DeltaWriter } from './delta-writer.js';
import { DELTA } from './names.js';
import { readDeltaTree } from './read-delta.js';
import { Versions } from './versions.js';

const summaryOf = ( changes: ReadonlyArray<Change> ): string =>
	JSON.stringify( changes.map( ( { id, kind, author, time } ) => [ id, kind, author, time ] ) );

/** Writes a full-context delta, or the plain document when no change is pending. */
export function writeDelta( source: TrackedDocument, { onWarning }: WriteOptions ): string {
	const document = asXml( source, 'deltav2' );
	const untouched = untouchedSource( document, 'deltav2' );

	if ( untouched || !document.changes.length ) {
		return serialize( untouched ?? document.content, 'xml' );
	}

	const versions = new Versions( document );
	const readBack = ( delta: ReadonlyArray<Node> ): TrackedDocument => readDeltaTree( reparsed( delta ), {}, () => ( {} ) );
	const plain = toDelta( document, versions, [] );

	// Ids, authors and times are added only where the changes would otherwise come back as others.
	const delta = summaryOf( readBack( plain ).changes ) === summaryOf( document.changes ) ? plain : toDelta( document, versions, document.changes );
	const written = readBack( delta );
	const kept = new Set( written.changes.map( change => change.id ) );

	expectSameVersions( document, written );

	for ( const { id } of document.changes.filter( change => !kept.has( change.id ) ) ) {
		onWarning?.( { code: 'change-not-written', id, message: `The change "${ id }" is no difference of its own between the versions.` } );
	}

	return serialize( delta, 'xml' );
}

function toDelta( document: TrackedDocument, versions: Versions, stated: ReadonlyArray<Change> ): Array<Node> {
	const writer = new DeltaWriter( versions, new Map( stated.map( change => [ change.id, change ] ) ) );
	const declared = Object.entries( DELTA ).filter( ( [ prefix ] ) => prefix !== 'redline' || stated.length );

	return writer.write( document.content ).map( node => !isElement( node ) ? node : withAttributes( node, {
		...Object.fromEntries( declared.map( ( [ prefix, uri ] ) => [ `xmlns:${ prefix }`, uri ] ) ),
		'deltaxml:version': writer.hasTagAttributes ? '2.1' : '2.0',
		'deltaxml:content-type': 'full-context',
		...versions.labels.length > 2 && { 'deltaxml:version-order': versions.labels.join( ', ' ) }
	} ) );
}
