import {
	applyDecision, formatMark, mapMarks, markTypesByChange, withoutAttributes,
	type ChangeInit, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { GENERATED_ATTRIBUTES, Signatures } from './signatures.js';

/** What the parts of one comparison share. */
export class Comparison {
	public readonly signatures = new Signatures();

	private readonly shared = new Map<object, string>();

	/** The changes that are moves if they both insert and delete. */
	private readonly moves = new Set<string>();

	/** For a change that was made a part of another: that one. */
	private readonly ties = new Map<string, string>();

	private changes = 0;
	private keys = 0;

	public newChange(): string {
		return `${ ++this.changes }`;
	}

	/** The one change of a move or a column, whose marks lie apart. */
	public changeOf( owner: object ): string {
		if ( !this.shared.has( owner ) ) {
			this.shared.set( owner, this.newChange() );
			this.moves.add( this.shared.get( owner )! );
		}

		return this.shared.get( owner )!;
	}

	/** Makes one change of several. */
	public tie( changes: ReadonlyArray<string> ): void {
		const [ first, ...others ] = new Set( changes.map( change => this.resolve( change ) ) );

		for ( const other of others ) {
			this.ties.set( other, first );
			this.moves.delete( first );
		}
	}

	/** The merged content with its changes, which are numbered in document order. */
	public finish( merged: ReadonlyArray<Node> ): { content: ReadonlyArray<Node>; changes: Array<ChangeInit> } {
		const tied = this.ties.size ? mapMarks( merged, mark => ( { ...mark, change: this.resolve( mark.change ) } ) ) : merged;
		const found = [ ...markTypesByChange( tied ) ];
		const ids = new Map( found.map( ( [ id ], index ) => [ id, `${ index + 1 }` ] ) );
		const isInOrder = found.every( ( [ id ] ) => ids.get( id ) === id );

		return {
			content: isInOrder ? tied : mapMarks( tied, mark => ( { ...mark, change: ids.get( mark.change )! } ) ),
			changes: found.map( ( [ id, types ] ) => (
				{ id: ids.get( id )!, kind: this.moves.has( id ) && types.has( 'insert' ) && types.has( 'delete' ) ? 'move' : undefined }
			) )
		};
	}

	public newKey(): string {
		return `c${ ++this.keys }`;
	}

	/** The format mark that leads from one tag to the other, if they differ. */
	public retag( before: ElementNode, after: ElementNode ): Array<Mark> {
		const [ from, to ] = [ before, after ].map( node => withoutAttributes( node, name => GENERATED_ATTRIBUTES.has( name ) ) );
		const mark = formatMark( '', from, to );

		return mark ? [ { ...mark, change: this.newChange() } ] : [];
	}

	/** Whether rejecting and accepting the merged nodes gives the two versions. */
	public isExact( merged: ReadonlyArray<Node>, before: ReadonlyArray<Node>, after: ReadonlyArray<Node>, isLiteral: boolean ): boolean {
		const ids = new Set( markTypesByChange( merged ).keys() );
		const sign = ( nodes: ReadonlyArray<Node> ): number => this.signatures.ofNodes( nodes, isLiteral );

		// Deciding any change elsewhere comes first, and gives tags to bare text that stands beside a marked line.
		const settled = applyDecision( merged, { verdict: 'accept', ids: new Set() }, 'html' );

		return sign( applyDecision( settled, { verdict: 'reject', ids }, 'html' ) ) === sign( before ) &&
			sign( applyDecision( settled, { verdict: 'accept', ids }, 'html' ) ) === sign( after );
	}

	private resolve( change: string ): string {
		while ( this.ties.has( change ) ) {
			change = this.ties.get( change )!;
		}

		return change;
	}
}
