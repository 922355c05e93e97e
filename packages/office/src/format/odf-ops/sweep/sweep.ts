import { hasMark, revertTag, textOf, type ElementNode, type Mark, type Tag } from '@ckeditor5-redline/document';
import { CHARACTER } from '../odf-properties.js';
import { changedProperties, hasAny, type Path, type Properties } from '../operation.js';
import type { WrittenAction } from '../spelling/write-list.js';
import { totalSize, type Atom } from '../tree/atoms.js';
import type { Block, BlockTree } from '../tree/blocks.js';
import { birthOfLine } from './new-lines.js';
import { markNewSpaces } from './new-spaces.js';
import { partnerOf } from './partners.js';
import { historyOf, runsOf } from './runs.js';

/** In place of a change: the content is built, and was never anything else. */
export const BUILT = '';

/** Formatting that differs from any, so that each property is spelled out. */
const UNKNOWN: Properties = Object.fromEntries( [ 'url', 'style', ...CHARACTER.map( ( { name } ) => name ) ].map( name => [ name, '?' ] ) );

/** What stands around content: the change that adds it, if any, and the marks that operations on its ancestors cover. */
interface Around {
	readonly born: string | undefined;
	readonly marks: ReadonlyArray<Mark>;
}

/** The end of the paragraph that is being written. */
interface Cursor {
	offset: number;
	paragraph: Properties;

	/** The formatting that added text would take. */
	character: Properties | undefined;
}

/** A split or a merge, and the paragraph before it. */
interface Break {
	readonly change: string;
	readonly cursor: Cursor;
}

/** Goes through a document once. What lies before the current place is in the new version, and what lies after it in the old. */
export class Sweep {
	public readonly steps: Array<{ action: WrittenAction; change: string }> = [];
	public readonly losses = new Set<string>();
	public readonly styleNames = new Set<string>();

	/** The path after what was added last. */
	private textEnd = '';

	constructor(
		private readonly tree: BlockTree,
		private readonly order: ReadonlyMap<string, number>,
		private readonly keepsSpaces: ( change: string ) => boolean
	) {}

	public container( parent: Block, path: Path, around: Around ): void {
		const blocks = this.tree.blocksOf( parent ).filter( block => block.role !== 'none' );
		const halves = new Map<Block, Break>();
		const merges = new Map<Block, Break>();
		let count = 0;

		markNewSpaces( this.tree, blocks, this.keepsSpaces );

		blocks.forEach( ( block, index ) => {
			const node = block.node as ElementNode;
			const born = this.birthOf( node.marks, around ) ?? ( halves.has( block ) ? undefined : birthOfLine( block, this.tree, this.order ) );
			const inside = { born, marks: [ ...around.marks, ...node.marks ] };
			let start = [ ...path, ++count ];

			if ( born !== undefined && block.path.some( group => this.tree.dialect.isList( group ) ) ) {
				this.losses.add( 'lists: their items are added as paragraphs' );
			}

			if ( block.role !== 'paragraph' ) {
				this.box( block, start, inside );
			} else {
				const merge = merges.get( block );
				let cursor = this.paragraphTag( node, start, born, halves.get( block ) );

				if ( merge ) {
					const kept = merge.cursor.offset ? merge.cursor : cursor;

					start = [ ...path, --count ];
					this.add( { type: 'merge', start }, merge.change );
					this.format( start, 'paragraph', kept.paragraph, merge.cursor.paragraph, merge.change );
					cursor = merge.cursor;
				}

				const split = partnerOf( blocks, index, 'split' );
				const join = partnerOf( blocks, index, 'join' );

				this.text( block, start, cursor, inside, !!split );

				if ( split ) {
					this.add( { type: 'split', start: [ ...start, cursor.offset + 1 ] }, split.change );
					halves.set( split.block, { change: split.change, cursor } );
				}

				if ( join ) {
					merges.set( join.block, { change: join.change, cursor } );

					return;
				}
			}

			const death = this.deathOf( node.marks, around );

			if ( death !== undefined ) {
				this.add( { type: 'delete', start }, death );
				count--;
			}
		} );
	}

	private box( block: Block, start: Path, inside: Around ): void {
		const { dialect } = this.tree;
		const node = block.node as ElementNode;
		const { born } = inside;
		const type = block.role === 'table' ? 'table' : block.role === 'row' ? 'rows' : 'cells';

		if ( born !== undefined && block.role === 'other' ) {
			this.add( { type: 'paragraph', start }, born );
			this.content( [ { isComponent: true, node, marks: [], path: [] } ], [ ...start, 1 ], born );
		} else if ( born !== undefined ) {
			this.add( { type, start, count: 1, span: parseInt( node.attributes[ dialect.spanAttribute ] ) || 1 } as WrittenAction, born );
		}

		if ( born !== undefined && parseInt( node.attributes[ dialect.rowSpanAttribute ] ) > 1 ) {
			this.losses.add( 'cells that span rows' );
		}

		if ( block.role !== 'other' ) {
			this.container( block, start, inside );
		}
	}

