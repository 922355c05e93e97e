import { MARKED_BREAK, RedlineEditing, marksOf, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelNode } from 'ckeditor5';
import { Outline, type Piece } from '../changes/outline.js';
import { describeCells } from './describe-cells.js';
import { describeFormat } from './describe-format.js';
import { asMoved, withoutOldCopies } from './moved-pieces.js';
import { elementName } from './names.js';
import { EXCERPT_LENGTH, excerpt, phrase, textOf, type Phrase } from './phrase.js';

/** More lines than this would make a card a page. */
const MAX_FORMAT_LINES = 4;

/** What a change does, in plain words. */
export function describeChange( editor: Editor, key: string ): Array<Phrase> {
	const { t } = editor;
	const outline = editor.plugins.get( Outline );
	const { kind, description } = outline.changeOf( key )!;
	const pieces = kind === 'move' ? asMoved( editor, outline.piecesOf( key ) ) : withoutOldCopies( editor, outline.piecesOf( key ) );
	const only = ( ...types: Array<ModelMark[ 'type' ]> ): Array<Piece> => pieces.filter( ( { mark } ) => types.includes( mark.type ) );
	const [ added, removed ] = [ only( 'insert', 'split' ), only( 'delete', 'join' ) ];
	const [ newText, oldText ] = [ ownOf( editor, added ), removed ].map( side => wordsOf( editor, side, kind === 'move' ) );
	const isEmptied = !!oldText && isBlank( editor, added );
	const lines: Array<Phrase> = [];

	if ( kind === 'move' ) {
		lines.push( newText || oldText ? phrase( t( 'Move “%0”' ), excerpt( newText || oldText, 'value' ) ) : [ t( 'Move' ) ] );
		lines.push( ...describeDifference( editor, removed, added ) );
	} else if ( isEmptied ) {
		lines.push( ...describeSide( editor, removed, oldText, false ) );
	} else if ( added.length && removed.length && ( newText || oldText ) && !isGrid( added ) && !isGrid( removed ) ) {
		lines.push( phrase( t( 'Replace “%0” with “%1”' ), excerpt( oldText || ' ', 'deleted' ), excerpt( newText || ' ', 'inserted' ) ) );
	} else {
		lines.push( ...describeSide( editor, removed, oldText, false ), ...describeSide( editor, added, newText, true ) );
	}

	const formats = [ ...describeCells( editor, pieces ), ...describeFormats( editor, only( 'format' ) ) ];
	const context = lines.length ? '' : contextOf( pieces );

	return [
		...kind === 'conflict' ? [ [ t( 'Conflict' ) ] ] : [],
		...lines,
		...formats,
		...lines.length || formats.length || kind === 'conflict' ? [] : [ [ t( 'Change formatting' ) ] ],
		...[ context, description ?? '' ].filter( text => text ).map( text => [ excerpt( text, 'context' ) ] )
	];
}

/** The words in which the two ends of a move differ, as after an edit that was accepted or not recorded. */
function describeDifference( editor: Editor, removed: ReadonlyArray<Piece>, added: ReadonlyArray<Piece> ): Array<Phrase> {
	const { t } = editor;
	const [ went, came ] = [ removed, added ].map( side => wordsOf( editor, side, true, Infinity ).match( /[^\s¶·…↵]+/g ) ?? [] );

	if ( went.join( '' ) === came.join( '' ) ) {
		return [];
	}

	const shared = ( a: ReadonlyArray<string>, b: ReadonlyArray<string> ): number => [ ...a, '' ].findIndex( ( word, index ) => word !== b[ index ] );
	const head = shared( went, came );
	const tail = shared( went.slice( head ).reverse(), came.slice( head ).reverse() );
	const [ lost, gained ] = [ went, came ].map( words => words.slice( head, words.length - tail ).join( ' ' ) );

	if ( lost && gained ) {
		return [ phrase( t( 'Replace “%0” with “%1”' ), excerpt( lost, 'deleted' ), excerpt( gained, 'inserted' ) ) ];
	}

	return [ lost ? phrase( t( 'Delete “%0”' ), excerpt( lost, 'deleted' ) ) : phrase( t( 'Insert “%0”' ), excerpt( gained, 'inserted' ) ) ];
}

