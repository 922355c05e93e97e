import {
	LINE, NO_MARKS, RAW_TEXT_ELEMENTS, dissolveLines, element, escapeText, findElement, groupLines, hasMark, isBlank, isBlock,
	isContentMark, isElement, isFormatting, layOut, mergeMarks, nameSet, roleOf, serialize,
	type Change, type ElementNode, type Mark, type Node, type Tag, type TrackedDocument, type WriteOptions
} from '@ckeditor5-redline/document';
import { followChain } from './chain.js';
import { asList, describeFormat } from './describe-format.js';
import { mergesLists } from './merged-lists.js';
import { DATA, XDIFF, isEmptySpan, typeOfMark } from './names.js';
import { RICH_TEXT_ENVELOPE, serializeRichText, withRichTextTags } from './rich-text.js';
import { changesOfWhole } from './whole-content.js';

const SPAN = 'xdiff:span';

/** Blocks in which a span would be text, or would not be shown. */
const TAKES_NO_SPANS = nameSet( 'head title colgroup col base link meta' );

/** Blocks that have no line of their own, even when they are empty. */
const HAS_NO_LINE = nameSet( 'html body table thead tbody tfoot tr ul ol dl hr' );

export function writeXdiff( document: TrackedDocument, { onWarning }: WriteOptions = {} ): string {
	const isRichText = document.envelope === RICH_TEXT_ENVELOPE;
	const laidOut = layOut( document );
	const { content } = laidOut;
	const writer = new SpanWriter( document.changes );
	const nodes = writer.writeBlocks( isRichText ? withRichTextTags( content ) : content, [], [] );
	const written = writer.finish();
	const declaration = { 'xmlns:xdiff': XDIFF };

	for ( const { id, irreversible } of document.changes ) {
		if ( !written.has( id ) ) {
			onWarning?.( { code: 'change-not-shown', id, message: `The change "${ id }" concerns nothing that xdiff can mark.` } );
		} else if ( writer.sentences.has( id ) && !irreversible ) {
			onWarning?.( { code: 'cannot-reject', id, message: `xdiff only describes the format change "${ id }", so it can no longer be undone.` } );
		}
	}

	if ( mergesLists( laidOut ) ) {
		onWarning?.( { code: 'details-not-written', message: 'xdiff cannot keep two alike lists apart once the changes between them are decided.' } );
	}

	if ( isRichText ) {
		return serializeRichText( nodes, written.size ? declaration : {} );
	}

	return serialize( nodes.map( node => isElement( node ) && findElement( [ node ], usesPrefix ) ?
			{ ...node, attributes: { ...declaration, ...node.attributes } } :
		node ), 'html' );
}

function usesPrefix( { name, attributes }: ElementNode ): boolean {
	return name === SPAN || Object.keys( attributes ).some( attribute => attribute.startsWith( 'xdiff:' ) );
}

class SpanWriter {
	/** What each format change altered. */
	public readonly sentences = new Map<string, Set<string>>();

	private readonly changes: ReadonlyMap<string, Change>;

	/** The attributes of each change's spans, which `finish()` completes. */
	private readonly spans = new Map<string, Array<Record<string, string>>>();

	constructor( changes: ReadonlyArray<Change> ) {
		this.changes = new Map( changes.map( change => [ change.id, change ] ) );
	}

	/** @param shown The marks of the blocks around. xdiff shows them on the text. */
	public writeBlocks( nodes: ReadonlyArray<Node>, shown: ReadonlyArray<Mark>, path: ReadonlyArray<Tag> ): ReadonlyArray<Node> {
		return dissolveLines( groupLines( nodes ).map( node => isElement( node ) ? this.writeBlock( node, shown, path ) : node ) );
	}

	/** Names and links the spans. Gives the ids of the changes that have any. */
	public finish(): Set<string> {
		const inDocumentOrder = [ ...this.spans.keys() ].map( id => this.changes.get( id )! );
		const order = followChain( inDocumentOrder ) ?? inDocumentOrder;

		order.forEach( ( { id, kind, author, time, description, keepsSecond, data }, index ) => {
			const sentences = [ ...this.sentences.get( id ) ?? [] ];
			const lines = description?.split( '\n' ).map( line => escapeText( line, 'html' ) ) ?? [];

			this.spans.get( id )!.forEach( ( attributes, part ) => {
				const fields = {
					[ part ? 'changeid' : 'id' ]: id,
					changes: data?.[ DATA.changes ] ?? asList( sentences.length ? sentences : lines ),
					previous: order[ index - 1 ]?.id,
					next: order[ index + 1 ]?.id,
					...!part && { author, time, kind: kind === 'move' ? kind : undefined, keeps: keepsSecond ? 'second' : undefined }
				};

				for ( const [ name, value ] of Object.entries( fields ).filter( entry => entry[ 1 ] ) ) {
					attributes[ `xdiff:${ name }` ] = value!;
				}
			} );
		} );

		return new Set( this.spans.keys() );
	}

	private writeBlock( block: ElementNode, around: ReadonlyArray<Mark>, path: ReadonlyArray<Tag> ): Node {
		const shown = this.withOwnMarks( around, block, path );
		const own = block.marks.filter( mark => isContentMark( mark ) && !hasMark( around, mark ) );

		// Spans cannot say whether the block itself came or went, or only its text.
		const stated = block.name === LINE ? [] : own.map( mark => [ mark.type === 'insert' ? 'xdiff:added' : 'xdiff:removed', mark.change ] );
		const attributes = stated.length ? { ...block.attributes, ...Object.fromEntries( stated ) } : block.attributes;
		const plain = { ...block, attributes, marks: NO_MARKS };

		if ( block.name === 'hr' ) {
			return this.wrap( [ { ...block, marks: NO_MARKS } ], shown )[ 0 ];
		}

		if ( TAKES_NO_SPANS.has( block.name ) || RAW_TEXT_ELEMENTS.has( block.name ) ) {
			return { ...plain, children: withoutDeleted( block.children ) };
		}

		if ( roleOf( block ) === 'text' || !block.children.some( isBlock ) && !HAS_NO_LINE.has( block.name ) ) {
			return { ...plain, children: this.writeLine( block, shown ) };
		}

		return { ...plain, children: this.writeBlocks( block.children, shown, roleOf( block ) === 'container' ? [ ...path, block ] : [] ) };
	}

