import {
	attributeOf, isElement, revertTag, serialize,
	type Change, type ElementNode, type FormatMark, type Mark, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';
import { spellingsOf } from '../change-list.js';
import { OpenBreaks, expectWritable, forEachRun, tagsOf } from '../writing.js';
import { completeComments } from './comment-pairs.js';
import type { Dialect } from './dialects.js';
import { spellValues, spellingOf, tailOf, type Instruction, type Spelling } from './instruction.js';

interface Context {
	readonly dialect: Dialect;
	readonly changes: ReadonlyMap<string, Change>;
	readonly spellings: ReadonlyMap<string, Spelling>;

	/** The pending insertions whose range ran over a tag that they do not own, by the `source` of its element. */
	readonly overStartTag: ReadonlyMap<unknown, string>;
	readonly overEndTag: ReadonlyMap<unknown, string>;
}

export function writeInstructions( document: TrackedDocument, dialect: Dialect ): string {
	const spellings = spellingsOf<Spelling>( document, dialect.name );
	const content = completeComments( document.content );

	const passed = ( side: 'startTags' | 'endTags' ): Map<unknown, string> => {
		const tags = new Map<unknown, string>();

		document.changes.forEach( ( { id } ) => spellings.get( id )?.[ side ]?.forEach( tag => tags.set( tag, id ) ) );

		return tags;
	};

	expectWritable( document, dialect.name, mark => mark.type === 'format' ?
			!!dialect.attributes && mark.name === undefined :
			[ 'insert', 'delete', 'split', 'wrap' ].includes( mark.type ) || mark.type === 'note' && spellings.has( mark.change ) );

	return !document.changes.length ? serialize( content, 'xml' ) : new Writer( {
		dialect,
		spellings,
		changes: new Map( document.changes.map( change => [ change.id, change ] ) ),
		overStartTag: passed( 'startTags' ),
		overEndTag: passed( 'endTags' )
	} ).write( content );
}

function isDeletion( mark: Mark ): boolean {
	return mark.type === 'delete';
}

/** Goes through tags and text in order, and opens and closes ranges as the insertions that own them change. */
class Writer {
	private readonly output: Array<string> = [];
	private readonly open: Array<{ change: string; end: string }> = [];
	private readonly stretchCounts = new Map<string, number>();
	private readonly breaks = new OpenBreaks();

	constructor( private readonly context: Context ) {}

	public write( nodes: ReadonlyArray<Node> ): string {
		this.addAll( nodes, [] );
		this.add( '', [] );

		return this.output.join( '' );
	}

	private addAll( nodes: ReadonlyArray<Node>, inherited: ReadonlyArray<string> ): void {
		forEachRun( nodes, isDeletion, node => this.addNode( node, inherited ), ( mark, run ) => this.addDeletion( mark.change, run, inherited ) );
	}

	private addNode( node: Node, inherited: ReadonlyArray<string> ): void {
		const owners = node.marks.length ? this.within( inherited, node.marks.filter( mark => this.holdsNode( mark ) ) ) : inherited;
		const splits = this.breaks.reach( node, owners );

		if ( isElement( node ) ) {
			this.addElement( node, owners, splits );
		} else {
			this.add( serialize( [ node ], 'xml' ), owners );
		}
	}

	private holdsNode( { type, change }: Mark ): boolean {
		return type === 'insert' || type === 'note' || type === 'wrap' && !!this.context.spellings.get( change )?.holdsElement;
	}

	private addElement( node: ElementNode, owners: ReadonlyArray<string>, splitsBefore: ReadonlyArray<Mark> ): void {
		const { overStartTag, overEndTag } = this.context;
		const isCut = node.marks.some( mark => mark.type === 'split' || mark.type === 'wrap' ) || splitsBefore.length > 0;
		const [ start, end ] = tagsOf( node, node.children.length > 0 || isCut && !node.source?.open.endsWith( '/>' ) );
		const splits = node.marks.filter( mark => mark.type === 'split' );
		const wraps = splitsBefore.length ? [] : node.marks.filter( mark => mark.type === 'wrap' );
		const passing = ( change: string | undefined ): Array<Mark> => change === undefined ? [] : [ { type: 'note', change } ];

		this.add( '', this.within( owners, [ ...passing( overStartTag.get( node.source ) ), ...splitsBefore, ...wraps ] ), node );

		if ( node.marks.length ) {
			this.addAttributeChanges( node );
		}

		this.output.push( start );
		this.addAll( node.children, owners );
		this.add( end, this.within( owners, [ ...passing( overEndTag.get( node.source ) ), ...splits ] ) );
		this.breaks.leave( splits );
	}

	private addDeletion( id: string, nodes: ReadonlyArray<Node>, inherited: ReadonlyArray<string> ): void {
		const { spellings } = this.context;
		const spelling = spellings.get( id );

		// An insertion that holds all of the deleted content stands around the instruction, unless it was stored inside it.
		const outer = nodes[ 0 ].marks.filter( mark => this.holdsNode( mark ) &&
			!spelling?.content?.includes( spellings.get( mark.change )?.instruction.raw ?? '' ) &&
			nodes.every( node => node.marks.some( other => other.change === mark.change ) ) );

		const isInner = ( mark: Mark ): boolean => !outer.some( other => other.change === mark.change );
		const content = nodes.some( node => isElement( node ) || node.marks.length ) ?
				new Writer( this.context ).write( nodes.map( node => ( { ...node, marks: node.marks.filter( isInner ) } ) ) ) :
				serialize( nodes, 'xml' );

		this.add( this.spellDeletion( id, content ), spelling?.standsAlone ? [] : this.within( inherited, outer ) );
	}

	private spellDeletion( id: string, content: string ): string {
		const { dialect, spellings } = this.context;
		const spelling = spellings.get( id );

		if ( content === spelling?.content ) {
			return spelling.instruction.raw;
		}

		const stored = spellValues( { [ dialect.content ]: content } );

		return spelling ?
				spelling.instruction.raw.replace( spellingOf( spelling.instruction, dialect.content )!, () => stored ) :
			`<?${ dialect.deletion }${ spellValues( this.stampOf( id ) ) }${ stored }?>`;
	}

	private addAttributeChanges( node: ElementNode ): void {
		const { dialect, spellings } = this.context;
		const marks = node.marks.filter( mark => mark.type === 'format' );
		const groups = new Map<Instruction | FormatMark, Array<Spelling>>();

		for ( const mark of marks ) {
			const spelling = spellings.get( mark.change );

			groups.set( spelling?.instruction ?? mark, spelling ? [ ...groups.get( spelling.instruction ) ?? [], spelling ] : [] );
		}

		let index = this.output.length;
		let between = '';

		for ( const [ origin, group ] of [ ...groups ].reverse() ) {
			let markup: string;

			if ( 'raw' in origin ) {
				const kept = group.map( ( { attribute } ) => spellingOf( origin, attribute! ) ).join( '' );

				markup = group[ 0 ].attribute ? `<?${ origin.target }${ kept }${ tailOf( origin ) }` : origin.raw;

				while ( index && group[ 0 ].gap!.endsWith( this.output[ index - 1 ] + between ) ) {
					between = this.output[ --index ] + between;
				}
			} else {
				markup = `<?${ dialect.attributes }${ this.describeAttributes( origin, node, marks ) }?>`;
			}

			this.output.splice( index, 0, markup );
			between = markup + between;
		}
	}

	private describeAttributes( mark: FormatMark, node: ElementNode, history: ReadonlyArray<FormatMark> ): string {
		const after = history.slice( history.indexOf( mark ) + 1 ).reduceRight( revertTag<ElementNode>, node );

		return spellValues( Object.fromEntries( Object.entries( mark.attributes ?? {} ).map( ( [ name, old ] ) => {
			const type = old === null ? 'inserted' : attributeOf( after, name ) === undefined ? 'removed' : 'modified';

			return [ name, `<change${ spellValues( { type, oldValue: old ?? undefined, ...this.stampOf( mark.change ) } ) } />` ];
		} ) ) );
	}

	/** The ranges that are open on something, outermost first. */
	private within( inherited: ReadonlyArray<string>, marks: ReadonlyArray<Mark> ): ReadonlyArray<string> {
		return marks.reduce( ( owners, { change } ) => {
			if ( owners.includes( change ) ) {
				return owners;
			}

			return this.context.spellings.get( change )?.standsAlone ? [ change ] : [ ...owners, change ];
		}, inherited );
	}

	/** @param starting The element whose start tag comes next. */
	private add( markup: string, owners: ReadonlyArray<string>, starting?: ElementNode ): void {
		if ( this.open.length || owners.length ) {
			this.moveInto( owners, starting );
		}

		this.output.push( markup );
	}

	private moveInto( owners: ReadonlyArray<string>, starting: ElementNode | undefined ): void {
		const { dialect, spellings } = this.context;

		while ( this.open.some( ( { change }, depth ) => change !== owners[ depth ] ) ) {
			this.output.push( this.open.pop()!.end );
		}

		for ( const change of owners.slice( this.open.length ) ) {
			const count = this.stretchCounts.get( change ) ?? 0;
			const stretches = spellings.get( change )?.stretches;
			const type = starting?.marks.some( mark => mark.type === 'wrap' && mark.change === change ) ? 'surround' : undefined;
			const { start, end } = stretches?.[ count ] ?? stretches?.at( -1 ) ??
				{ start: `<?${ dialect.start }${ spellValues( { ...this.stampOf( change ), type } ) }?>`, end: `<?${ dialect.end }?>` };

			// An insertion with no end has one start, however often its note is interrupted.
			this.output.push( end || !count ? start : '' );
			this.open.push( { change, end } );
			this.stretchCounts.set( change, count + 1 );
		}
	}

	private stampOf( id: string ): Record<string, string | undefined> {
		const { author = '', time, description: comment } = this.context.changes.get( id )!;
		const compact = time?.replace( /^(\d+)-(\d+)-|\.\d+|:/g, '$1$2' ).replace( /Z$/, '+0000' );

		return { author, [ this.context.dialect.time ]: compact, comment };
	}
}
