import {
	Namespaces, RedlineError, TrackedDocument, createLocator, isElement, parse, toSource, walk, type ElementNode, type Node, type Place,
	type Problem, type ReadOptions
} from '@ckeditor5-redline/document';
import { declarationsOf } from '../declarations.js';
import { rememberSource } from '../untouched.js';
import { DeltaChanges } from './delta-changes.js';
import { DeltaReader } from './delta-reader.js';
import { DeltaFiller } from './fill-in.js';
import { DELTA, groupsOf, listOf } from './names.js';
import { findRuns } from './tag-runs.js';

const USUAL = new Namespaces( { deltaxml: DELTA.deltaxml, dxa: DELTA.dxa, dxx: DELTA.dxx } );

type Locate = ( node: ElementNode ) => Partial<Place>;

export function readDelta( text: string, options: ReadOptions ): TrackedDocument {
	const source = parse( text, 'xml' );
	const locator = createLocator( text );
	const document = readDeltaTree( source, options, node => locator( node.source?.offset ) );

	if ( document.changes.length && !options.versions && !isChangesOnly( source ) ) {
		rememberSource( document, { deltav2: source } );
	}

	return document;
}

function rootAttribute( source: ReadonlyArray<Node>, name: string ): string | undefined {
	const root = source.find( isElement );

	return root && USUAL.enter( root ).attribute( root, DELTA.deltaxml, name );
}

function isChangesOnly( source: ReadonlyArray<Node> ): boolean {
	return rootAttribute( source, 'content-type' )?.trim() === 'changes-only';
}

export function readDeltaTree( source: ReadonlyArray<Node>, options: ReadOptions, locate: Locate ): TrackedDocument {
	const version = rootAttribute( source, 'version' )?.trim() ?? ( rootAttribute( source, 'delta' ) ? '1' : '2.0' );

	if ( !version.startsWith( '2.' ) ) {
		throw new RedlineError( 'unsupported-version', `The delta has the version "${ version }". Only DeltaV2 2.0 and 2.1 can be read.` );
	}

	const known = versionsOf( source );
	const versions = options.versions ?? known;

	if ( options.versions && !( Array.isArray( versions ) && new Set( versions ).size === 2 && versions.every( one => known.includes( one ) ) ) ) {
		throw new RedlineError( 'bad-argument', `The option "versions" must name two of the delta's versions: ${ known.join( ', ' ) }.` );
	}

	const warnings: Array<Problem> = [];
	const full = isChangesOnly( source ) ? withBase( source, options.base, known, locate, warnings ) : source;
	const onDamage = ( node: ElementNode, message: string ): void => void warnings.push( { code: 'damaged-markup', message, ...locate( node ) } );
	const changes = new DeltaChanges( versions, statedIds( full ) );
	const content = new DeltaReader( changes, findRuns( full, USUAL, versions, onDamage ), known, onDamage ).read( full, USUAL, versions );

	return new TrackedDocument( { format: 'deltav2', syntax: 'xml', content, changes: [ ...changes.all.values() ], warnings } );
}

/** Oldest first. */
function versionsOf( source: ReadonlyArray<Node> ): Array<string> {
	const ordered = listOf( rootAttribute( source, 'version-order' ) );
	const named = source.filter( isElement ).flatMap( root => groupsOf( root, USUAL.enter( root ) )?.flat() ?? [] );

	// The groups of `A=C!=B` do not give the order.
	const isLettered = !ordered.length && named.every( label => /^[A-Z]$/.test( label ) );
	const labels = isLettered ? [ ...new Set( named ).size < 2 ? 'AB' : [], ...named ].sort() : [ ...ordered, ...named ];

	return [ ...new Set( labels ) ];
}

function statedIds( source: ReadonlyArray<Node> ): Set<string> {
	const ids = new Set<string>();
	const names = new Set<string>();

	walk( source, node => {
		if ( isElement( node ) ) {
			Object.keys( declarationsOf( node, uri => uri === DELTA.redline ) )
				.forEach( name => names.add( `${ name.slice( 'xmlns:'.length ) }:id` ) );
			Object.entries( node.attributes ).forEach( ( [ name, id ] ) => names.has( name ) && ids.add( id ) );
		}
	} );

	return ids;
}

/** The base is taken for the oldest version that it fits. */
function withBase(
	source: ReadonlyArray<Node>,
	base: ReadOptions[ 'base' ],
	versions: ReadonlyArray<string>,
	locate: Locate,
	warnings: Array<Problem>
): ReadonlyArray<Node> {
	if ( base === undefined ) {
		throw new RedlineError( 'base-required', 'This is a changes-only delta, which leaves out what did not change. ' +
			'Give one of the compared documents as "base".' );
	}

	const decoded = toSource( base );
	const nodes = parse( decoded.text, 'xml' );
	let firstError: unknown;

	for ( const version of versions ) {
		const filler = new DeltaFiller( version, locate );

		try {
			const full = filler.fillIn( source, nodes, USUAL );

			[ ...decoded.warnings, ...filler.warnings ].forEach( warning => warnings.push( warning ) );

			return full;
		} catch ( error ) {
			if ( !( error instanceof RedlineError ) || error.code !== 'base-mismatch' ) {
				throw error;
			}

			firstError ??= error;
		}
	}

	throw firstError;
}
