import {
	Archive, Namespaces, PART, RedlineError, expectSameVersions, isElement, serialize, walk, withChildren,
	type Node, type TrackedDocument, type WriteOptions
} from '@ckeditor5-redline/document';
import { isDeclaration, withAttributes } from '../../declarations.js';
import { asXml, reparsed } from '../../expressible.js';
import { untouchedSource } from '../../untouched.js';
import { toInstructions } from '../instructions.js';
import { spellings } from '../markup.js';
import { GCT, TRACKING_URIS } from '../names.js';
import { readMarkup } from '../read/read-gct.js';
import { Report } from '../read/report.js';
import { Breaks } from '../../breaks.js';
import { MarkupWriter } from './markup-writer.js';
import { Speller } from './speller.js';
import { withTransactionList } from './transaction-list.js';

export function writeGct( document: TrackedDocument, format: 'gct' | 'gct-pi', options: WriteOptions ): string | Uint8Array {
	const markup = (): ReadonlyArray<Node> => untouchedSource( document, 'gct' ) ?? toTrackingMarkup( asXml( document, format ), format, options );
	const content = format === 'gct' ? declared( markup(), document ) : untouchedSource( document, format ) ?? toInstructions( markup() );
	const { envelope } = document;

	if ( envelope instanceof Archive && content.some( node => isElement( node ) && node.name === PART ) ) {
		return envelope.write( content );
	}

	return serialize( content, 'xml' );
}

/** Instructions need no declarations, so a whole document in that form may lack those that its markup needs. */
function declared( markup: ReadonlyArray<Node>, { format, changes }: TrackedDocument ): ReadonlyArray<Node> {
	const isWhole = markup.some( node => isElement( node ) ?
		node.name === PART || Object.keys( node.attributes ).some( isDeclaration ) :
		node.type === 'declaration' || node.type === 'instruction' && /^<\?xml\s/.test( node.raw ) );

	return format === 'gct-pi' && changes.length && isWhole ? withDeclarations( markup, new Map( Object.entries( GCT ) ) ) : markup;
}

function toTrackingMarkup( document: TrackedDocument, format: 'gct' | 'gct-pi', { onWarning }: WriteOptions ): ReadonlyArray<Node> {
	const { changes } = document;

	if ( !changes.length ) {
		return document.content;
	}

	for ( const { id } of changes.filter( change => change.id.includes( ',' ) || change.id !== change.id.trim() ) ) {
		throw new RedlineError( 'unsupported-format', `The format ${ format } cannot hold the id "${ id }", with its comma or outer space.`, { id } );
	}

	const positions = new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
	const order = ( id: string ): number => positions.get( id )!;
	const speller = new Speller( document );
	const isFragment = document.format.startsWith( 'gct' ) && !declaresTracking( document.content );
	const body = new MarkupWriter( speller, new Breaks( document.content, order ), order ).write( document.content );
	const listed = withTransactionList( body, changes, speller, document.format.startsWith( 'gct' ) && changes.every( isBare ) );
	const content = isFragment ? listed : withDeclarations( listed, speller.prefixes );
	const written = readMarkup( reparsed( content ), format, new Report( () => '' ) ).document;
	const kept = new Set( written.changes.map( change => change.id ) );

	expectSameVersions( document, written );

	for ( const { id, kind } of changes ) {
		if ( !kept.has( id ) ) {
			onWarning?.( { code: 'change-not-written', id, message: `The change "${ id }" holds nothing to undo, and is left out.` } );
		} else if ( kind === 'conflict' ) {
			onWarning?.( { code: 'change-not-written', id, message: `The conflict "${ id }" is written as an ordinary change.` } );
		}
	}

	return content;
}

function isBare( { author, time, description }: TrackedDocument[ 'changes' ][ number ] ): boolean {
	return author === undefined && time === undefined && description === undefined;
}

/** A fragment that left the usual prefixes undeclared goes on doing so. */
function declaresTracking( content: ReadonlyArray<Node> ): boolean {
	let found = false;

	walk( content, node => {
		for ( const key of [ isElement( node ) && node.source, ...node.marks ] ) {
			found ||= !!key && Object.values( spellings.get( key )?.node.attributes ?? {} ).some( value => TRACKING_URIS.has( value ) );
		}
	} );

	return found;
}

/** Declares, on each root, the tracking prefixes that are used in it without a declaration. */
function withDeclarations( roots: ReadonlyArray<Node>, prefixes: ReadonlyMap<string, string> ): Array<Node> {
	return roots.map( root => {
		if ( !isElement( root ) || root.name === PART ) {
			return isElement( root ) ? withChildren( root, withDeclarations( root.children, prefixes ) ) : root;
		}

		const missing: Record<string, string> = {};

		const visit = ( node: Node, outer: Namespaces ): void => {
			if ( isElement( node ) ) {
				const namespaces = outer.enter( node );

				for ( const name of [ node.name, ...Object.keys( node.attributes ) ] ) {
					const [ prefix, local ] = name.split( ':' );

					if ( local && prefixes.has( prefix ) && !namespaces.ofElement( name ).uri ) {
						missing[ `xmlns:${ prefix }` ] = prefixes.get( prefix )!;
					}
				}

				node.children.forEach( child => visit( child, namespaces ) );
			}
		};

		visit( root, new Namespaces() );

		return withAttributes( root, missing );
	} );
}
