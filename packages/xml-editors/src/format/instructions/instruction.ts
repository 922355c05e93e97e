import { escapeAttribute, parse, textOf, type Node } from '@ckeditor5-redline/document';

const TARGET = /^<\?([^\s?]+)/;
const PSEUDO_ATTRIBUTE = /\s*([^\s=?]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;

export interface Instruction {
	readonly target: string;
	readonly raw: string;
	readonly offset?: number;
	readonly values: ReadonlyMap<string, string>;

	/** Each pseudo-attribute as it is written, with the space before it. */
	readonly spelled: ReadonlyMap<string, string>;

	/** What follows the last pseudo-attribute that could be read. */
	readonly tail: string;
}

export function toInstruction( node: Node ): Instruction | undefined {
	const target = node.type === 'instruction' && TARGET.exec( node.raw )?.[ 1 ];

	if ( !target ) {
		return undefined;
	}

	const values = new Map<string, string>();
	const spelled = new Map<string, string>();
	let end = target.length + 2;

	for ( const [ spelling, name, double, single ] of node.raw.slice( end ).matchAll( PSEUDO_ATTRIBUTE ) ) {
		values.set( name, unescape( double ?? single ) );
		spelled.set( name, spelling );
		end += spelling.length;
	}

	return { target, raw: node.raw, offset: node.offset, values, spelled, tail: node.raw.slice( end ) };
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
	readonly stretches?: Array<{ start: string; end: string }>;

	/** No insertion was open where it stood, even if it is inside an inserted element. */
	readonly standsAlone?: boolean;

	/** Tags inside an insertion's range that it does not own, by the `source` of their elements. */
	readonly startTags?: Set<unknown>;
	readonly endTags?: Set<unknown>;

	/** The range of a surround holds the whole element, and not only its start tag. */
	holdsElement?: boolean;

	/** The markup that a deletion holds. */
	readonly content?: string;

	/** The attribute that changed, and what stood between the instruction and the element. */
	readonly attribute?: string;
	readonly gap?: string;
}
