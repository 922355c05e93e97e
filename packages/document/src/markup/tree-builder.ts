import { currentLimits, limitError } from '../limits.js';
import { NO_MARKS, type ElementNode, type Node, type SourceTag } from '../nodes.js';
import { RedlineError, createLocator } from '../problems.js';

/** A start tag. Its end tag is filled in when the element ends. */
export type StartTag = { -readonly [ Key in keyof SourceTag ]: SourceTag[ Key ] };

export interface OpenElement {
	readonly tag: StartTag;

	/** Where its children begin in `TreeBuilder#nodes`. */
	start: number;
}

/** Nests tags into a tree. The subclasses say which elements a tag ends. */
export abstract class TreeBuilder {
	/** The roots and the children of all open elements, in a row. Each element gets an array of the right size when it ends. */
	protected readonly nodes: Array<Node> = [];
	protected readonly stack: Array<OpenElement> = [];
	private readonly maxDepth = currentLimits().depth;

	constructor( protected readonly source: string ) {}

	public abstract startTag( tag: StartTag, isSelfClosed: boolean ): void;
	public abstract endTag( name: string, spelling: string, offset: number ): void;
	public abstract finish(): Array<Node>;

	public addText( value: string, raw: string ): void {
		const last = this.isEmpty() ? undefined : this.nodes[ this.nodes.length - 1 ];

		if ( last?.type === 'text' ) {
			this.nodes[ this.nodes.length - 1 ] = { type: 'text', value: last.value + value, raw: last.raw + raw, marks: NO_MARKS };
		} else {
			this.nodes.push( { type: 'text', value, raw, marks: NO_MARKS } );
		}
	}

	public add( node: Node ): void {
		this.nodes.push( node );
	}

	/** Whether the innermost open element has no children yet. */
	protected isEmpty(): boolean {
		return this.nodes.length === ( this.stack.at( -1 )?.start ?? 0 );
	}

	protected open( tag: StartTag ): void {
		if ( this.stack.length >= this.maxDepth ) {
			throw limitError( 'depth', this.maxDepth, createLocator( this.source )( tag.offset ) );
		}

		this.stack.push( { tag, start: this.nodes.length } );
	}

	protected close( spelling: string ): void {
		const { tag, start } = this.stack.pop()!;

		tag.close = spelling;
		this.nodes.push( toElement( tag, this.nodes.splice( start ) ) );
	}
}

export function toElement( source: SourceTag, children: ReadonlyArray<Node> ): ElementNode {
	return { type: 'element', name: source.name, attributes: source.attributes, children, marks: NO_MARKS, source };
}

/** In XML, each element has an end tag of its own. */
export class XmlTreeBuilder extends TreeBuilder {
	public startTag( tag: StartTag, isSelfClosed: boolean ): void {
		this.open( tag );

		if ( isSelfClosed ) {
			this.close( '' );
		}
	}

	public endTag( name: string, spelling: string, offset: number ): void {
		if ( this.stack.at( -1 )?.tag.name !== name ) {
			throw this.stack.some( ( { tag } ) => tag.name === name ) ? this.notClosed() : this.unexpected( offset, offset + spelling.length );
		}

		this.close( spelling );
	}

	public finish(): Array<Node> {
		if ( this.stack.length ) {
			throw this.notClosed();
		}

		return this.nodes;
	}

	public unexpected( start: number, end: number ): RedlineError {
		return this.malformed( `Unexpected markup "${ this.source.slice( start, Math.min( end, start + 40 ) ) }".`, start );
	}

	private notClosed(): RedlineError {
		const { name, offset } = this.stack.at( -1 )!.tag;

		return this.malformed( `The element <${ name }> is not closed.`, offset );
	}

	private malformed( message: string, offset: number ): RedlineError {
		return new RedlineError( 'malformed-xml', message, createLocator( this.source )( offset ) );
	}
}
