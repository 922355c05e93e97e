import { CHANGE_KINDS, type ChangeInit } from '../change.js';
import type { Mark } from '../marks.js';
import { isSafeName } from '../markup/serialize.js';
import { LINE } from '../nodes.js';

/* The native format's names and the shapes of its JSON values. `docs/formats/html.md` is the specification. */

export const VERSION = 1;

export const PREFIX = 'data-redline-';

export const NAMES = {
	version: `${ PREFIX }version`,
	id: `${ PREFIX }id`,
	author: `${ PREFIX }author`,
	time: `${ PREFIX }time`,
	details: `${ PREFIX }details`,
	marks: `${ PREFIX }marks`,
	role: `${ PREFIX }role`,
	key: `${ PREFIX }key`
} as const;

/** What is said of a change once, at its first mark. `order` is its place in the history, when that is not document order. */
export type Details = Omit<ChangeInit, 'id' | 'author' | 'time'> & { readonly order?: number };

export type SpelledMark = Omit<Mark, 'change'> & Pick<ChangeInit, 'id' | 'author' | 'time'> & { readonly details?: Details };

type Check = ( value: unknown ) => boolean;

const isString: Check = value => typeof value === 'string';
const isName: Check = value => typeof value === 'string' && ( value === LINE || /^[a-z]/i.test( value ) && isSafeName( value ) );
const isObject = ( value: unknown ): value is Record<string, unknown> => !!value && typeof value === 'object' && !Array.isArray( value );

const optional = ( check: Check ): Check => value => value === undefined || check( value );
const oneOf = ( ...values: ReadonlyArray<unknown> ): Check => value => values.includes( value );
const listOf = ( check: Check ): Check => value => Array.isArray( value ) && value.every( check );
const mapOf = ( check: Check ): Check => value => isObject( value ) && Object.values( value ).every( check );

/** A field that this release does not know might change a mark's meaning, so it does not pass. */
const shape = ( fields: Record<string, Check> ): Check => value => isObject( value ) &&
	Object.keys( value ).every( name => Object.hasOwn( fields, name ) ) &&
	Object.entries( fields ).every( ( [ name, check ] ) => check( value[ name ] ) );

export const isDetails = shape( {
	kind: optional( oneOf( ...CHANGE_KINDS ) ),
	order: optional( Number.isInteger ),
	authorId: optional( isString ),
	description: optional( isString ),
	dependsOn: optional( listOf( isString ) ),
	waitsFor: optional( listOf( isString ) ),
	irreversible: optional( oneOf( true, false ) ),
	keepsSecond: optional( oneOf( true, false ) ),
	keepsSpaces: optional( oneOf( true, false ) ),
	data: optional( mapOf( isString ) )
} );

const HEAD = { id: isString, author: optional( isString ), time: optional( isString ), details: optional( isDetails ) };

const MARK_SHAPES = [
	shape( { ...HEAD, type: oneOf( 'insert', 'delete', 'split', 'join', 'note' ) } ),
	shape( {
		...HEAD,
		type: oneOf( 'format' ),
		name: optional( isName ),
		attributes: optional( mapOf( value => value === null || isString( value ) ) )
	} ),
	shape( {
		...HEAD,
		type: oneOf( 'place' ),
		path: listOf( shape( { name: isName, attributes: mapOf( isString ), key: optional( isString ) } ) )
	} )
];

export const isMarkList = listOf( value => MARK_SHAPES.some( check => check( value ) ) );