/** Whether the pieces are only empty blocks, such as the editor leaves in a cell that is cleared. */
function isBlank( { model: { schema } }: Editor, pieces: ReadonlyArray<Piece> ): boolean {
	return pieces.every( ( { node, mark } ) => mark.type === 'insert' && !schema.isInline( node ) && !schema.isObject( node ) );
}

/** What came, or what went. */
function describeSide( editor: Editor, pieces: ReadonlyArray<Piece>, words: string, isAdded: boolean ): Array<Phrase> {
	const { t } = editor;
	const pick = ( insertion: string, deletion: string ): string => isAdded ? insertion : deletion;
	const role = isAdded ? 'inserted' : 'deleted';
	const elements = outermostOf( pieces );
	const all = ( name: string ): boolean => elements.length > 0 && elements.every( node => node.is( 'element', name ) );
	const titled = ( title: string, text = words ): Array<Phrase> => [ [ title ], ...text ? [ [ excerpt( text, role ) ] ] : [] ];

	if ( !pieces.length ) {
		return [];
	}

	if ( all( 'table' ) ) {
		return titled( pick( t( 'Insert table' ), t( 'Delete table' ) ) );
	}

	if ( all( 'tableRow' ) ) {
		return titled( pick(
			t( { string: 'Insert table row', plural: 'Insert %0 table rows' }, elements.length ),
			t( { string: 'Delete table row', plural: 'Delete %0 table rows' }, elements.length )
		) );
	}

	if ( all( 'tableCell' ) ) {
		return titled( new Set( elements.map( cell => cell.parent ) ).size > 1 ?
				pick( t( 'Insert table column' ), t( 'Delete table column' ) ) :
				pick( t( 'Insert table cell' ), t( 'Delete table cell' ) ) );
	}

	if ( elements.length === 1 && ( all( 'imageBlock' ) || all( 'imageInline' ) ) ) {
		return titled( pick( t( 'Insert image' ), t( 'Delete image' ) ), `${ elements[ 0 ].getAttribute( 'alt' ) ?? '' }` );
	}

	if ( elements.length === 1 && editor.model.schema.isObject( elements[ 0 ] ) ) {
		return [ phrase( pick( t( 'Insert: %0' ), t( 'Delete: %0' ) ), elementName( editor, ( elements[ 0 ] as ModelElement ).name ) ) ];
	}

	// A break at the end of a block is loaded with a space after it.
	if ( elements.some( node => node.is( 'element', MARKED_BREAK ) ) && /^[\s↵]*$/.test( words ) ) {
		return [ [ pick( t( 'Insert line break' ), t( 'Delete line break' ) ) ] ];
	}

	if ( /[^\s¶]/.test( words ) ) {
		return [ phrase( pick( t( 'Insert “%0”' ), t( 'Delete “%0”' ) ), excerpt( words, role ) ) ];
	}

	if ( pieces.some( ( { mark } ) => mark.type === 'split' || mark.type === 'join' ) ) {
		return [ [ pick( t( 'Split paragraph' ), t( 'Join paragraphs' ) ) ] ];
	}

	return [ [ elements.some( node => node.is( '$text' ) ) ?
			pick( t( 'Insert space' ), t( 'Delete space' ) ) :
			pick( t( 'Insert empty paragraph' ), t( 'Delete empty paragraph' ) ) ] ];
}

function describeFormats( editor: Editor, pieces: ReadonlyArray<Piece> ): Array<Phrase> {
	const lines = new Map<string, Phrase>();

	for ( const { node, mark } of pieces ) {
		for ( const line of mark.type === 'format' && lines.size <= MAX_FORMAT_LINES ? describeFormat( editor, node, mark ) : [] ) {
			lines.set( textOf( [ line ] ), line );
		}
	}

	return lines.size > MAX_FORMAT_LINES ? [ ...[ ...lines.values() ].slice( 0, MAX_FORMAT_LINES ), [ '…' ] ] : [ ...lines.values() ];
}