	private writeLine( line: ElementNode, shown: ReadonlyArray<Mark> ): Array<Node> {
		const stays = !shown.some( isContentMark ) && ( [ 'insert', 'delete' ] as const ).some( type => changesOfWhole( line, type )?.size );
		const scope = stays ? 'text' : undefined;
		const breaks = line.marks.filter( mark => this.isEmptySpan( mark, line ) );
		const isEmpty = line.children.every( node => isBlank( node ) && !node.marks.length );
		const unseen = isEmpty ? shown.filter( mark => !breaks.some( end => end.change === mark.change ) ) : [];

		return [
			...isEmpty ? line.children : this.writeInline( line.children, shown, [], scope ),
			...unseen.flatMap( mark => this.wrap( [], [ mark ], isContentMark( mark ) && line.name !== LINE ? 'block' : undefined ) ),
			...breaks.flatMap( mark => this.wrap( [], [ mark ], mark.type === 'note' ? 'note' : scope ) )
		];
	}

	/** Spans are innermost, as the server writes them. Neighbours with the same marks share one. */
	private writeInline( nodes: ReadonlyArray<Node>, around: ReadonlyArray<Mark>, path: ReadonlyArray<Tag>, scope?: string ): Array<Node> {
		const runs: Array<{ nodes: Array<Node>; marks: ReadonlyArray<Mark>; isOpen?: boolean }> = [];

		for ( const node of nodes.filter( other => other.type !== 'text' || other.value ) ) {
			const marks = this.withOwnMarks( around, node, path );
			const last = runs.at( -1 );

			if ( isFormatting( node ) && node.children.length ) {
				runs.push( { nodes: [ node ], marks, isOpen: true } );
			} else if ( last && !last.isOpen && last.marks.length === marks.length && marks.every( mark => hasMark( last.marks, mark ) ) ) {
				last.nodes.push( this.writeLeaf( node, marks ) );
			} else {
				runs.push( { nodes: [ this.writeLeaf( node, marks ) ], marks } );
			}
		}

		return runs.flatMap( ( { nodes: run, marks, isOpen } ) => {
			const parent = run[ 0 ] as ElementNode;

			if ( isOpen ) {
				return { ...parent, children: this.writeInline( parent.children, marks, [ ...path, parent ], scope ) };
			}

			// A span with only a comment in it would read as a break.
			return run.every( node => node.type === 'comment' ) ? run : this.wrap( run, marks, scope );
		} );
	}

	private writeLeaf( node: Node, marks: ReadonlyArray<Mark> ): Node {
		if ( !isElement( node ) ) {
			return node;
		}

		if ( node.name === 'img' && marks.length ) {
			const mark = marks.findLast( isContentMark ) ?? marks[ 0 ];
			const type = typeOfMark( mark, this.changes.get( mark.change )! );

			return { ...node, attributes: { ...node.attributes, 'xdiff:changetype': `diff-${ type }-image` } };
		}

		const isLiteral = RAW_TEXT_ELEMENTS.has( node.name ) || node.name === 'textarea';

		return { ...node, children: isLiteral ? withoutDeleted( node.children ) : this.writeInline( node.children, [], [] ) };
	}

	/** The marks to show on a node's text. All that is no insertion, deletion or break becomes one note for each change. */
	private withOwnMarks( around: ReadonlyArray<Mark>, node: Node, path: ReadonlyArray<Tag> ): ReadonlyArray<Mark> {
		return node.marks.filter( mark => !this.isEmptySpan( mark, node ) ).reduce( ( marks, mark ) => {
			if ( mark.type === 'format' || mark.type === 'place' ) {
				const sentences = this.sentences.get( mark.change ) ?? new Set();

				describeFormat( mark, node, path ).forEach( sentence => sentences.add( sentence ) );
				this.sentences.set( mark.change, sentences );
			}

			return mergeMarks( marks, [ isContentMark( mark ) ? mark : { type: 'note', change: mark.change } ] );
		}, around );
	}

	private isEmptySpan( mark: Mark, node: Node ): boolean {
		return isBlock( node ) && isEmptySpan( mark, this.changes.get( mark.change )! );
	}

	/** @param marks Outermost first. */
	private wrap( nodes: Array<Node>, marks: ReadonlyArray<Mark>, scope?: string ): Array<Node> {
		if ( !marks.length ) {
			return nodes;
		}

		const [ mark, ...inner ] = marks;
		const spans = this.spans.get( mark.change ) ?? [];
		const attributes = {
			'xdiff:class': `diff-html-${ typeOfMark( mark, this.changes.get( mark.change )!, scope === 'note' ) }`,
			...scope && { 'xdiff:scope': scope }
		};

		spans.push( attributes );
		this.spans.set( mark.change, spans );

		return [ element( SPAN, attributes, this.wrap( nodes, inner, scope ) ) ];
	}
}

/** Where no span can stand, deleted text must not come alive. */
function withoutDeleted( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.filter( node => !node.marks.some( mark => mark.type === 'delete' ) )
		.map( node => isElement( node ) ? { ...node, children: withoutDeleted( node.children ) } : node );
}
