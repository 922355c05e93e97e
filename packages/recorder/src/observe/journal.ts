import type { NodeState } from '@ckeditor5-redline/core';
import type {
	AttributeOperation, InsertOperation, MergeOperation, Model, ModelElement, ModelNode, ModelPosition, MoveOperation, Operation, RenameOperation,
	RootOperation, SplitOperation
} from 'ckeditor5';

/** One UTF-16 unit of text. The model has no identity for it, so this object is one. */
export interface Letter {
	readonly unit: string;

	/** What its text node was like. A letter that has just been inserted has no past. */
	readonly before?: State;
}

/** What stands at one offset of an element. */
export type Token = Letter | ModelElement;

export interface State extends NodeState {
	getAttribute( key: string ): unknown;
}

/** A position as it was before the edit. */
export interface Place {
	readonly parent: ModelElement;
	readonly offset: number;
}

interface MarkerBefore {
	readonly name: string;
	readonly ends: ReadonlyArray<Place>;
	readonly usingOperation: boolean;
}

export function isLetter( token: Token ): token is Letter {
	return 'unit' in token;
}

/**
 * Follows operations, so that afterwards the document can be seen as it was before them, and each letter and element
 * can be recognised wherever it went. It keeps only the elements that were touched.
 */
export class Journal {
	/** The elements whose children changed, and all that stand or stood around them. */
	public readonly dirty = new Set<ModelElement>();

	/** The blocks that were made by a split, or ended by a merge. */
	public readonly cut = new Set<ModelElement>();

	/** Struck blocks that were taken out only so that the edit would not see them. */
	public readonly aside = new Set<ModelElement>();

	/** The names of the roots that were added. What they start with is loaded, and no edit. */
	public readonly newRoots = new Set<string>();
	public hasAttributeChanges = false;

	/** An element was inserted, or something was moved within the document. */
	private hasArrivals = false;

	private readonly children = new Map<ModelElement, { before: ReadonlyArray<Token>; now: Array<Token> }>();
	private readonly parents = new Map<ModelElement, ModelElement>();
	private readonly states = new Map<ModelElement, State>();

	/** Where the selection started and ended. */
	public readonly selection: ReadonlyArray<Place>;
	public readonly isBackward: boolean;
	public readonly markers: ReadonlyArray<MarkerBefore>;

	/** Struck content was set aside, and the gesture then left the selection alone. */
	public keepsSelection = false;

	constructor( { document: { selection }, markers }: Model ) {
		const placeOf = ( { parent, offset }: ModelPosition ): Place => ( { parent: parent as ModelElement, offset } );

		this.selection = [ selection.getFirstPosition()!, selection.getLastPosition()! ].map( placeOf );
		this.isBackward = selection.isBackward;

		// Those that only mark a search result or the like are the business of their features.
		this.markers = [ ...markers ].filter( marker => marker.affectsData ).map( marker => ( {
			name: marker.name, ends: [ marker.getStart(), marker.getEnd() ].map( placeOf ), usingOperation: marker.managedUsingOperations
		} ) );
	}

	public tokensBefore( element: ModelElement ): ReadonlyArray<Token> {
		return this.entryOf( element ).before;
	}

	public tokensNow( element: ModelElement ): ReadonlyArray<Token> {
		return this.entryOf( element ).now;
	}

	public stateBefore( element: ModelElement ): State {
		return this.states.get( element ) ?? element;
	}

	public parentBefore( element: ModelElement ): ModelElement {
		return this.parents.get( element ) ?? element.parent as ModelElement;
	}

	/** Whether more happened than to text. */
	public get hasBlockChanges(): boolean {
		return this.states.size + this.parents.size + this.cut.size > 0;
	}

	/** Whether nothing happened but that letters were typed or deleted. */
	public get isTyping(): boolean {
		return !this.hasBlockChanges && !this.hasAttributeChanges && !this.hasArrivals;
	}

	/** Keeps the past of an element that is still in the document safe from changes that are not followed. */
	public hold( element: ModelElement ): void {
		this.states.set( element, stateOf( this.stateBefore( element ) ) );
		this.tokensBefore( element ).forEach( token => isLetter( token ) || this.hold( token ) );
	}

	/** Notes an element's past before a change that is not followed, and can add an attribute to that past. */
	public amend( element: ModelElement, ...attribute: [] | [ key: string, value: unknown ] ): void {
		const state = this.stateBefore( element );

		this.states.set( element, stateOf( {
			name: state.name, getAttributes: () => [ ...state.getAttributes(), ...attribute.length ? [ attribute ] : [] ]
		} ) );
	}

	public hasChanged( element: ModelElement ): boolean {
		return this.states.has( element ) || this.dirty.has( element );
	}

	public wasMoved( element: ModelElement ): boolean {
		return this.parents.has( element );
	}