/** An insertion as its author wrote it, without what others have since put into it. */
function ownOf( editor: Editor, pieces: ReadonlyArray<Piece> ): ReadonlyArray<Piece> {
	const { ledger } = editor.plugins.get( RedlineEditing );
	const isAddedLater = ( { node, mark }: Piece ): boolean => marksOf( node )
		.some( ( { type, change } ) => type === 'insert' && ledger.isOlder( mark.change, change ) && ledger.get( change ).kind !== 'move' );
	const own = pieces.filter( piece => piece.mark.type !== 'insert' || !isAddedLater( piece ) );

	return own.some( ( { node } ) => node.is( '$text' ) ) ? own : pieces;
}

/** The nodes that came or went, without those that are inside them. */
function outermostOf( pieces: ReadonlyArray<Piece> ): Array<ModelNode> {
	const nodes = new Set<unknown>( pieces.filter( ( { mark } ) => mark.type === 'insert' || mark.type === 'delete' ).map( piece => piece.node ) );

	return ( [ ...nodes ] as Array<ModelNode> ).filter( node => !nodes.has( node.parent ) );
}

function isGrid( pieces: ReadonlyArray<Piece> ): boolean {
	return outermostOf( pieces ).every( node => node.is( 'element' ) && node.name.startsWith( 'table' ) ) && !!outermostOf( pieces ).length;
}

/**
 * The start of the pieces' text, with signs for breaks, gaps and what is not text.
 *
 * @param isMove Other changes between two pieces are no gap.
 */
function wordsOf( editor: Editor, pieces: ReadonlyArray<Piece>, isMove: boolean, length = 2 * EXCERPT_LENGTH ): string {
	let text = '';
	let previous: ModelNode | undefined;

	for ( const { node, mark } of pieces ) {
		if ( text.length > length ) {
			break;
		}

		if ( mark.type === 'split' || mark.type === 'join' ) {
			text += ' ¶ ';
			previous = undefined;
		} else if ( node.is( '$text' ) || editor.model.schema.isInline( node ) ) {
			text += !previous || follows( previous, node, isMove ) ? '' : separatorOf( editor, previous, node, mark );
			text += node.is( '$text' ) ? node.data : node.is( 'element', MARKED_BREAK ) ? ' ↵ ' : signOf( editor, node );
			previous = node;
		} else if ( editor.model.schema.isObject( node ) && !node.is( 'element', 'table' ) ) {
			text += ` ${ signOf( editor, node ) } `;
		}
	}

	return text.replace( /\s+/g, ' ' ).trim();
}

function follows( previous: ModelNode, node: ModelNode, isMove: boolean ): boolean {
	let before = node.previousSibling;

	while ( isMove && before && before !== previous && marksOf( before ).length ) {
		before = before.previousSibling;
	}

	return before === previous;
}

/** A break that a later change put between two pieces is a gap like any other. */
function separatorOf( editor: Editor, previous: ModelNode, node: ModelNode, own: ModelMark ): string {
	const { ledger } = editor.plugins.get( RedlineEditing );
	const isSplitLater = marksOf( previous.parent! ).some( mark => mark.type === 'split' && ledger.isOlder( own.change, mark.change ) );

	return previous.parent === node.parent || isSplitLater ? ' … ' : previous.parent!.parent === node.parent!.parent ? ' ¶ ' : ' · ';
}

function signOf( editor: Editor, node: ModelNode ): string {
	return `[${ elementName( editor, ( node as ModelElement ).name ) }]`;
}

/** The start of the text that a format change concerns. */
function contextOf( pieces: ReadonlyArray<Piece> ): string {
	let text = '';

	const add = ( node: ModelNode ): void => {
		if ( text.length > 2 * EXCERPT_LENGTH ) {
			return;
		}

		if ( node.is( '$text' ) ) {
			text += node.data;
		} else {
			[ ...( node as ModelElement ).getChildren() ].forEach( add );
			text += ' ';
		}
	};

	const nodes = new Set<unknown>( pieces.map( piece => piece.node ) );

	for ( const node of [ ...nodes ] as Array<ModelNode> ) {
		if ( !nodes.has( node.parent ) ) {
			text += nodes.has( node.previousSibling ) ? '' : ' ';
			add( node );
		}
	}

	return text.replace( /\s+/g, ' ' ).trim();
}
