import type { ModelDocumentFragment, ModelElement, ModelItem, ModelNode, ModelRange, ModelWriter } from 'ckeditor5';

/** The one model attribute. Its value is a JSON string, so that equal runs merge and operations serialise. */
export const ATTRIBUTE = 'redline';

/** On a block quote or the like: its `key`. Alike ones with different keys are never made one. Only saved with pending changes. */
export const KEY = 'redlineKey';

/** On moved content, while it is being pasted: the marks that it had. They are in no document outside that change block. */
export const CARRIED = 'redlineCarried';

/** A line break's element while it has marks. The editor strips a `softBreak` of attributes that the text after it lacks. */
export const MARKED_BREAK = 'redlineBreak';

export interface SimpleModelMark {
	readonly type: 'insert' | 'delete' | 'split' | 'join' | 'note';

	/** The change's key in the ledger. */
	readonly change: string;
}

/** The properties that a change altered, with their old values. See `properties.ts`. */
export interface FormatModelMark {
	readonly type: 'format';
	readonly change: string;
	readonly before: Readonly<Record<string, unknown>>;
}

/** Format marks are listed oldest first. What an inserted or deleted element holds has that mark too. */
export type ModelMark = SimpleModelMark | FormatModelMark;

const NONE: ReadonlyArray<ModelMark> = Object.freeze( [] );

/** Every keystroke reads the marks of its block. Past this many values, the cache starts again. */
const CACHE_SIZE = 50_000;
const cache = new Map<string, ReadonlyArray<ModelMark>>();

export function decodeMarks( value: unknown ): ReadonlyArray<ModelMark> {
	if ( typeof value !== 'string' ) {
		return NONE;
	}

	if ( !cache.has( value ) ) {
		if ( cache.size >= CACHE_SIZE ) {
			cache.clear();
		}

		cache.set( value, JSON.parse( value ) );
	}

	return cache.get( value )!;
}

export function encodeMarks( marks: ReadonlyArray<ModelMark> ): string {
	return JSON.stringify( marks );
}

export function marksOf( item: ModelItem | ModelDocumentFragment ): ReadonlyArray<ModelMark> {
	return 'getAttribute' in item ? decodeMarks( item.getAttribute( ATTRIBUTE ) ) : NONE;
}

export function isMarkedAs( item: ModelItem, type: ModelMark[ 'type' ] ): boolean {
	return marksOf( item ).some( mark => mark.type === type );
}

export function setMarks( writer: ModelWriter, target: ModelItem | ModelRange, marks: ReadonlyArray<ModelMark> ): void {
	if ( target.is( 'element', marks.length ? 'softBreak' : MARKED_BREAK ) ) {
		writer.rename( target, marks.length ? MARKED_BREAK : 'softBreak' );
	}

	if ( marks.length ) {
		writer.setAttribute( ATTRIBUTE, encodeMarks( marks ), target );
	} else {
		writer.removeAttribute( ATTRIBUTE, target );
	}
}

export function copyOf( writer: ModelWriter, node: ModelNode ): ModelNode {
	return node.is( '$text' ) ? writer.createText( node.data, node.getAttributes() ) : writer.cloneElement( node as ModelElement );
}

/** A node and everything in it, in document order. */
export function* descendantsOf( node: ModelNode ): Generator<ModelNode> {
	yield node;

	for ( const child of node.is( 'element' ) ? ( node as ModelElement ).getChildren() : [] ) {
		yield* descendantsOf( child );
	}
}
