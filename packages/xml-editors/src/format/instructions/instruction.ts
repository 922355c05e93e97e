import { escapeAttribute, parse, textOf, type Node } from '@ckeditor5-redline/document';

const TARGET = /^<\?([^\s?]+)/;
const PSEUDO_ATTRIBUTE = /\s*([^\s=?]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;

export interface Instruction {
	readonly target: string;
	readonly raw: string;
	readonly offset?: number;
}

export function toInstruction( node: Node ): Instruction | undefined {
	const target = node.type === 'instruction' && TARGET.exec( node.raw )?.[ 1 ];

	return target ? { target, raw: node.raw, offset: node.offset } : undefined;
}

/** The pseudo-attributes. They are not kept on the instruction, which lives as long as its document. */
export function valuesOf( instruction: Instruction ): ReadonlyMap<string, string> {
	const values = new Map<string, string>();

	pseudoAttributesOf( instruction ).forEach( match => values.set( match[ 1 ], unescape( match[ 2 ] ?? match[ 3 ] ) ) );

	return values;
}

/** A pseudo-attribute as it is written, with the space before it. */
export function spellingOf( instruction: Instruction, name: string ): string | undefined {
	return pseudoAttributesOf( instruction ).findLast( match => match[ 1 ] === name )?.[ 0 ];
}

/** What follows the last pseudo-attribute that could be read. */
export function tailOf( { target, raw }: Instruction ): string {
	return raw.slice( target.length + 2 ).replace( PSEUDO_ATTRIBUTE, '' );
}

function pseudoAttributesOf( { target, raw }: Instruction ): Array<RegExpExecArray> {
	const matches: Array<RegExpExecArray> = [];

	PSEUDO_ATTRIBUTE.lastIndex = target.length + 2;

	for ( let match = PSEUDO_ATTRIBUTE.exec( raw ); match; match = PSEUDO_ATTRIBUTE.exec( raw ) ) {
		matches.push( match );
	}

	return matches;
}

/** A parser leaves an instruction's data alone, so its references are still there. */
function unescape( value: string ): string {
	return value.includes( '&' ) ? textOf( parse( value.replaceAll( '<', '&lt;' ), 'xml' ) ) : value;
}

export function spellValues( values: Readonly<Record<string, string | undefined>> ): string {
	return Object.entries( values ).map( ( [ name, value ] ) => value === undefined ? '' : ` ${ name }="${ escapeAttribute( value, 'xml' ) }"` )
		.join( '' );
}

/** How a change stood in the source, so that it is written back unaltered. */
export interface Spelling {
	readonly instruction: Instruction;

	/** An insertion's start and end instructions, a pair for each stretch. An insertion that was never closed ends with `''`. */
	stretches?: ReadonlyArray<{ start: string; end: string }>;

	/** No insertion was open where it stood, even if it is inside an inserted element. */
	readonly standsAlone?: boolean;

	/** Tags inside an insertion's range that it does not own, by the `source` of their elements. */
	startTags?: Set<unknown>;
	endTags?: Set<unknown>;

	/** The range of a surround holds the whole element, and not only its start tag. */
	holdsElement?: boolean;

	/** The markup that a deletion holds. */
	readonly content?: string;

	/** The attribute that changed, and what stood between the instruction and the element. */
	readonly attribute?: string;
	readonly gap?: string;
}
