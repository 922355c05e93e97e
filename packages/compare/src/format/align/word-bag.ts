import { isBlock, type Node } from '@ckeditor5-redline/document';
import { hashRun } from './subsequence.js';

/** A word's lowest bits are its weight: its length, up to this. Long words say more than "the" and "of". */
const WEIGHT = 7;

/** The words of some content as hashes. It only guides the alignment, so a collision cannot make a result wrong. */
export class WordBag {
	public readonly weight: number;
	private sortedWords?: Int32Array;

	constructor( private readonly words: ReadonlyArray<number> ) {
		this.weight = words.reduce( ( sum, word ) => sum + ( word & WEIGHT ), 0 );
	}

	public static of( nodes: ReadonlyArray<Node> ): WordBag {
		const words: Array<number> = [];
		let hash = 0;
		let length = 0;

		const endWord = (): void => {
			if ( length ) {
				words.push( hash >>> 2 & ~WEIGHT | Math.min( length, WEIGHT ) );
			}

			hash = length = 0;
		};

		const addText = ( value: string ): void => {
			for ( let index = 0; index < value.length; index++ ) {
				const code = value.charCodeAt( index );

				if ( code < 0x30 || code > 0x39 && code < 0x41 || code === 0xA0 ) {
					endWord();
				} else {
					hash = Math.imul( hash ^ ( code | 0x20 ), 0x01000193 ) + code % 32 | 0;
					length++;

					// From Thai on, most scripts have no spaces. A character stands in for a word.
					if ( code >= 0xE00 && code < 0x1E00 || code >= 0x2000 ) {
						endWord();
					}
				}
			}
		};

		const visit = ( node: Node ): void => {
			if ( node.type === 'text' ) {
				addText( node.value );
			} else if ( node.type === 'element' ) {
				const standsApart = !node.children.length || isBlock( node );

				addText( standsApart ? ` ${ node.attributes.src?.slice( -200 ).replace( /\W/g, '' ) ?? '' } ` : '' );
				node.children.forEach( visit );
				addText( standsApart ? ' ' : '' );
			}
		};

		nodes.forEach( visit );
		endWord();

		return new WordBag( words );
	}

	/** The weight of the words that both have. */
	public shared( other: WordBag ): number {
		const a = this.sorted;
		const b = other.sorted;
		let weight = 0;

		for ( let i = 0, j = 0; i < a.length && j < b.length; ) {
			if ( a[ i ] === b[ j ] ) {
				weight += a[ i++ ] & WEIGHT;
				j++;
			} else if ( a[ i ] < b[ j ] ) {
				i++;
			} else {
				j++;
			}
		}

		return weight;
	}

	public without( other: WordBag ): WordBag {
		const taken = other.sorted;
		let next = 0;

		return new WordBag( Array.from( this.sorted ).filter( word => {
			while ( next < taken.length && taken[ next ] < word ) {
				next++;
			}

			return taken[ next ] !== word || !++next;
		} ) );
	}

	/** Hashes of runs of three words. Long texts give a sample, picked by value so that both versions pick the same. */
	public phrases(): Array<number> {
		const { words } = this;
		const phrases: Array<number> = [];

		for ( let start = 0; start < words.length; start++ ) {
			const hash = hashRun( words, start, 3 );

			if ( start < 4 || hash % 8 === 0 ) {
				phrases.push( hash );
			}
		}

		return phrases;
	}

	private get sorted(): Int32Array {
		return this.sortedWords ??= new Int32Array( this.words ).sort();
	}
}
