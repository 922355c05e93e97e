import {
	attributeOf, element, findElement, findMarkup, hasMarkup, isBlank, isContentMark, isElement, nameSet, parse, serialize, text, textOf,
	withChildren, withMarks, type ElementNode, type Format, type Mark, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { ChangeList, spellingsOf } from './change-list.js';
import { converting } from './converting.js';
import { enclose, expectWritable, forEachRun } from './writing.js';

type Flag = 'insert' | 'delete' | 'note';

/** By attribute and value. `rev` is a list, and may name revisions too. */
const FLAGS = new Map<string, Flag>( [
	[ 'revisionflag=added', 'insert' ], [ 'revisionflag=deleted', 'delete' ], [ 'revisionflag=changed', 'note' ],
	[ 'status=new', 'insert' ], [ 'status=deleted', 'delete' ], [ 'status=changed', 'note' ],
	[ 'rev=deltaxml-add', 'insert' ], [ 'rev=deltaxml-delete', 'delete' ]
] );

const KINDS = { insert: 'insertion', delete: 'deletion', note: 'format' } as const;

const FLAGGED = /<[\w:][^<>]*\s(?:revisionflag\s*=\s*["']\s*(?:added|deleted|changed)|rev\s*=\s*["'](?:[^"'<>]*\s)?deltaxml-(?:add|delete))[\s"']/;
const STATUS = /<[\w:][^<>]*\sstatus\s*=\s*["']\s*(?:new|deleted|changed)\s*["']/;

/** Any vocabulary may have a `status`. It is a flag only in DITA. */
const DITA = /\/\/DTD DITA|dita\.oasis-open\.org|\sclass\s*=\s*["'][-+] (?:topic|map)\/|<(?:dita|topic|conbody|taskbody|refbody|glossentry|topicref|shortdesc|ph)[\s>]/;
const DOCBOOK_NAMES = nameSet( 'para simpara phrase' );

/** The flagged element, and whether it is there only to carry the flag. */
interface Spelling {
	readonly node: ElementNode;
	readonly isCarrier: boolean;
}

/** DocBook's and DITA's attributes for new, deleted and changed elements. */
export const revisionFlagsFormat: Format = converting( {
	name: 'revision-flags',
	detect: ( { text } ) => findFlag( text ) >= 0,
	findChange: findFlag,
	read: ( { text } ) => readFlags( text ),
	write: writeFlags
}, 'ids, authors or times' );

function findFlag( source: string ): number {
	const offset = /revisionflag|deltaxml-/.test( source ) ? findMarkup( source, FLAGGED ) : -1;

	return offset < 0 && source.includes( 'status' ) && hasMarkup( source, DITA ) ? findMarkup( source, STATUS ) : offset;
}

function readFlags( source: string ): TrackedDocument {
	const list = new ChangeList<Spelling>( 'revision-flags', source );

	// DocBook's own `status` is an editorial state.
	const readsStatus = DITA.test( source ) || !FLAGGED.test( source );

	const read = ( node: Node ): Node | Array<Node> => {
		if ( !isElement( node ) ) {
			return node;
		}

		const { flags, attributes } = takeFlags( node, readsStatus );
		const type = flags.find( flag => flag !== 'note' ) ?? flags[ 0 ];

		if ( !type ) {
			return withChildren( node, node.children.flatMap( read ) );
		}

		const isCarrier = isBarePhrase( { name: node.name, attributes } );
		const markup = node.source!.open + textOf( [ node ] ).slice( 0, 100 );
		const change = list.add( markup, { kind: KINDS[ type ], irreversible: type === 'note' }, { node, isCarrier } );
		const children = node.children.flatMap( read );

		if ( flags.includes( 'insert' ) && flags.includes( 'delete' ) ) {
			list.warn( `<${ node.name }> is flagged as both new and deleted. The first flag counts.`, node.source!.offset, change );
		}

		const marked = isCarrier ? children.length ? children : [ text( '' ) ] : [ { ...node, attributes, children } ];

		return marked.map( part => withMarks( part, [ { type, change } ] ) );
	};

	return list.toDocument( parse( source, 'xml' ).flatMap( read ) );
}

function isBarePhrase( { name, attributes }: Tag ): boolean {
	return /^(?:\w+:)?(?:ph|phrase)$/.test( name ) && Object.keys( attributes ).every( attribute => attribute === 'class' );
}

function takeFlags( node: ElementNode, readsStatus: boolean ): { flags: Array<Flag>; attributes: Record<string, string> } {
	const flags: Array<Flag> = [];
	const attributes = { ...node.attributes };

	for ( const name of [ 'revisionflag', 'rev', ...readsStatus ? [ 'status' ] : [] ] ) {
		const values = attributeOf( node, name )?.trim().split( /\s+/ ) ?? [];
		const others = values.filter( value => !FLAGS.has( `${ name }=${ value }` ) );

		flags.push( ...new Set( values.flatMap( value => FLAGS.get( `${ name }=${ value }` ) ?? [] ) ) );

		if ( !others.length ) {
			delete attributes[ name ];
		} else if ( others.length < values.length ) {
			attributes[ name ] = others.join( ' ' );
		}
	}

	return { flags, attributes };
}

function writeFlags( document: TrackedDocument ): string {
	const spellings = spellingsOf<Spelling>( document, 'revision-flags' );
	const isDocBook = !!findElement( document.content, node => DOCBOOK_NAMES.has( node.name ) );

	const flagged = ( node: ElementNode, { type }: Mark ): ElementNode => {
		const [ name, value ] = [ ...FLAGS ].find( ( [ key, flag ] ) => flag === type && key.startsWith( 'status' ) !== isDocBook &&
			key.startsWith( 'revisionflag' ) === isDocBook )![ 0 ].split( '=' );

		return { ...node, attributes: { ...node.attributes, [ name ]: value } };
	};

	// An element has room for one flag, its innermost. The others need a carrier, and so does a phrase that would pass for one.
	const needsCarrier = ( mark: Mark, node: Node ): boolean => spellings.get( mark.change )?.isCarrier ??
		( isElement( node ) ? mark !== node.marks.at( -1 ) || isBarePhrase( node ) : !isBlank( node ) || !isBetweenElements.has( node ) );

	const isBetweenElements = new Set<Node>();

	const write = ( nodes: ReadonlyArray<Node> ): string => {
		if ( nodes.some( isElement ) && nodes.every( node => isElement( node ) || isBlank( node ) ) && !spellings.size ) {
			nodes.forEach( node => node.type === 'text' && node.value.includes( '\n' ) && isBetweenElements.add( node ) );
		}

		let output = '';

		forEachRun( nodes, needsCarrier, node => ( output += writeNode( node ) ), ( mark, run ) => {
			output += enclose( spellings.get( mark.change )?.node ?? flagged( element( isDocBook ? 'phrase' : 'ph' ), mark ), write( run ) );
		} );

		return output;
	};

	const writeNode = ( node: Node ): string => {
		if ( !isElement( node ) ) {
			return serialize( [ node ], 'xml' );
		}

		const [ mark ] = node.marks;

		return enclose( mark ? spellings.get( mark.change )?.node ?? flagged( node, mark ) : node, write( node.children ) );
	};

	expectWritable( document, 'revision-flags', mark => isContentMark( mark ) || mark.type === 'note' );

	return write( document.content );
}