	/** Call it before the operation is applied, and call what it returns afterwards. */
	public note( operation: Operation ): ( () => void ) | void {
		switch ( operation.type ) {
			case 'insert':
				return this.noteInsert( operation as InsertOperation );
			case 'move':
			case 'remove':
			case 'reinsert':
				return this.noteMove( operation as MoveOperation );
			case 'split':
				return this.noteSplit( operation as SplitOperation );
			case 'merge':
				return this.noteMerge( operation as MergeOperation );
			case 'addRoot':
				return void this.newRoots.add( ( operation as RootOperation ).rootName );
			case 'rename':
				return this.noteState( ( operation as RenameOperation ).position, 1 );
			case 'addAttribute':
			case 'removeAttribute':
			case 'changeAttribute':
				return this.noteAttribute( operation as AttributeOperation );
		}
	}

	private noteInsert( { position, nodes }: InsertOperation ): void {
		const tokens = tokensOf( nodes, false );

		this.hasArrivals ||= !tokens.every( isLetter );
		this.put( position, tokens );
	}

	private noteMove( { sourcePosition, howMany, targetPosition }: MoveOperation ): void {
		const isFurtherOn = sourcePosition.parent === targetPosition.parent && sourcePosition.offset < targetPosition.offset;

		this.hasArrivals ||= targetPosition.root.rootName !== '$graveyard';
		this.put( targetPosition, this.take( sourcePosition, howMany ), isFurtherOn ? -howMany : 0 );
	}

	private noteSplit( { splitPosition, howMany, insertionPosition }: SplitOperation ): () => void {
		const moved = this.take( splitPosition, howMany );
		const siblings = this.touch( insertionPosition );

		return () => {
			const second = insertionPosition.nodeAfter as ModelElement;

			siblings?.splice( insertionPosition.offset, 0, second );
			this.children.set( second, { before: [], now: moved } );
			this.dirty.add( second );
			this.cut.add( second );
		};
	}

	private noteMerge( { sourcePosition, howMany, targetPosition, deletionPosition }: MergeOperation ): void {
		this.cut.add( sourcePosition.parent as ModelElement );
		this.put( targetPosition, this.take( sourcePosition, howMany ) );
		this.take( deletionPosition, 1 );
	}

	private noteAttribute( { range, key }: AttributeOperation ): void {
		if ( !key.startsWith( 'selection:' ) ) {
			this.hasAttributeChanges = true;
			this.noteState( range.start, range.end.offset - range.start.offset );
		}
	}

	private noteState( start: ModelPosition, howMany: number ): void {
		for ( const token of this.touch( start )?.slice( start.offset, start.offset + howMany ) ?? [ start.nodeAfter as ModelElement ] ) {
			if ( token && !isLetter( token ) && !this.states.has( token ) ) {
				this.states.set( token, stateOf( token ) );
			}
		}
	}

	private take( position: ModelPosition, howMany: number ): Array<Token> {
		const tokens = this.touch( position );

		// The graveyard is not followed: it is long, and next to nothing comes back from it.
		const taken = tokens?.splice( position.offset, howMany ) ??
			tokensOf( ( position.parent as ModelElement ).getChildren(), false ).slice( position.offset, position.offset + howMany );

		for ( const token of taken ) {
			if ( !isLetter( token ) && !this.parents.has( token ) ) {
				this.parents.set( token, position.parent as ModelElement );
			}
		}

		return taken;
	}

	private put( position: ModelPosition, added: ReadonlyArray<Token>, shift: number = 0 ): void {
		const tokens = this.touch( position );
		const after = tokens?.splice( position.offset + shift ) ?? [];

		for ( const token of tokens ? added.concat( after ) : [] ) {
			tokens!.push( token );
		}
	}

	private touch( position: ModelPosition ): Array<Token> | undefined {
		const parent = position.parent as ModelElement;

		if ( parent.rootName === '$graveyard' ) {
			return undefined;
		}

		parent.getAncestors( { includeSelf: true } ).forEach( element => this.dirty.add( element as ModelElement ) );

		return this.entryOf( parent ).now;
	}

	private entryOf( element: ModelElement ): { before: ReadonlyArray<Token>; now: Array<Token> } {
		if ( !this.children.has( element ) ) {
			const before = tokensOf( element.getChildren(), true );

			this.children.set( element, { before, now: before.slice() } );
		}

		return this.children.get( element )!;
	}
}

function stateOf( node: NodeState ): State {
	const attributes = new Map( node.getAttributes() );

	return { name: node.name, getAttributes: () => attributes, getAttribute: key => attributes.get( key ) };
}

function tokensOf( nodes: Iterable<ModelNode>, hasPast: boolean ): Array<Token> {
	const tokens: Array<Token> = [];

	for ( const node of nodes ) {
		if ( !node.is( '$text' ) ) {
			tokens.push( node as ModelElement );
			continue;
		}

		const before = hasPast ? stateOf( node ) : undefined;

		for ( let index = 0; index < node.data.length; index++ ) {
			tokens.push( { unit: node.data[ index ], before } );
		}
	}

	return tokens;
}
