import { kindOfMarks, type Change } from '../change.js';
import { isBlock, isFormatting, roleOf } from '../html-structure.js';
import { layOut } from '../layout/lay-out.js';
import { orderOf } from '../layout/timeline.js';
import { hasMark, isContentMark, markTypesByChange, mergeMarks, sortMarks, type Mark } from '../marks.js';
import { serialize } from '../markup/serialize.js';
import { nameSet } from '../markup/syntax.js';
import { LINE, NO_MARKS, element, isBlank, withChildren, type Attributes, type ElementNode, type Node } from '../nodes.js';
import type { TrackedDocument } from '../tracked-document.js';
import { Verbatim } from './read-html.js';
import { NAMES, VERSION, type Details, type SpelledMark } from './spelling.js';

/** Elements in which `<ins>` and `<del>` are invalid, or would be read as text. */
const TAKES_NO_RUNS = nameSet( `html head ul ol dl menu table thead tbody tfoot tr colgroup select optgroup datalist picture
	script style title textarea option svg math` );

export function writeHtml( document: TrackedDocument ): string {
	if ( document.envelope instanceof Verbatim && document.envelope.content === document.content ) {
		return document.envelope.source;
	}

	if ( !document.changes.length ) {
		return serialize( document.content, 'html' );
	}

	const content = withoutBlankMarks( sortMarks( layOut( document ).content, orderOf( document.changes ) ), false );

	return serialize( new HtmlWriter( document.changes, content ).write( content, [], true ), 'html' );
}

/** White space between blocks shows in no version, and in a list or table no element may stand around it. */
function withoutBlankMarks( nodes: ReadonlyArray<Node>, takesNoRuns: boolean ): Array<Node> {
	const result: Array<Node> = [];

	for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
		const node = nodes[ start ];

		if ( !isBlank( node ) ) {
			result.push( node.type === 'element' ? withChildren( node, withoutBlankMarks( node.children, TAKES_NO_RUNS.has( node.name ) ) ) : node );
			continue;
		}

		while ( end < nodes.length && isBlank( nodes[ end ] ) ) {
			end++;
		}

		const neighbours = [ nodes[ start - 1 ], nodes[ end ] ].filter( neighbour => neighbour );
		const isBetweenBlocks = neighbours.length > 0 && neighbours.every( isBlock );

		for ( const blank of nodes.slice( start, end ) ) {
			const isIdle = takesNoRuns || isBetweenBlocks && blank.type === 'text';

			result.push( isIdle ? { ...blank, marks: NO_MARKS } : blank );
		}
	}

	return result;
}

class HtmlWriter {
	private readonly changes: Map<string, Change>;

	/** What has yet to be said of each change. */
	private readonly details = new Map<string, Details>();
	private hasVersion = false;

	constructor( changes: ReadonlyArray<Change>, content: ReadonlyArray<Node> ) {
		const marked = markTypesByChange( content );
		const written = changes.filter( change => marked.has( change.id ) );
		const isInOrder = [ ...marked.keys() ].every( ( id, index ) => written[ index ].id === id );

		this.changes = new Map( written.map( change => [ change.id, change ] ) );

		written.forEach( ( { id, kind, authorId, description, dependsOn, waitsFor, irreversible, keepsSecond, keepsSpaces, data }, order ) => {
			const pending = ( ids?: ReadonlyArray<string> ): Array<string> | undefined =>
				ids?.some( other => marked.has( other ) ) ? ids.filter( other => marked.has( other ) ) : undefined;

			const details: Details = {
				kind: kind === kindOfMarks( marked.get( id )! ) ? undefined : kind,
				order: isInOrder ? undefined : order,
				authorId,
				description,
				dependsOn: pending( dependsOn ),
				waitsFor: pending( waitsFor ),
				irreversible,
				keepsSecond,
				keepsSpaces,
				data
			};

			if ( Object.values( details ).some( value => value !== undefined ) ) {
				this.details.set( id, details );
			}
		} );
	}

	/**
	 * @param shown Insertions and deletions of the blocks around the nodes. They are repeated on the text, so that it
	 * reads as inserted or deleted with no script or style sheet.
	 */
	public write( nodes: ReadonlyArray<Node>, shown: ReadonlyArray<Mark>, takesRuns: boolean ): Array<Node> {
		const result: Array<Node> = [];

		for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
			const node = nodes[ start ];

			if ( node.type === 'element' && ( isBlock( node ) || !takesRuns ) ) {
				const inside = mergeMarks( shown, node.marks.filter( isContentMark ) );

				result.push( this.writeElement( node, node.marks.filter( mark => !hasMark( shown, mark ) ), inside, takesRuns ) );
				continue;
			}

			while ( end < nodes.length && !isBlock( nodes[ end ] ) && ( takesRuns || nodes[ end ].type !== 'element' ) ) {
				end++;
			}

			const run = nodes.slice( start, end );
			const isIdle = !takesRuns || run.every( isBlank ) && run.length < nodes.length;

			for ( const part of this.writeRuns( run, isIdle ? [] : shown, shown ) ) {
				result.push( part );
			}
		}

