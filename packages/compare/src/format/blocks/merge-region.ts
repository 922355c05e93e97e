import {
	LINE, LISTS, isBreakMark, isList, nameSet, nest, roleOf, sharedDepth, withMarks, type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import { isPaired, type Step } from '../align/steps.js';
import type { Comparison } from '../comparison.js';
import type { Path } from '../nesting.js';
import type { Block } from './blocks.js';
import { Containers, startsWithSublist } from './containers.js';
import { isLineInSomeVersion, tieReturningLines } from './tie-lines.js';
import { tieNested, type Standing } from './tie-nested.js';

/** Containers that go when a decision empties them. */
const GO_WHEN_EMPTY = nameSet( 'ul ol li dl dt dd blockquote' );

/** What a region needs from the flow that it is in. */
export interface Flow {
	readonly comparison: Comparison;
	readonly twins: ReadonlySet<Node>;

	/** The merged blocks of a paired step: one for each block of its longer side. */
	mergeStep( step: Step<Block> ): Array<Node>;
}

interface Entry extends Leaf {

	/** The new blocks whose white space goes before and after it. */
	readonly first?: Block;
	readonly last?: Block;

	readonly oldPath?: Path;

	/** Its insertion or deletion. */
	readonly mark?: Mark;
}

/** Builds one tree of the old and the new blocks of a region, in the containers of both. */
export class RegionMerger {
	/** Whether all blocks stayed in their containers, so that the result is exact by construction. */
	public isPlain = true;

	private readonly containers: Containers;
	private readonly entries: Array<Entry> = [];
	private placing?: { shapes: string; change: string };

	/** The number of blocks in each container of the two versions. */
	private readonly sizes = new Map<ElementNode, number>();

	/** Containers that came or went whole. */
	private readonly whole = new Set<ElementNode>();

	constructor( private readonly steps: ReadonlyArray<Step<Block>>, private readonly flow: Flow ) {
		const pairs = steps.filter( isPaired ).map( ( { before, after } ) => [ before[ 0 ].path, after[ 0 ].path ] as const );

		this.containers = new Containers( pairs, flow.twins, flow.comparison );

		for ( const { path } of steps.flatMap( step => [ ...step.before, ...step.after ] ) ) {
			path.forEach( container => this.sizes.set( container, ( this.sizes.get( container ) ?? 0 ) + 1 ) );
		}
	}

	public merge(): ReadonlyArray<Node> {
		const { steps } = this;

		for ( let start = 0, end = 1; start < steps.length; start = end++ ) {
			if ( isPaired( steps[ start ] ) ) {
				this.addPaired( steps[ start ] );
				continue;
			}

			while ( end < steps.length && !isPaired( steps[ end ] ) ) {
				end++;
			}

			this.addUnpaired( steps.slice( start, end ) );
		}

		this.identifyCutContainers();
		tieReturningLines( this.entries, this.flow.comparison );
		tieNested( this.entries.map( ( entry, index ) => standingOf( entry, this.entries[ index - 1 ] ) ), this.flow.comparison );

		for ( const entry of this.entries ) {
			entry.path = entry.mark ? this.containers.shells.detach( entry.path, entry.mark, shell => !GO_WHEN_EMPTY.has( shell.name ) ) : entry.path;
		}

		return withoutPlainLines( nest( this.withSpaces() ) );
	}

	private addPaired( step: Step<Block> ): void {
		const { containers, flow } = this;
		const { before, after } = step;
		const [ oldPath, path ] = [ containers.pathOf( before[ 0 ].path ), containers.pathOf( after[ 0 ].path ) ];
		const [ head, ...others ] = flow.mergeStep( step );
		let node = head;

		if ( oldPath.at( -1 ) === path.at( -1 ) ) {
			this.placing = undefined;
		} else {
			// What stands around a run of blocks changes as one, however deep each of them is.
			const shapes = [ oldPath, path ].map( shells => shells[ sharedDepth( oldPath, path ) ]?.name ).join();
			const renaming = head.marks.find( mark => mark.type === 'format' );

			this.placing = this.placing?.shapes === shapes && ( !renaming || isLineInSomeVersion( head ) ) ?
				this.placing :
					{ shapes, change: renaming?.change ?? flow.comparison.newChange() };

			const { change } = this.placing;
			const marks = head.marks.map( mark => mark === renaming ? { ...mark, change } : mark );

			node = { ...head, marks: [ ...marks, { type: 'place', change, path: containers.oldTagsOf( oldPath ) } ] };
			containers.shells.release( path.slice( sharedDepth( oldPath, path ) ) );
			this.unsettle( oldPath );
			this.unsettle( path );
		}

		this.entries.push( { node, path, oldPath, first: after[ 0 ], last: after[ 0 ] } );

		others.forEach( ( other, index ) => {
			const block = after[ index + 1 ];
			const otherPath = containers.pathOf( ( block ?? before[ index + 1 ] ).path );

			this.unsettle( otherPath );
			this.entries.push( { node: other, path: otherPath, first: block, last: block } );
		} );
	}

	private addUnpaired( steps: ReadonlyArray<Step<Block>> ): void {
		let change: string | undefined;

		const [ gone, come ] = ( [ [ 'before', 'delete' ], [ 'after', 'insert' ] ] as const ).map( ( [ side, type ] ) => this.gather(
			steps.filter( step => step[ side ].length ).map( ( { move, [ side ]: [ block ] } ) => ( {
				block,
				mark: { type, change: move ? this.flow.comparison.changeOf( move ) : change ??= this.flow.comparison.newChange() }
			} ) )
		) );

		// Old blocks come first, except where that would cut a container short which new ones still belong in.
		for ( let i = 0, j = 0; i < gone.length || j < come.length; ) {
			const open = this.entries.at( -1 )?.path ?? [];
			const takesNew = i === gone.length || j < come.length && sharedDepth( open, come[ j ].path ) > sharedDepth( open, gone[ i ].path );

			this.entries.push( takesNew ? come[ j++ ] : gone[ i++ ] );
		}
	}

	/** Puts each mark on the outermost container that holds nothing else. */
	private gather( marked: ReadonlyArray<{ block: Block; mark: Mark }> ): Array<Entry> {
		const entries: Array<Entry> = [];
		const runEnds = marked.map( ( _, index ) => index + 1 );

		for ( let index = marked.length - 2; index >= 0; index-- ) {
			runEnds[ index ] = marked[ index ].mark.change === marked[ index + 1 ].mark.change ? runEnds[ index + 1 ] : index + 1;
		}

		for ( let index = 0; index < marked.length; ) {
			const { block, mark } = marked[ index ];
			const depth = block.path.findIndex( ( container, level ) => {
				const end = index + this.sizes.get( container )!;

				return end <= runEnds[ index ] && marked[ end - 1 ].block.path[ level ] === container;
			} );

			const container = block.path[ depth ];
			const path = this.containers.pathOf( container ? block.path.slice( 0, depth ) : block.path );
			const isNew = mark.type === 'insert';
			let { node } = block;

			if ( container ) {
				const needsKey = LISTS.has( container.name ) ? this.flow.twins.has( container ) : startsWithSublist( container );

				node = needsKey ? { ...container, key: this.flow.comparison.newKey() } : container;
				this.whole.add( container );
			}

			index += container ? this.sizes.get( container )! : 1;
			this.unsettle( path, container?.name === 'li' );
			entries.push( { node: withMarks( node, [ mark ] ), path, mark, ...isNew && { first: block, last: marked[ index - 1 ].block } } );
		}

		return entries;
	}

	/** An item with no key is taken for the sublist of its neighbour once it has lost its own text. */
	private unsettle( path: Path, isWholeItem = false ): void {
		const item = path.findLast( shell => shell.name === 'li' );

		this.isPlain = false;

		if ( item && ( !isWholeItem || startsWithSublist( item ) ) && item.children.some( isList ) ) {
			this.containers.identify( item );
		}
	}

	private identifyCutContainers(): void {
		const seen = new Set<ElementNode>();
		let open: Path = [];

		for ( const { path } of this.entries ) {
			for ( const shell of path.slice( sharedDepth( open, path ) ) ) {
				if ( seen.has( shell ) || !this.isPlain && startsWithSublist( shell ) ) {
					this.containers.identify( shell );
				}

				this.containers.shells.release( seen.has( shell ) ? [ shell ] : [] );
				seen.add( shell );
			}

			open = path;
		}
	}

	/** Keeps the indentation of the new version. White space never opens a container of its own. */
	private withSpaces(): Array<Leaf> {
		const leaves: Array<Leaf> = [];
		let waiting: Array<Leaf> = [];

		const add = ( { node, path: source }: Leaf, next: Path ): void => {
			const open = leaves.at( -1 )?.path ?? [];
			const fit = ( path: Path ): Path => path.slice( 0, source.length );
			const wanted = this.containers.pathOf( source );

			if ( !source.some( container => this.whole.has( container ) ) ) {
				leaves.push( { node, path: fit( sharedDepth( wanted, open ) > sharedDepth( wanted, next ) ? open : next ) } );
			}
		};

		for ( const { node, path, first, last } of this.entries ) {
			const staying = first ? [] : waiting.filter( blank => sharedDepth( this.containers.pathOf( blank.path ), path ) === blank.path.length );

			waiting.slice( 0, waiting.length - staying.length ).forEach( blank => add( blank, leaves.at( -1 )!.path ) );
			first?.leading.forEach( blank => add( blank, path ) );
			leaves.push( { node, path } );
			waiting = last?.trailing ?? staying;
		}

		waiting.forEach( blank => add( blank, leaves.at( -1 )!.path ) );

		return leaves;
	}
}

function standingOf( { node, path, oldPath, mark }: Entry, previous: Entry | undefined ): Standing {
	if ( oldPath ) {
		return { before: oldPath, after: path, change: node.marks.find( ( { type } ) => type === 'place' )?.change };
	}

	// A later part of a split or a join comes and goes with the break before it.
	const { type, change } = mark ?? previous!.node.marks.find( isBreakMark )!;

	return type === 'insert' || type === 'split' ? { after: path, change } : { before: path, change };
}

export function withoutPlainLines( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return nodes.flatMap( node => {
		if ( node.type !== 'element' ) {
			return node;
		}

		if ( node.name === LINE && !node.marks.length ) {
			return node.children;
		}

		return roleOf( node ) === 'container' ? { ...node, children: withoutPlainLines( node.children ) } : node;
	} );
}