	/** @param split The split that made the paragraph, which then has the formatting of the first half. */
	private paragraphTag( node: ElementNode, start: Path, born: string | undefined, split: Break | undefined ): Cursor {
		const marks = node.marks.filter( mark => mark.type === 'format' );
		const states = marks.reduceRight<Array<Tag>>( ( later, mark ) => [ revertTag( later[ 0 ], mark ), ...later ], [ node ] )
			.map( tag => this.tree.dialect.paragraphProperties( tag ) );

		if ( split ) {
			this.format( start, 'paragraph', split.cursor.paragraph, states[ 0 ], split.change );
		} else if ( born !== undefined ) {
			this.add( { type: 'paragraph', start, paragraph: states[ 0 ] }, born );
		}

		marks.forEach( ( { change }, step ) => this.format( start, 'paragraph', states[ step ], states[ step + 1 ], change ) );

		return { offset: 0, paragraph: states.at( -1 )!, character: undefined };
	}

	/** @param isCut Whether text of other blocks may follow in the old version. */
	private text( block: Block, path: Path, cursor: Cursor, around: Around, isCut: boolean ): void {
		const runs = runsOf( this.tree.atomsOf( block ).filter( atom => atom.isComponent ) );
		const oldest = runs.find( ( [ { marks } ] ) => this.birthOf( marks, around ) === undefined );

		for ( const run of runs ) {
			const [ atom ] = run;
			const born = this.birthOf( atom.marks, around );
			const death = this.deathOf( atom.marks, around );
			const start = [ ...path, cursor.offset + 1 ];
			const size = born === undefined ? totalSize( run ) : this.content( run, start, born );
			const end = size > 1 ? [ ...path, cursor.offset + size ] : undefined;
			const { changes, states } = historyOf( atom, this.tree, this.order );

			if ( !size ) {
				continue;
			}

			if ( born !== undefined ) {
				const taken = cursor.character ?? ( oldest ? historyOf( oldest[ 0 ], this.tree, this.order ).states[ 0 ] : isCut ? UNKNOWN : {} );

				this.format( start, 'character', taken, states[ 0 ], born, end );
			}

			changes.forEach( ( change, step ) => this.format( start, 'character', states[ step ], states[ step + 1 ], change, end ) );

			if ( death !== undefined ) {
				this.add( { type: 'delete', start, end }, death );
			} else {
				cursor.offset += size;
				cursor.character = states.at( -1 );
			}
		}
	}

	/** Adds a run of characters, or one object. Gives the number of components. */
	private content( run: ReadonlyArray<Atom>, start: Path, change: string ): number {
		const object = run[ 0 ].characters === undefined ? run[ 0 ].node as ElementNode : undefined;
		const image = object && this.tree.dialect.imageOf( object );
		const text = object ? textOf( [ object ] ).replace( /\s+/g, ' ' ).trim() : run.map( atom => atom.characters ).join( '' );

		if ( object && ( !image || text && text !== image.description?.trim() ) ) {
			this.losses.add( `<${ object.name }>: only its ${ image ? 'image' : 'text' } is added` );
		}

		const size = image ? 1 : [ ...text ].length;
		const last = this.steps.at( -1 );

		if ( !image && last?.action.type === 'text' && last.change === change && this.textEnd === start.join() ) {
			last.action = { ...last.action, text: last.action.text + text };
		} else if ( size ) {
			this.add( image ? { type: 'image', start, image } : { type: 'text', start, text }, change );
		}

		this.textEnd = [ ...start.slice( 0, -1 ), start.at( -1 )! + size ].join();

		return size;
	}

	private birthOf( marks: ReadonlyArray<Mark>, around: Around ): string | undefined {
		return marks.findLast( mark => mark.type === 'insert' && !hasMark( around.marks, mark ) )?.change ?? around.born;
	}

	private deathOf( marks: ReadonlyArray<Mark>, around: Around ): string | undefined {
		return marks.find( mark => mark.type === 'delete' && !hasMark( around.marks, mark ) )?.change;
	}

	private format( start: Path, group: 'character' | 'paragraph', before: Properties, after: Properties, change: string, end?: Path ): void {
		const changed = changedProperties( before, after );

		if ( hasAny( changed ) ) {
			this.add( { type: 'format', start, end, [ group ]: changed }, change );
		}
	}

	private add( action: WrittenAction, change: string ): void {
		const style = action.type === 'format' || action.type === 'paragraph' ? action.character?.style ?? action.paragraph?.style : undefined;

		if ( style ) {
			this.styleNames.add( `${ style }` );
		}

		this.steps.push( { action, change } );
	}
}