		return result;
	}

	/** Wraps neighbours that share their first mark in one `<ins>` or `<del>`, then does the same for the marks left. */
	private writeRuns( nodes: ReadonlyArray<Node>, toShow: ReadonlyArray<Mark>, done: ReadonlyArray<Mark> ): Array<Node> {
		if ( toShow.length ) {
			return [ element( ...this.runTag( toShow[ 0 ] ), this.writeRuns( nodes, toShow.slice( 1 ), done ) ) ];
		}

		const next = ( node: Node ): Mark | undefined => node.marks.find( mark => isContentMark( mark ) && !hasMark( done, mark ) );
		const result: Array<Node> = [];

		for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
			const mark = next( nodes[ start ] );

			if ( !mark ) {
				result.push( this.writeInline( nodes[ start ], done ) );
				continue;
			}

			while ( end < nodes.length && hasMark( [ next( nodes[ end ] ) ].filter( other => !!other ), mark ) ) {
				end++;
			}

			result.push( ...this.writeRuns( nodes.slice( start, end ), [ mark ], [ ...done, mark ] ) );
		}

		return result;
	}

	private writeInline( node: Node, done: ReadonlyArray<Mark> ): Node {
		const marks = node.marks.filter( mark => !isContentMark( mark ) );

		if ( node.type === 'element' ) {
			const attributes = this.elementAttributes( node, marks );

			return { ...node, attributes, children: isFormatting( node ) ?
					this.writeRuns( node.children, [], done ) :
					this.write( node.children, [], !TAKES_NO_RUNS.has( node.name ) ) };
		}

		return marks.length ? element( 'span', { [ NAMES.role ]: 'run', ...this.markAttributes( marks ) }, [ node ] ) : node;
	}

	private writeElement( node: ElementNode, marks: ReadonlyArray<Mark>, shown: ReadonlyArray<Mark>, inHtml: boolean ): Node {
		const attributes = this.elementAttributes( node, marks );
		const takesRuns = !TAKES_NO_RUNS.has( node.name ) && ( inHtml || roleOf( node ) !== 'inline' );
		const children = this.write( node.children, shown, takesRuns );

		if ( node.name === LINE ) {
			return element( 'span', { [ NAMES.role ]: 'line', ...attributes }, children );
		}

		return { ...node, attributes, children };
	}

	private elementAttributes( node: ElementNode, marks: ReadonlyArray<Mark> ): Attributes {
		if ( !marks.length && node.key === undefined ) {
			return node.attributes;
		}

		return { ...node.attributes, ...node.key !== undefined && { [ NAMES.key ]: node.key }, ...this.markAttributes( marks ) };
	}

	private markAttributes( marks: ReadonlyArray<Mark> ): Attributes {
		return marks.length ? { [ NAMES.marks ]: JSON.stringify( marks.map( mark => this.spell( mark ) ) ), ...this.version() } : {};
	}

	private runTag( mark: Mark ): [string, Attributes] {
		const { id, author, time, details } = this.spell( mark );

		// HTML allows a time of day only with a zone.
		const isValid = !time || /^[^T]*$|T.*[Z+-]/.test( time );

		return [ mark.type === 'insert' ? 'ins' : 'del', {
			[ NAMES.id ]: id,
			...author && { [ NAMES.author ]: author },
			...time && ( isValid ? { datetime: time } : { datetime: time.slice( 0, time.indexOf( 'T' ) ), [ NAMES.time ]: time } ),
			...details && { [ NAMES.details ]: JSON.stringify( details ) },
			...this.version()
		} ];
	}

	private spell( { type, change: id, ...rest }: Mark ): SpelledMark {
		const { author, time } = this.changes.get( id )!;
		const details = this.details.get( id );

		this.details.delete( id );

		return { type, id, author, time, ...rest, details };
	}

	private version(): Attributes {
		const isFirst = !this.hasVersion;

		this.hasVersion = true;

		return isFirst ? { [ NAMES.version ]: `${ VERSION }` } : {};
	}
}
