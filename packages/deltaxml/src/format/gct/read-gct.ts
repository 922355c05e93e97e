import {
	Namespaces, RangeBuilder, TrackedDocument, createLocator, isElement, markTypesByChange, parse, withChildren, withDependencies,
	withMarks, type Archive, type ChangeInit, type ElementNode, type Mark, type Node, type OpenRange, type Problem
} from '@ckeditor5-redline/document';
import { readElementMarks, splitIdsOf } from './element-marks.js';
import { GCT } from './names.js';
import { readTransactions } from './transactions.js';

export function readGct( source: string, archive?: Archive ): TrackedDocument {
	const reader = new GctReader( source );

	const parts = archive && [ 'content.xml', 'styles.xml' ].filter( path => archive.files.has( path ) ).map( path => archive.part( path ) );

	reader.read( parts ?? parse( source, 'xml' ), new Namespaces( GCT ), [] );

	const declared = new Set( reader.transactions.map( change => change.id ) );
	const undeclared = [ ...markTypesByChange( reader.builder.content ).keys() ].filter( id => !declared.has( id ) )
		.sort( new Intl.Collator( 'en', { numeric: true } ).compare );

	const changes = [ ...undeclared.map( id => ( { id } ) ), ...reader.transactions ]
		.map( change => reader.moves.has( change.id ) ? { ...change, kind: 'move' as const } : change );

	const content = inHistoryOrder( reader.builder.content, new Map( changes.map( ( change, index ) => [ change.id, index ] ) ) );

	return new TrackedDocument( {
		format: 'gct',
		syntax: 'xml',
		content,
		changes: withDependencies( changes, content ),
		warnings: reader.warnings,
		envelope: archive
	} );
}

/** Attribute names say nothing of the order of an element's changes; the transactions do. */
function inHistoryOrder( nodes: ReadonlyArray<Node>, order: ReadonlyMap<string, number> ): Array<Node> {
	return nodes.map( node => node.type !== 'element' ? node : withChildren(
		node.marks.length > 1 ? { ...node, marks: [ ...node.marks ].sort( ( a, b ) => order.get( a.change )! - order.get( b.change )! ) } : node,
		inHistoryOrder( node.children, order )
	) );
}

/** An element of the host vocabulary. A merge inside it ends one range and goes on in another. */
interface Host {
	range: OpenRange;
}

class GctReader {
	public readonly builder = new RangeBuilder();
	public readonly transactions: Array<ChangeInit> = [];
	public readonly moves = new Set<string>();
	public readonly warnings: Array<Problem> = [];

	private readonly locate: ReturnType<typeof createLocator>;
	private readonly insertedText = new Map<string | undefined, Mark>();
	private readonly removedTags = new Map<string | undefined, OpenRange>();

	/** By split id: the latest part, and the ranges inside it that go on in the next part. */
	private readonly firstParts = new Map<string | undefined, { range: OpenRange; cut: ReadonlyArray<OpenRange> }>();

	constructor( source: string ) {
		this.locate = createLocator( source );
	}

	/** @param removals The deletions that the nodes stand in. */
	public read( nodes: ReadonlyArray<Node>, outer: Namespaces, removals: ReadonlyArray<Mark>, host?: Host ): void {
		for ( const node of nodes ) {
			if ( node.type !== 'element' ) {
				this.builder.add( withMarks( node, [ ...this.insertedText.values(), ...removals ] ) );
				continue;
			}

			const namespaces = outer.enter( node );

			if ( namespaces.ofElement( node.name ).uri === GCT.delta ) {
				this.readMarker( node, namespaces, removals, host );
			} else {
				this.readHost( node, namespaces, removals );
			}
		}
	}

	private readHost( node: ElementNode, namespaces: Namespaces, removals: ReadonlyArray<Mark> ): void {
		const delta = ( name: string ): string | undefined => namespaces.attribute( node, GCT.delta, name );
		const isSecondPart = delta( 'insertion-type' ) === 'split';
		const first = isSecondPart ? this.firstParts.get( delta( 'split-id' ) ) : undefined;
		const marked = withMarks( this.marked( node, namespaces ), removals );

		if ( first ) {
			markBreak( first.range, { type: 'split', change: delta( 'insertion-change-idref' )! } );
			first.cut.forEach( range => ( range.suspended = false ) );
		} else if ( isSecondPart ) {
			this.warn( node, `The split "${ delta( 'split-id' ) }" has no first part, so it cannot be rejected.` );
		}

		// An element that was there before cannot be part of inserted text, but an empty one, such as a tab, is.
		const inserted = node.children.length ? [] : [ ...this.insertedText.values() ];
		const host = { range: this.builder.open( withMarks( marked, inserted ), first?.range ) };

		this.read( node.children, namespaces, [], host );
		this.closePart( host.range, splitIdsOf( node, namespaces ), first?.range );
	}

