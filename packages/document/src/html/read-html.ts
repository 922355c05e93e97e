import type { ChangeInit } from '../change.js';
import { hasMark, isContentMark, withMarks, type Mark } from '../marks.js';
import { parse } from '../markup/parse.js';
import { LINE, element, text, withChildren, withoutAttributes, type ElementNode, type Node } from '../nodes.js';
import { RedlineError, createLocator, type Problem } from '../problems.js';
import { TrackedDocument } from '../tracked-document.js';
import { NAMES, VERSION, isDetails, isMarkList, type Details, type SpelledMark } from './spelling.js';

const OUR_NAMES: ReadonlySet<string> = new Set( Object.values( NAMES ) );

/** What a document with no changes keeps beside its content, to be written back byte for byte. */
export class Verbatim {
	constructor( public readonly source: string, public readonly content: ReadonlyArray<Node> ) {}
}

export function readHtml( source: string ): TrackedDocument {
	const warnings: Array<Problem> = [];
	const parsed = parse( source, 'html', { warnings } );
	const reader = new HtmlReader( source );
	const content = reader.read( parsed, [] );
	const isPlain = content.length === parsed.length && content.every( ( node, index ) => node === parsed[ index ] );

	return new TrackedDocument( {
		format: 'html',
		syntax: 'html',
		content,
		changes: reader.changes(),
		warnings,
		envelope: isPlain ? new Verbatim( source, content ) : undefined
	} );
}

class HtmlReader {
	private readonly found = new Map<string, ChangeInit & Details>();

	constructor( private readonly source: string ) {}

	public changes(): Array<ChangeInit> {
		return [ ...this.found.values() ]
			.map( ( { order, ...change }, index ) => ( { change, order: order ?? index } ) )
			.sort( ( a, b ) => a.order - b.order )
			.map( ( { change } ) => change );
	}

	/** @param inherited The insertions and deletions around the nodes. Marks that repeat them are only for the eye. */
	public read( nodes: ReadonlyArray<Node>, inherited: ReadonlyArray<Mark> ): Array<Node> {
		const result: Array<Node> = [];

		for ( const node of nodes ) {
			for ( const part of node.type === 'element' ? this.readElement( node, inherited ) : [ node ] ) {
				result.push( part );
			}
		}

		return result;
	}

	private readElement( node: ElementNode, inherited: ReadonlyArray<Mark> ): Array<Node> {
		if ( !Object.keys( node.attributes ).some( name => OUR_NAMES.has( name ) ) ) {
			return [ withChildren( node, this.read( node.children, inherited ) ) ];
		}

		const { [ NAMES.version ]: version = `${ VERSION }`, [ NAMES.role ]: role, [ NAMES.key ]: key } = node.attributes;

		if ( version !== `${ VERSION }` ) {
			this.fail( 'unsupported-version', `The document is in version ${ version } of the html format; this release reads ${ VERSION }.`, node );
		}

		const isRun = NAMES.id in node.attributes;
		const marks = ( isRun ? [ this.spelledRun( node ) ] : this.json<Array<SpelledMark>>( node, NAMES.marks, isMarkList ) ?? [] )
			.map( spelled => this.declare( spelled ) )
			.filter( mark => !hasMark( inherited, mark ) );

		const children = this.read( node.children, [ ...inherited, ...marks.filter( isContentMark ) ] );

		if ( isRun || role === 'run' ) {
			return ( children.length || !marks.length ? children : [ text( '' ) ] ).map( child => withMarks( child, marks ) );
		}

		const plain = withoutAttributes( node, name => OUR_NAMES.has( name ) );

		return [ { ...role === 'line' ? element( LINE, plain.attributes ) : plain, children, marks, ...key !== undefined && { key } } ];
	}

	private spelledRun( node: ElementNode ): SpelledMark {
		if ( node.name !== 'ins' && node.name !== 'del' ) {
			this.fail( 'malformed-mark', `${ NAMES.id } stands on <${ node.name }>, but belongs on <ins> or <del>.`, node );
		}

		return {
			type: node.name === 'ins' ? 'insert' : 'delete',
			id: node.attributes[ NAMES.id ],
			author: node.attributes[ NAMES.author ],
			time: node.attributes[ NAMES.time ] ?? node.attributes.datetime,
			details: this.json<Details>( node, NAMES.details, isDetails )
		};
	}

	private declare( { id, author, time, details, ...mark }: SpelledMark ): Mark {
		const known = this.found.get( id );

		this.found.set( id, { ...details, ...known, id, author: known?.author ?? author, time: known?.time ?? time } );

		return { ...mark, change: id } as Mark;
	}

	private json<T>( node: ElementNode, name: string, isValid: ( value: unknown ) => boolean ): T | undefined {
		if ( !( name in node.attributes ) ) {
			return undefined;
		}

		try {
			const value: unknown = JSON.parse( node.attributes[ name ] );

			if ( isValid( value ) ) {
				return value as T;
			}
		} catch {
			// Reported below, with the place.
		}

		this.fail( 'malformed-mark', `The ${ name } attribute of <${ node.name }> is damaged.`, node );
	}

	private fail( code: string, message: string, node: ElementNode ): never {
		throw new RedlineError( code, message, createLocator( this.source )( node.source?.offset ) );
	}
}
