import {
	hasMark, isBreakMark, isElement, isTagMark, layOut, revertTag, textOf, walk,
	type ElementNode, type Mark, type Node, type Problem, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { OFFICE_VOCABULARIES, toHtml } from '@ckeditor5-redline/vocabularies';
import { CHARACTER, localOf } from './odf-properties.js';
import { changedProperties, hasAny, type Path, type Properties, type Stamp } from './operation.js';
import type { WrittenAction, WrittenList } from './spelling/write-list.js';
import { sameItems, totalSize, type Atom } from './tree/atoms.js';
import { BlockTree, type Block } from './tree/blocks.js';
import { propertiesOfTags } from './tree/format-atoms.js';
import { htmlDialect } from './tree/html-dialect.js';
import { markNewSpaces } from './tree/new-spaces.js';
import { OdfDialect } from './tree/odf-dialect.js';
import { partnerOf } from './tree/partners.js';

/** In place of a change: the content is built, and was never anything else. */
const BUILT = '';

/** Formatting that differs from any, so that each property is spelled out. */
const UNKNOWN: Properties = Object.fromEntries( [ 'url', 'style', ...CHARACTER.map( ( { name } ) => name ) ].map( name => [ name, '?' ] ) );

/** The operations that build a document with no changes, or else those that lead from its old version to its new one. */
export function toOperations( source: TrackedDocument, warn: ( warning: Problem ) => void ): WrittenList {
	const isOdf = source.syntax === 'xml' && OdfDialect.fits( source.content ) && !hasChangedNesting( source.content );
	const document = isOdf ? source : layOut( toHtml( source, OFFICE_VOCABULARIES ), { forEditing: true } );
	const tree = new BlockTree( document.content, isOdf ? new OdfDialect( document.content ) : htmlDialect( document.content ) );
	const order = new Map( source.changes.map( ( { id }, index ) => [ id, index ] ) );
	const sweep = new Sweep( tree, order, id => !!source.changes[ order.get( id )! ].keepsSpaces );

	sweep.container( tree.root, [], { born: source.changes.length ? undefined : BUILT, marks: [] } );

	const written = [ ...new Set( sweep.steps.map( step => step.change ) ) ];
	const present = new Set( written );
	const changes = source.changes.filter( ( { id } ) => present.has( id ) );
	const isInOrder = changes.every( ( { id }, index ) => id === written[ index ] );
	const stamps = new Map( changes.map( ( { id, author, time, kind }, index ): [string, Stamp] => [ id, {
		change: id, author, time, kind: kind === 'move' || kind === 'conflict' ? kind : undefined, order: isInOrder ? undefined : index
	} ] ) );

	document.warnings.slice( source.warnings.length ).forEach( warn );
	sweep.losses.forEach( loss => warn( { code: 'details-not-written', message: `Operations cannot hold ${ loss }.` } ) );

	for ( const { id } of source.changes.filter( change => !present.has( change.id ) ) ) {
		warn( { code: 'change-not-written', id, message: `No operation stands for the change "${ id }", so it is left out.` } );
	}

	return {
		styles: tree.dialect.stylesNamed( sweep.styleNames ),
		operations: sweep.steps.map( ( { action, change } ) => ( { action, stamp: stamps.get( change ) ?? {} } ) )
	};
}

/** Whether blocks were wrapped, unwrapped or cut in ways that only the layout of HTML turns into splits and merges. */
function hasChangedNesting( content: ReadonlyArray<Node> ): boolean {
	let found = false;

	walk( content, node => {
		const local = isElement( node ) ? localOf( node.name ) : '';

		found ||= !/^(?:span|a)$/.test( local ) && node.marks.some( mark => isTagMark( mark ) || isBreakMark( mark ) && !/^[ph]$/.test( local ) );
	} );

	return found;
}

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
class Sweep {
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
			const born = this.birthOf( node.marks, around );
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
			const { changes, states } = this.historyOf( atom );

			if ( !size ) {
				continue;
			}

			if ( born !== undefined ) {
				const taken = cursor.character ?? ( oldest ? this.historyOf( oldest[ 0 ] ).states[ 0 ] : isCut ? UNKNOWN : {} );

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

	/** The changes to an atom's formatting, oldest first, and the formatting before each and at the end. */
	private historyOf( atom: Atom ): { changes: Array<string>; states: Array<Properties> } {
		const places = atom.marks.filter( mark => mark.type === 'place' );
		const marks = [ ...places, ...atom.path.flatMap( tag => tag.marks.filter( mark => isTagMark( mark ) || mark.type === 'format' ) ) ];
		const changes = [ ...new Set( marks.map( mark => mark.change ) ) ].sort( ( a, b ) => this.order.get( a )! - this.order.get( b )! );

		const stateAt = ( step: number ): Properties => {
			const isUndone = ( mark: Mark ): boolean => changes.indexOf( mark.change ) >= step;
			const tags = atom.path.filter( tag => tag.marks.filter( isTagMark ).every( mark => isUndone( mark ) === ( mark.type === 'unwrap' ) ) )
				.map( tag => tag.marks.filter( mark => mark.type === 'format' ).filter( isUndone ).reduceRight( revertTag<Tag>, tag ) );

			return propertiesOfTags( this.tree, places.find( isUndone )?.path ?? tags );
		};

		return { changes, states: Array.from( { length: changes.length + 1 }, ( _, step ) => stateAt( step ) ) };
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

/** Groups characters with the same marks and formatting. A space that a change only spelled another way is one that stayed. */
function runsOf( atoms: ReadonlyArray<Atom> ): Array<Array<Atom>> {
	const runs: Array<Array<Atom>> = [];
	const spell = ( marks: ReadonlyArray<Mark> ): string => JSON.stringify( marks );

	for ( let index = 0; index < atoms.length; index++ ) {
		let atom = atoms[ index ];
		const next = atoms[ index + 1 ];
		const last = atom.marks.at( -1 );
		const previous = runs.at( -1 )?.[ 0 ];

		if ( atom.characters === ' ' && atom.source && last?.type === 'delete' && next?.characters === ' ' && !next.source &&
			spell( next.marks ) === spell( [ ...atom.marks.slice( 0, -1 ), { ...last, type: 'insert' } ] ) ) {
			atom = { ...atom, marks: atom.marks.slice( 0, -1 ) };
			index++;
		}

		if ( previous?.characters && atom.characters && sameItems( previous.path, atom.path ) &&
			( previous.marks === atom.marks || spell( previous.marks ) === spell( atom.marks ) ) ) {
			runs.at( -1 )!.push( atom );
		} else {
			runs.push( [ atom ] );
		}
	}

	return runs;
}