	private closePart( range: OpenRange, splitIds: ReadonlyArray<string>, previous?: OpenRange ): void {
		const inherited = previous ? [ ...this.firstParts ].filter( ( [ , part ] ) => part.range === previous ).map( ( [ id ] ) => id ) : [];
		const cut = splitIds.length || previous ? this.builder.openRanges.filter( other => other.rank > range.rank ) : [];

		this.builder.close( range );
		[ ...inherited, ...splitIds ].forEach( id => this.firstParts.set( id, { range, cut } ) );

		if ( splitIds.length ) {
			cut.forEach( other => ( other.suspended = true ) );
		}
	}

	private readMarker( node: ElementNode, namespaces: Namespaces, removals: ReadonlyArray<Mark>, host?: Host ): void {
		const delta = ( name: string ): string | undefined => namespaces.attribute( node, GCT.delta, name );
		const removal = delta( 'removal-change-idref' ) ?? '';

		if ( delta( 'move-id' ) !== undefined ) {
			this.moves.add( removal );
		}

		switch ( namespaces.ofElement( node.name ).local ) {
			case 'tracked-changes':
				this.transactions.push( ...readTransactions( node, namespaces ) );
				break;
			case 'removed-content':
				this.read( node.children, namespaces, [ ...removals, { type: 'delete', change: removal } ], host );
				break;
			case 'inserted-text-start': {
				const textId = delta( 'inserted-text-id' ) ?? delta( 'inserted-text-end-idref' );

				this.insertedText.set( textId, { type: 'insert', change: delta( 'insertion-change-idref' ) ?? textId ?? '' } );
				break;
			}
			case 'inserted-text-end':
				this.insertedText.delete( delta( 'inserted-text-idref' ) ?? delta( 'inserted-text-end-id' ) );
				break;
			case 'remove-leaving-content-start':
				for ( const copy of node.children.filter( isElement ).slice( 0, 1 ) ) {
					const marked = withMarks( this.marked( copy, namespaces.enter( copy ) ), [ { type: 'unwrap', change: removal } ] );

					this.removedTags.set( delta( 'end-element-idref' ), this.builder.open( marked ) );
				}
				break;
			case 'remove-leaving-content-end': {
				const range = this.removedTags.get( delta( 'end-element-id' ) );

				if ( range ) {
					this.builder.close( range );
				}
				break;
			}
			case 'merge':
				this.readMerge( node, namespaces, removal, host! );
				break;
			default:
				this.warn( node, `<${ node.name }> is not part of generic change tracking. Its content is kept.` );
				this.read( node.children, namespaces, removals, host );
		}
	}

	private readMerge( node: ElementNode, namespaces: Namespaces, change: string, host: Host ): void {
		const removal: Array<Mark> = [ { type: 'delete', change } ];
		const part = ( local: string ): ReadonlyArray<Node> =>
			node.children.filter( isElement ).find( child => namespaces.ofElement( child.name ).local === local )?.children ?? [];

		const trailing = part( 'trailing-partial-content' ).findLast( isElement );

		this.read( part( 'leading-partial-content' ), namespaces, removal, host );

		if ( trailing ) {
			this.builder.close( host.range );
			markBreak( host.range, { type: 'join', change } );
			this.read( part( 'intermediate-content' ), namespaces, removal );
			host.range = this.builder.open( this.marked( trailing, namespaces.enter( trailing ) ), host.range );
			this.read( trailing.children, namespaces, removal, host );
		}
	}

	private marked( node: ElementNode, namespaces: Namespaces ): ElementNode {
		return readElementMarks( node, namespaces, message => this.warn( node, message ) );
	}

	private warn( node: ElementNode, message: string ): void {
		this.warnings.push( { code: 'damaged-markup', message, ...this.locate( node.source?.offset ) } );
	}
}

function markBreak( range: OpenRange, mark: Mark ): void {
	const last = range.fragments.at( -1 )!;

	last.marks = [ ...last.marks, mark ];
}
