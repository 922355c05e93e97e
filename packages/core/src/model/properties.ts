import type { Editor, ModelNode } from 'ckeditor5';
import { listAttributeNames } from '../integrations/list.js';
import { MARKER_FORMATS } from '../integrations/list-markers.js';
import { containersOf, isInlineNode } from './blocks.js';
import { ATTRIBUTE, CARRIED, type FormatModelMark } from './model-marks.js';

/*
 * A node's properties are what a format change can alter: its attributes, each under its own key, and these two.
 */

/** An element's name. */
export const NAME = '$name';

/** A block's `Place`. It is one property, since half of a list nesting means nothing. */
export const PLACE = '$place';

export type Properties = Readonly<Record<string, unknown>>;

export interface Place {

	/** The list feature's attributes. */
	readonly list: Properties;

	/** The block quotes and the like around the block, outermost first. */
	readonly containers: ReadonlyArray<Container>;
}

export interface Container {
	readonly name: string;
	readonly attributes: Properties;
}

/** A node, or a record of what one was like. */
export interface NodeState {
	readonly name?: string;
	getAttributes(): Iterable<[ string, unknown ]>;
}

/** A node's attributes without its marks, and without those that only remember the selection or follow from others. */
export function plainAttributes( node: NodeState ): Properties {
	// A code block that becomes a heading is left with its language, which is not saved.
	const isLeftOver = ( key: string ): boolean => key === 'language' && /^(?:paragraph$|heading)/.test( node.name ?? '' );

	return Object.fromEntries( [ ...node.getAttributes() ]
		.filter( ( [ key ] ) => key !== ATTRIBUTE && key !== CARRIED && !key.startsWith( 'selection:' ) && !MARKER_FORMATS.has( key ) )
		.filter( ( [ key ] ) => !isLeftOver( key ) ) );
}

export function propertiesOf( editor: Editor, node: ModelNode ): Properties {
	const { schema } = editor.model;

	return isInlineNode( schema, node ) ? plainAttributes( node ) : blockProperties( editor, node, containersOf( schema, node ) );
}

export function blockProperties( editor: Editor, block: NodeState, containers: ReadonlyArray<NodeState> ): Properties {
	const attributes = Object.entries( plainAttributes( block ) );
	const listNames = listAttributeNames( editor );
	const place: Place = {
		list: Object.fromEntries( attributes.filter( ( [ key ] ) => listNames.includes( key ) ) ),
		containers: containers.map( asContainer )
	};

	return { ...Object.fromEntries( attributes.filter( ( [ key ] ) => !listNames.includes( key ) ) ), [ NAME ]: block.name, [ PLACE ]: place };
}

export function asContainer( element: NodeState ): Container {
	return { name: element.name!, attributes: plainAttributes( element ) };
}

/** Whether a node has a container's name and attributes, so that the two would be one if they met. */
export function isAlike( node: NodeState | null, container: Container | undefined ): boolean {
	return !!node && sameValue( asContainer( node ), container );
}

/** The model attributes that the properties stand for. */
export function attributesFrom( { [ NAME ]: _name, [ PLACE ]: place, ...attributes }: Properties ): Properties {
	return Object.fromEntries( Object.entries( { ...attributes, ...( place as Place | undefined )?.list } )
		.filter( ( [ , value ] ) => value !== null ) );
}

/** The properties before each of the format marks, oldest first, and then the current ones. */
export function statesOf( current: Properties, marks: ReadonlyArray<FormatModelMark> ): Array<Properties> {
	return marks.reduceRight( ( states, mark ) => [ { ...states[ 0 ], ...mark.before }, ...states ], [ current ] );
}

/** The properties that differ, with their values in `before`; `null` where it has none. */
export function differenceOf( before: Properties, after: Properties ): Properties {
	return Object.fromEntries( Object.keys( { ...before, ...after } )
		.filter( key => !sameValue( before[ key ], after[ key ] ) )
		.map( key => [ key, before[ key ] ?? null ] ) );
}

/** Past this many values, they are forgotten. */
const MOST_SHARED = 1000;
const sharedValues = new Map<string, unknown>();

/** Makes equal values one object. Each mark has its own copy, and pieces of text, such as a mention's, merge only with the same one. */
export function withSharedValues( properties: Iterable<[ string, unknown ]> ): Properties {
	if ( sharedValues.size > MOST_SHARED ) {
		sharedValues.clear();
	}

	return Object.fromEntries( [ ...properties ].map( ( [ key, value ] ) => {
		const spelled = value && typeof value === 'object' ? JSON.stringify( value ) : '';

		return [ key, spelled ? sharedValues.get( spelled ) ?? sharedValues.set( spelled, value ).get( spelled ) : value ];
	} ) );
}

export function sameValue( a: unknown, b: unknown ): boolean {
	if ( !a || !b || typeof a !== 'object' || typeof b !== 'object' ) {
		return Object.is( a ?? null, b ?? null );
	}

	return !Object.keys( differenceOf( a as Properties, b as Properties ) ).length;
}
