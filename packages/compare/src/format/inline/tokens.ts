import { flattenInline, isBlank, text, type ElementNode, type Leaf, type Node } from '@ckeditor5-redline/document';
import type { Signatures } from '../signatures.js';
import { splitWords } from './words.js';

/** Stands between the blocks of a split or a join. */
export const BREAK: Node = text( '' );

/** What takes the place of an object or a break in the text. Parsed text never holds it. */
const OBJECT = '\0';

const SPACE_ID = -1;

/** A leaf, and where it ends in the text. */
export interface Run extends Leaf {
	readonly end: number;
}

/** The inline content of one or more blocks, cut into words, signs, spaces and objects. A word may span several runs. */
export class Tokens {
	public readonly runs: Array<Run> = [];
	public text = '';

	/** Equal for equal tokens. Those of white space are negative. */
	public readonly ids: Array<number> = [];

	/** Where each token starts in the text, and then where the last one ends. */
	public readonly offsets: Array<number> = [];

	/** @param vocabulary Numbers the words. The two versions share it. */
	constructor(
		blocks: ReadonlyArray<ReadonlyArray<Node>>,
		private readonly isLiteral: boolean,
		private readonly vocabulary: Map<string, number>,
		private readonly signatures: Signatures
	) {
		blocks.forEach( ( nodes, index ) => {
			for ( const { node, path } of index ? [ { node: BREAK, path: [] }, ...flattenInline( nodes ) ] : flattenInline( nodes ) ) {
				this.text += node.type === 'text' && node !== BREAK ? node.value : OBJECT;
				this.runs.push( { node, path, end: this.text.length } );
			}
		} );

		this.cut();
	}

	public runAt( index: number ): Run {
		return this.runs[ this.runIndexOf( index ) ];
	}

	/** The run in which a token starts. */
	public runIndexOf( index: number ): number {
		let low = 0;

		for ( let high = this.runs.length; low < high; ) {
			const middle = ( low + high ) >> 1;

			if ( this.runs[ middle ].end <= this.offsets[ index ] ) {
				low = middle + 1;
			} else {
				high = middle;
			}
		}

		return low;
	}

	public slice( start: number, end: number ): string {
		return this.text.slice( this.offsets[ start ], this.offsets[ end ] );
	}

	public isSpace( index: number ): boolean {
		return this.ids[ index ] < 0;
	}

	/** Whether the token is white space that does not render, and that no element would be missed without. */
	public isIdle( index: number ): boolean {
		if ( this.isLiteral || !this.isSpace( index ) || this.runAt( index ).path.at( -1 )?.children.every( isBlank ) ) {
			return false;
		}

		const isEdge = ( at: number ): boolean => at < 0 || at >= this.ids.length ||
			this.runAt( at ).node === BREAK || ( this.runAt( at ).node as ElementNode ).name === 'br';

		return isEdge( index - 1 ) || this.isSpace( index - 1 ) || isEdge( index + 1 ) || this.isSpace( index + 1 ) && isEdge( index + 2 );
	}

	private cut(): void {
		const { text: value, runs } = this;
		let run = 0;
		let start = 0;

		const add = ( id: number, length: number ): void => {
			this.ids.push( id );
			this.offsets.push( start );
			start += length;

			while ( run < runs.length && runs[ run ].end <= start ) {
				run++;
			}
		};

		while ( start < value.length ) {
			let end = start + 1;

			if ( value[ start ] === OBJECT ) {
				add( this.idOf( this.describe( runs[ run ].node ) ), 1 );
			} else if ( isSpace( value.charCodeAt( start ) ) ) {
				while ( end < runs[ run ].end && isSpace( value.charCodeAt( end ) ) && !( this.isLiteral && value[ end - 1 ] === '\n' ) ) {
					end++;
				}

				add( this.isLiteral ? SPACE_ID - this.idOf( value.slice( start, end ) ) : SPACE_ID, end - start );
			} else {
				let isPlain = true;

				for ( end = start; end < value.length; end++ ) {
					const code = value.charCodeAt( end );

					if ( !code || isSpace( code ) ) {
						break;
					}

					isPlain &&= ( code | 0x20 ) >= 0x61 && ( code | 0x20 ) <= 0x7A || code >= 0x30 && code <= 0x39;
				}

				if ( isPlain ) {
					add( this.idOf( value.slice( start, end ) ), end - start );
				} else {
					splitWords( value.slice( start, end ) ).forEach( word => add( this.idOf( word ), word.length ) );
				}
			}
		}

		this.offsets.push( start );
	}

	/** An object stays the same one when its attributes change, except for the one that says what it shows. */
	private describe( node: Node ): string {
		if ( node.type !== 'element' ) {
			return node.type === 'text' ? OBJECT : OBJECT + node.raw;
		}

		return [ '', node.name, node.attributes.src, this.signatures.ofContent( node, this.isLiteral ) ].join( OBJECT );
	}

	private idOf( word: string ): number {
		let id = this.vocabulary.get( word );

		if ( id === undefined ) {
			this.vocabulary.set( word, id = this.vocabulary.size );
		}

		return id;
	}
}

function isSpace( code: number ): boolean {
	return code <= 0x20 && ( code === 0x20 || code === 0x0A || code === 0x09 || code === 0x0D || code === 0x0C );
}
