import type { Node } from '../nodes.js';
import { BLOCKS, FOREIGN_ROOTS, HEADINGS, HTML_HOSTS, IMPLIED_ENDS, REOPENED, SCOPES, TABLE_PARTS, type ImpliedEnd } from './html-nesting.js';
import { HTML_INLINE, RAW_TEXT_ELEMENTS, SKIPS_LINE_FEED, VOID_ELEMENTS } from './syntax.js';
import { TreeBuilder, toElement, type StartTag } from './tree-builder.js';

/** Mending repeats formatting tags, so it is bounded, as in a browser: to this many tags for a block, and blocks for an end tag. */
const MAX_REPEATS = 8;

/**
 * Supplies the end tags that HTML lets a writer leave out, and mends overlapping tags, much as a browser does. It never moves
 * content: what stands in a table outside its cells stays there.
 */
export class HtmlTreeBuilder extends TreeBuilder {
	/** Formatting that another tag has ended. It goes on around the next text. There is a list for each open scope. */
	private readonly cutShort: Array<Array<StartTag>> = [ [] ];

	/** For each open element that switches between HTML and SVG or MathML: whether it holds the latter. */
	private readonly foreign: Array<boolean> = [];

	constructor( source: string, private readonly emptyElements?: ReadonlySet<string> ) {
		super( source );
	}

	public get isInForeignContent(): boolean {
		return !!this.foreign.at( -1 );
	}

	public get isInRawText(): boolean {
		return RAW_TEXT_ELEMENTS.has( this.stack.at( -1 )?.tag.name ?? '' );
	}

	public startTag( tag: StartTag, isSelfClosed: boolean ): void {
		if ( tag.name === 'image' && !this.isInForeignContent ) {
			tag.name = 'img';
		}

		for ( const end of IMPLIED_ENDS.get( tag.name ) ?? [] ) {
			this.closeFrom( this.reach( end ) );
		}

		if ( tag.name === 'a' ) {
			this.forget( 'a' );
		}

		if ( HTML_INLINE.has( tag.name ) ) {
			this.reopen();
		}

		this.open( tag );

		if ( isSelfClosed || this.isVoid( tag.name ) ) {
			this.close( '' );
		}
	}

	public endTag( name: string, spelling: string, offset: number ): void {
		if ( REOPENED.has( name ) && this.forget( name ) ) {
			return;
		}

		const index = this.findInScope( name );

		if ( index < 0 ) {
			// A browser makes an empty element of these two, and ignores other stray end tags.
			if ( name === 'p' || name === 'br' ) {
				this.startTag( { name, attributes: {}, open: '', close: '', offset }, true );
			}
		} else if ( REOPENED.has( name ) && this.holdsOpenBlocks( index ) ) {
			this.endAcrossBlocks( index );
		} else {
			this.closeFrom( index + 1 );
			this.close( spelling );
		}
	}

	public override addText( value: string, raw: string ): void {
		const parent = this.stack.at( -1 )?.tag;
		const lineFeed = parent && SKIPS_LINE_FEED.has( parent.name ) && this.isEmpty() && /^(?:\r\n?|\n)/.exec( raw )?.[ 0 ];

		// A browser skips it, so it is part of the tag's spelling.
		if ( lineFeed ) {
			parent.open += lineFeed;
			[ value, raw ] = [ value.slice( lineFeed.length ), raw.slice( lineFeed.length ) ];
		}

		if ( this.cutShort.at( -1 )!.length && /[^ \t\r\n\f]/.test( value ) && !this.isInRawText && parent?.name !== 'textarea' ) {
			this.reopen();
		}

		if ( raw ) {
			super.addText( value, raw );
		}
	}

	public finish(): Array<Node> {
		this.closeFrom( 0 );

		return this.nodes;
	}

	protected override open( tag: StartTag ): void {
		super.open( tag );

		if ( SCOPES.has( tag.name ) ) {
			this.cutShort.push( [] );
		} else if ( FOREIGN_ROOTS.has( tag.name ) || HTML_HOSTS.has( tag.name ) ) {
			this.foreign.push( FOREIGN_ROOTS.has( tag.name ) );
		}
	}

	protected override close( spelling: string ): void {
		const { name } = this.stack.at( -1 )!.tag;

		super.close( spelling );

		if ( SCOPES.has( name ) ) {
			this.cutShort.pop();
		} else if ( FOREIGN_ROOTS.has( name ) || HTML_HOSTS.has( name ) ) {
			this.foreign.pop();
		}
	}

	private isVoid( name: string ): boolean {
		return VOID_ELEMENTS.has( name ) || !!this.emptyElements?.has( name );
	}

	/** The index of the element that a start tag ends, or the stack's length. */
	private reach( { targets, passes }: ImpliedEnd ): number {
		let found = this.stack.length;

		for ( let index = found - 1; index >= 0 && passes( this.stack[ index ].tag.name ); index-- ) {
			found = targets.has( this.stack[ index ].tag.name ) ? index : found;
		}

		return found;
	}

	/** The index of the element that an end tag ends, or -1. */
	private findInScope( name: string ): number {
		for ( let index = this.stack.length - 1; index >= 0; index-- ) {
			const open = this.stack[ index ].tag.name;

			if ( open === name || HEADINGS.has( open ) && HEADINGS.has( name ) ) {
				return index;
			}

			if ( TABLE_PARTS.has( name ) ? open === 'table' : SCOPES.has( open ) || name === 'li' && ( open === 'ul' || open === 'ol' ) ) {
				break;
			}
		}

		return -1;
	}

	/** Ends elements that have no end tag. */
	private closeFrom( index: number ): void {
		while ( this.stack.length > index ) {
			const { tag } = this.stack.at( -1 )!;
			const cutShort = this.cutShort.at( -1 )!;

			// With no end tag, `<a href=x/>` would pass for an empty element.
			this.close( tag.open.endsWith( '/>' ) ? `</${ tag.name }>` : '' );

			if ( REOPENED.has( tag.name ) && cutShort.length < MAX_REPEATS && !cutShort.some( other => other.open === tag.open ) ) {
				cutShort.unshift( tag );
			}
		}
	}

	private reopen(): void {
		const cutShort = this.cutShort.at( -1 )!;

		if ( cutShort.length ) {
			cutShort.splice( 0 ).forEach( tag => this.open( { ...tag } ) );
		}
	}

	/** Whether formatting of that name was waiting to be opened again. It no longer is. */
	private forget( name: string ): boolean {
		const cutShort = this.cutShort.at( -1 )!;
		const index = cutShort.findLastIndex( tag => tag.name === name );

		return index >= 0 && !!cutShort.splice( index, 1 );
	}

	private holdsOpenBlocks( index: number ): boolean {
		const levels = this.stack.length - 1 - index;

		return levels > 0 && levels <= MAX_REPEATS && this.stack.slice( index ).some( ( { tag } ) => BLOCKS.has( tag.name ) );
	}

	/** Ends formatting inside a block that began after it, as in `<b>a<p>b</b>c</p>`. The block stays open, and gets its share. */
	private endAcrossBlocks( index: number ): void {
		const levels = this.stack.slice( index );
		const shares = levels.map( ( { start }, level ) => this.nodes.slice( start, levels[ level + 1 ]?.start ) );
		const [ { tag, start } ] = this.stack.splice( index, 1 );

		this.nodes.length = start;

		levels.forEach( ( open, level ) => {
			open.start = this.nodes.length;

			if ( shares[ level ].length ) {
				this.nodes.push( toElement( { ...tag, close: `</${ tag.name }>` }, shares[ level ] ) );
			}
		} );
	}
}
