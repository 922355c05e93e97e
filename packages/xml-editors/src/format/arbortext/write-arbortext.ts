import {
	element, hasMark, instantOf, isBreakMark, isContentMark, isElement, revertTag, sameTag, serialize, tagOf,
	type Change, type ElementNode, type Mark, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { spellingsOf } from '../change-list.js';
import { spellValues } from '../instructions/instruction.js';
import { OpenBreaks, enclose, expectWritable, forEachRun } from '../writing.js';
import { ATICT, type Marker, type Spelling } from './spelling.js';

const NAMES: Readonly<Record<string, string>> = {
	insert: 'add', delete: 'del', wrap: 'addm', unwrap: 'delm', format: 'chgm', split: 'split', join: 'join'
};

export function writeArbortext( document: TrackedDocument ): string {
	const spellings = spellingsOf<Spelling>( document, 'arbortext' );
	const isForeign = document.changes.some( change => !spellings.has( change.id ) );
	const declare = ( node: Node ): Node => isElement( node ) ? { ...node, attributes: { ...node.attributes, 'xmlns:atict': ATICT } } : node;

	expectWritable( document, 'arbortext', mark => mark.type in NAMES || spellings.has( mark.change ) );

	return !document.changes.length ?
			serialize( document.content, 'xml' ) :
			new Writer( document, spellings ).write( isForeign ? document.content.map( declare ) : document.content, [] );
}

class Writer {
	private readonly changes: ReadonlyMap<string, Change>;
	private readonly breaks = new OpenBreaks();
	private readonly counts = new Map<string, number>();
	private readonly refs = new Map<Mark, string>();

	constructor( document: TrackedDocument, private readonly spellings: ReadonlyMap<string, Spelling> ) {
		this.changes = new Map( document.changes.map( change => [ change.id, change ] ) );
	}

	/** @param around The insertions and deletions that are open. */
	public write( nodes: ReadonlyArray<Node>, around: ReadonlyArray<Mark> ): string {
		let output = '';

		forEachRun( nodes, isContentMark, node => ( output += this.writeNode( node, around ) ), ( mark, run ) => {
			const content = this.write( run, [ ...around, mark ] );

			output += hasMark( around, mark ) ? content : this.tagsFor( mark ).join( content );
		} );

		return output;
	}

	private writeNode( node: Node, around: ReadonlyArray<Mark> ): string {
		const reached = this.breaks.reach( node, around.map( mark => mark.change ) );

		if ( !isElement( node ) ) {
			return serialize( [ node ], 'xml' );
		}

		if ( !reached.length && !node.marks.length ) {
			return enclose( node, this.write( node.children, around ) );
		}

		const markers = [
			...reached.map( mark => this.markerFor( mark, 'seconds', node ) ),
			...node.marks.map( mark => this.markerFor( mark, 'firsts', node ) )
		].sort( ( a, b ) => a.offset - b.offset );

		let content = this.write( node.children, around );

		for ( const { raw, lead } of markers.filter( marker => marker.lead !== undefined ).reverse() ) {
			content = content.startsWith( lead! ) ? lead + raw + content.slice( lead!.length ) : raw + content;
		}

		content += markers.filter( marker => marker.lead === undefined ).map( marker => marker.raw ).join( '' );
		this.breaks.leave( node.marks.filter( isBreakMark ) );

		return enclose( node, content );
	}

	private markerFor( mark: Mark, side: 'firsts' | 'seconds', node: ElementNode ): Marker {
		const spelling = this.spellings.get( mark.change );
		const count = this.counts.get( side + mark.change ) ?? 0;
		const stored = spelling?.[ side ][ count ];

		this.counts.set( side + mark.change, count + 1 );

		if ( mark.type === 'format' ) {
			const later = node.marks.slice( node.marks.indexOf( mark ) ).filter( other => other.type === 'format' );
			const before = later.reduceRight( revertTag<Tag>, tagOf( node ) );
			const raw = this.tagsFor( mark ).join( serialize( [ element( before.name, before.attributes ) ], 'xml' ) );

			return stored && sameTag( spelling.before ?? before, before ) ? stored : { offset: later.length, lead: '', ...stored, raw };
		}

		if ( stored ) {
			return stored;
		}

		const half = isBreakMark( mark ) ? side === 'firsts' ? '1' : '2' : '';
		const ref = half ? this.refs.get( mark ) ?? `${ this.refs.size + 1 }` : undefined;

		if ( ref ) {
			this.refs.set( mark, ref );
		}

		return { raw: `<atict:${ NAMES[ mark.type ] }${ half }${ this.stampOf( mark.change, ref ) }/>`, offset: 0, lead: '' };
	}

	private tagsFor( { type, change }: Mark ): [string, string] {
		const spelling = this.spellings.get( change );
		const name = `atict:${ NAMES[ type ] }`;

		return spelling ? [ spelling.open, spelling.close ] : [ `<${ name }${ this.stampOf( change ) }>`, `</${ name }>` ];
	}

	private stampOf( id: string, ref?: string ): string {
		const { author, time } = this.changes.get( id )!;
		const instant = time && instantOf( time );

		return spellValues( { user: author, time: instant ? `${ Math.floor( instant / 1000 ) }` : undefined, ref } );
	}
}
