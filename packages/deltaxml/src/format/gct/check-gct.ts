import {
	PART, isBlank, isBreakMark, isContentMark, isElement, isTagMark, type Mark, type Node, type Problem, type Source
} from '@ckeditor5-redline/document';
import { spellings, type Markup } from './markup.js';
import { readGct, type Reading } from './read/read-gct.js';

/** The versions from the one that a change makes, up to the one that another makes. The oldest version is -1. */
interface Period {
	readonly from: number;
	readonly to: number;
}

/** What a node's parent is during a period. With no name, the node is at the top. */
interface Parent extends Period {
	readonly name?: string;
}

/** ODF's paragraphs, and those of its elements that hold blocks only. */
const PARAGRAPH = /^text:[ph]$/;
const HOLDS_BLOCKS = /^(?:office:text|text:(?:list|list-item|section)|table:table(?:-row|-cell)?)$/;

/** References and pairing are verified by reading. This adds the order of changes, and the shape of every version. */
export function checkGct( source: Source ): Array<Problem> {
	const reading = readGct( source, 'gct' );
	const { document, report } = reading;
	const checker = new VersionChecker( reading );

	for ( const nodes of source.archive ? document.content.filter( isElement ).map( part => part.children ) : [ document.content ] ) {
		checker.check( nodes );
	}

	return [ ...report.warnings, ...report.faults ];
}

/** Each node is there for one period, so one pass sees every version that rolling back would give. */
class VersionChecker {
	private readonly reported = new Set<string>();

	constructor( private readonly reading: Reading ) {}

	public check( nodes: ReadonlyArray<Node> ): void {
		this.visit( nodes, [], [ { from: -1, to: Infinity } ], undefined );
	}

	/** @param outer The insertions and deletions around the nodes. */
	private visit( nodes: ReadonlyArray<Node>, outer: ReadonlyArray<Mark>, parents: ReadonlyArray<Parent>, near: Markup | undefined ): void {
		for ( const node of nodes ) {
			const at = [ isElement( node ) && node.source, ...node.marks ].map( key => key && spellings.get( key ) ).find( found => found ) || near;
			const around = [ ...outer, ...node.marks.filter( isContentMark ) ];
			const exists = this.periodOf( around, 'insert', 'delete' );
			const tagged = overlap( exists, this.periodOf( node.marks, 'wrap', 'unwrap' ) );

			this.checkOrder( node, around, at );
			this.checkParent( node, tagged, parents, at );

			if ( isElement( node ) && node.name !== PART ) {
				const inner = [
					...parents.map( parent => ( { ...parent, to: Math.min( parent.to, tagged.from ) } ) ),
					{ ...tagged, name: node.name },
					...parents.map( parent => ( { ...parent, from: Math.max( parent.from, tagged.to ) } ) )
				];

				this.visit( node.children, around, inner.filter( parent => !isEmpty( overlap( parent, exists ) ) ), at );
			}
		}
	}

	private periodOf( marks: ReadonlyArray<Mark>, birth: Mark[ 'type' ], death: Mark[ 'type' ] ): Period {
		const times = ( type: string ): Array<number> => marks.filter( mark => mark.type === type )
			.map( mark => this.reading.survey.order( mark.change ) );

		return { from: Math.max( -1, ...times( birth ) ), to: Math.min( Infinity, ...times( death ) ) };
	}

	private checkOrder( node: Node, around: ReadonlyArray<Mark>, at: Markup | undefined ): void {
		const { order } = this.reading.survey;
		const isOwn = ( mark: Mark ): boolean => node.marks.includes( mark );

		for ( const mark of node.marks.filter( own => own.type !== 'note' ) ) {
			for ( const other of [ ...around, ...node.marks.filter( isTagMark ) ] ) {
				const isTagHistory = mark.type === 'format' || mark.type === 'unwrap';
				const bounds = isTagMark( other ) ? isTagHistory : other.type !== mark.type || !isOwn( other );
				const distance = order( mark.change ) - order( other.change );

				if ( bounds && distance < 0 && ( other.type === 'insert' || other.type === 'wrap' ) ) {
					this.fault( 'wrong-order', at, `"${ mark.change }" changes what the later "${ other.change }" inserts.`, mark.change );
				} else if ( bounds && distance > 0 && ( other.type === 'delete' || other.type === 'unwrap' ) && !isBreakMark( mark ) ) {
					this.fault( 'wrong-order', at, `"${ mark.change }" changes what the earlier "${ other.change }" removed.`, mark.change );
				}
			}
		}
	}

	private checkParent( node: Node, period: Period, parents: ReadonlyArray<Parent>, at: Markup | undefined ): void {
		const isText = node.type === 'text' && !isBlank( node );
		const isParagraph = isElement( node ) && PARAGRAPH.test( node.name );

		for ( const parent of isText || isParagraph ? parents : [] ) {
			const shared = overlap( period, parent );
			const isMisplaced = ( isText ? HOLDS_BLOCKS : PARAGRAPH ).test( parent.name ?? '' );

			if ( isMisplaced && !isEmpty( shared ) ) {
				const id = this.reading.survey.ids[ shared.to ];
				const version = id === undefined ? 'In the final version' : `Before "${ id }"`;

				this.fault( 'broken-version', at, `${ version }, ${ isText ? 'text' : 'a paragraph' } stands directly in <${ parent.name }>.`, id );
			}
		}
	}

	private fault( code: 'wrong-order' | 'broken-version', at: Markup | undefined, message: string, id?: string ): void {
		const key = `${ at?.end } ${ message }`;

		if ( !this.reported.has( key ) ) {
			this.reported.add( key );
			this.reading.report.fault( code, at, message, id );
		}
	}
}

function overlap( a: Period, b: Period ): Period {
	return { from: Math.max( a.from, b.from ), to: Math.min( a.to, b.to ) };
}

function isEmpty( { from, to }: Period ): boolean {
	return from >= to;
}
