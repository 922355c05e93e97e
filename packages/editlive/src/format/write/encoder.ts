import {
	LINE, codeOf, element, groupLines, isBlank, isBlock, isBreakMark, isElement, isFormatting, kindOfMarks, markTypesByChange, roleOf, walk,
	withChildren, type Change, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { createAnchor, isAnchor, withoutAnchors } from '../anchors.js';
import { originOf, type NoteAnchor } from '../origin.js';
import { keepingSecond, outlineOf, ownershipOf, versionOf } from '../outline.js';
import { markRanges, type Times } from '../read/mark-ranges.js';
import { TEXT_HOLDERS, restoreRemovals } from '../read/restore-removals.js';
import { isTablePart } from '../read/table-parts.js';
import type { ChangeRecord } from '../records.js';
import { cutRemovals } from './cut-removals.js';
import { liftToFormatting } from './normalize.js';
import { AnchorPlacer } from './place-anchors.js';
import { regionsOf } from './regions.js';

/** Holds the place of finished markup while the blocks around it are encoded. No document can have this attribute. */
const FINISHED = ' finished';

/**
 * Turns marks into anchors and records, with draft ids. Each region is read back at once. Where the records do not give the
 * same document, because the format cannot say what happened, a removal of the old version and an insertion of the new
 * stand in for the region.
 */
export class Encoder {
	public readonly records = new Map<string, ChangeRecord>();

	/** The records as the reader would hold them. */
	private readonly asRead = new Map<string, ChangeRecord>();
	private readonly finished: Array<ReadonlyArray<Node>> = [];
	private readonly noteAnchors: ReadonlyMap<string, NoteAnchor | undefined>;
	private readonly times: Times;
	private readonly keepSecond: ReadonlySet<string>;

	constructor( changes: ReadonlyArray<Change>, private readonly order: ReadonlyMap<string, number> ) {
		this.keepSecond = keepingSecond( changes );
		this.times = new Map( changes.map( change => [ change.id, Date.parse( change.time ?? '' ) ] ) );
		this.noteAnchors = new Map( changes.map( change => {
			const origin = originOf( change );

			return [ change.id, origin?.unknown === undefined ? 'attribute' : origin.anchor ];
		} ) );
	}

	/** Encodes the content of a root or a box. */
	public encode( nodes: ReadonlyArray<Node>, parent?: ElementNode ): Array<Node> {
		const holdsText = TEXT_HOLDERS.has( parent?.name ?? '' );

		// Alone in a cell, the anchor of removed blocks would be read as one of removed text.
		if ( holdsText && nodes.some( isBlock ) && nodes.every( node => isBlank( node ) || node.marks.some( mark => mark.type === 'delete' ) ) ) {
			return this.standIn( nodes, false );
		}

		const isText = holdsText && !nodes.some( isBlock );
		const blocks = nodes.length && nodes.every( isBlank ) && holdsText ? [ element( LINE, {}, nodes ) ] : groupLines( nodes );

		// What an anchor means depends on where it stands. The extra cell keeps a row or a section from going when it is emptied.
		const frame = ( content: ReadonlyArray<Node> ): ReadonlyArray<Node> => {
			if ( parent && isTablePart( parent ) ) {
				return [ element( parent.name, {}, [ ...content, element( 'td' ) ] ) ];
			}

			return isText ? [ element( 'td', {}, content ) ] : content;
		};

		return regionsOf( blocks ).flatMap( region => {
			const isMarked = region.some( node => !isBlank( node ) ) && markTypesByChange( region ).size > 0;

			if ( !isMarked ) {
				return withoutLines( region );
			}

			const encoded = region.some( movesBlock ) ? undefined : this.encodePlainly( region );

			const plain = region.flatMap( node => isElement( node ) && node.name === LINE && !node.marks.length ? node.children : node );

			return encoded && this.readsBackAs( frame( encoded ), frame( plain ) ) ? encoded : this.standIn( plain, false );
		} );
	}

	private encodePlainly( nodes: ReadonlyArray<Node> ): Array<Node> {
		return this.expand( this.anchor( this.prepare( nodes ) ) );
	}

	private anchor( nodes: ReadonlyArray<Node> ): Array<Node> {
		const cut = cutRemovals( nodes, ( { content, ...removal } ) => createAnchor(
			this.add( { type: 'remove', ...removal, content: this.expand( this.anchor( content ) ) } ),
			'both'
		) );

		return new AnchorPlacer( record => this.add( record ), change => this.noteAnchors.get( change ) ).place( cut );
	}

	/** Finishes the inside of boxes, and the smallest parts that need a stand-in. */
	private prepare( nodes: ReadonlyArray<Node>, isText: boolean = false ): Array<Node> {
		const result: Array<Node> = [];

		for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
			const node = nodes[ start ];

			if ( needsInlineStandIn( node ) ) {
				while ( end < nodes.length && needsInlineStandIn( nodes[ end ] ) ) {
					end++;
				}

				result.push( this.hold( 'br', this.standIn( nodes.slice( start, end ), true ) ) );
			} else if ( !isElement( node ) || isText || !isBlock( node ) ) {
				result.push( liftToFormatting( node ) );
			} else if ( node.marks.some( isRename ) && node.name !== LINE && !node.marks.some( isBreakMark ) ) {
				result.push( this.hold( 'hr', this.standIn( [ node ], false ) ) );
			} else if ( roleOf( node ) === 'box' ) {
				result.push( withChildren( node, node.children.length ? [ this.hold( 'hr', this.encode( node.children, node ) ) ] : [] ) );
			} else if ( codeOf( node ) && !needsInlineStandIn( node.children[ 0 ] ) ) {
				result.push( node );
			} else {
				result.push( withChildren( node, this.prepare( node.children, roleOf( node ) === 'text' ) ) );
			}
		}

		return result;
	}

	private hold( name: string, nodes: ReadonlyArray<Node> ): Node {
		return element( name, { [ FINISHED ]: `${ this.finished.push( nodes ) - 1 }` } );
	}

	private expand( nodes: ReadonlyArray<Node> ): Array<Node> {
		return nodes.flatMap( node => !isElement( node ) ? node :
			this.finished[ Number( node.attributes[ FINISHED ] ) ] ?? withChildren( node, this.expand( node.children ) ) );
	}

	private standIn( exact: ReadonlyArray<Node>, isInline: boolean ): Array<Node> {
		const types = [ ...markTypesByChange( exact ) ];
		const formats = types.filter( ( [ , found ] ) => found.has( 'place' ) || found.has( 'format' ) );
		const [ [ change ] ] = ( formats.length ? formats : types ).sort( ( [ a ], [ b ] ) => this.order.get( a )! - this.order.get( b )! );
		const old = withoutLines( versionOf( exact, 'reject', this.keepSecond ) );
		const removal = this.add( { type: 'remove', change, exact, content: isInline && old.length ? [ element( 'p', {}, old ) ] : old } );
		const insertion = this.add( { type: 'insert', change } );

		return [
			createAnchor( removal, 'both' ),
			createAnchor( insertion, 'start' ),
			...withoutLines( versionOf( exact, 'accept', this.keepSecond ) ),
			createAnchor( insertion, 'end' )
		];
	}

	private add( record: Omit<ChangeRecord, 'id'> ): string {
		const id = `${ this.records.size }`;

		this.records.set( id, { ...record, id } );
		this.asRead.set( id, { ...record, id, keepSecond: this.keepSecond, content: this.asRanges( record.content ?? [] ) } );

		return id;
	}

	private readsBackAs( encoded: ReadonlyArray<Node>, region: ReadonlyArray<Node> ): boolean {
		let isSound = true;

		const restored = restoreRemovals( this.asRanges( encoded ), this.asRead, () => {
			isSound = false;
		} );

		const read = markRanges( restored, this.records, this.order, this.times );
		const kinds = ( nodes: ReadonlyArray<Node> ): string =>
			`${ [ ...markTypesByChange( nodes ) ].map( ( [ id, types ] ) => id + kindOfMarks( types ) ).sort() }`;
		const accepted = outlineOf( versionOf( region, 'accept', this.keepSecond ) );

		return isSound && kinds( read ) === kinds( region ) && ownershipOf( read ) === ownershipOf( region ) &&
			outlineOf( withoutAnchors( encoded ) ) === accepted && outlineOf( versionOf( read, 'accept' ) ) === accepted &&
			outlineOf( versionOf( read, 'reject' ) ) === outlineOf( versionOf( region, 'reject', this.keepSecond ) );
	}

	/** Spells `changeid` and a note inside an element as ranges, as the reader does first. */
	private asRanges( nodes: ReadonlyArray<Node> ): Array<Node> {
		const isPoint = ( node: Node ): boolean => isAnchor( node ) && node.anchor === 'both' && this.records.get( node.record )!.type === 'note';

		return nodes.flatMap( ( node ): Node | Array<Node> => {
			if ( !isElement( node ) ) {
				return node;
			}

			const { changeid, ...attributes } = node.attributes;
			const ids = [
				...this.records.has( changeid ) ? [ changeid ] : [],
				...node.children.filter( isAnchor ).filter( isPoint ).map( anchor => anchor.record )
			];
			const plain = { ...node, attributes, children: this.asRanges( node.children.filter( child => !isPoint( child ) ) ) };

			return [ ...ids.map( id => createAnchor( id, 'start' ) ), plain, ...ids.map( id => createAnchor( id, 'end' ) ) ];
		} );
	}
}

function withoutLines( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.flatMap( node => isElement( node ) && node.name === LINE ? node.children : node );
}

function isRename( mark: Mark ): boolean {
	return mark.type === 'format' && mark.name !== undefined;
}

/** Whether a block had other containers, which no record can say. */
function movesBlock( node: Node ): boolean {
	return isElement( node ) && isBlock( node ) &&
		( node.marks.some( mark => mark.type === 'place' ) || roleOf( node ) === 'container' && node.children.some( movesBlock ) );
}

/** Formatting that came or went has no record, and no anchor may stand inside an object such as `<select>` or `<svg>`. */
function needsInlineStandIn( node: Node ): boolean {
	let needs = false;

	walk( isBlock( node ) ? [] : [ node ], part => {
		needs ||= part.marks.some( mark => mark.type === 'place' || isRename( mark ) ) ||
			isElement( part ) && !isFormatting( part ) && markTypesByChange( part.children ).size > 0;

		return isFormatting( part );
	} );

	return needs;
}
