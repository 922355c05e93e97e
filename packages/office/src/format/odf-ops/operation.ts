import { RedlineError, type ChangeKind, type Place, type Problem } from '@ckeditor5-redline/document';

/** Component numbers from the top, each counted from 1. */
export type Path = ReadonlyArray<number>;

/** Named as ODF Toolkit names them. `null` removes a property. Colours are `#rrggbb`, and font sizes are in points. */
export type Properties = Readonly<Record<string, string | number | boolean | null>>;

export interface Formatting {
	readonly character?: Properties;
	readonly paragraph?: Properties;
}

/** Lengths are in hundredths of a millimetre. */
export interface Image {
	readonly url: string;
	readonly width?: number;
	readonly height?: number;
	readonly description?: string;
}

export interface Style extends Formatting {
	readonly family: 'character' | 'paragraph';
	readonly name: string;
	readonly parent?: string;
}

export type Action =
	{ readonly type: 'paragraph'; readonly start: Path } & Formatting |
	{ readonly type: 'text'; readonly start: Path; readonly text: string } & Formatting |
	{ readonly type: 'image'; readonly start: Path; readonly image: Image } |
	{ readonly type: 'format'; readonly start: Path; readonly end?: Path; readonly mayOverrun?: boolean } & Formatting |
	{ readonly type: 'delete'; readonly start: Path; readonly end?: Path } |
	{ readonly type: 'split' | 'merge' | 'table'; readonly start: Path } |
	{ readonly type: 'rows'; readonly start: Path; readonly count: number; readonly like?: number; readonly withCells?: boolean } |
	{ readonly type: 'cells'; readonly start: Path; readonly count: number; readonly span: number } |
	{ readonly type: 'add-column'; readonly start: Path; readonly column: number } |
	{ readonly type: 'delete-columns'; readonly start: Path; readonly first: number; readonly last: number };

/** What an operation says of its change. Neither specification has these fields. Operations with one `change` are one change. */
export interface Stamp {
	readonly change?: string;
	readonly author?: string;
	readonly time?: string;
	readonly kind?: ChangeKind;

	/** The change's place in the history, where that is not the order of the operations. */
	readonly order?: number;

	/** It builds the version that the pending changes start from. */
	readonly accepted?: boolean;
}

/** Where an operation stands in its list. */
export interface Origin extends Partial<Place> {

	/** From 1. */
	readonly number: number;
	readonly label: string;
}

export type Operation = Action & { readonly stamp: Stamp; readonly origin: Origin };

export interface OperationList {
	readonly spelling: 'xml' | 'json';
	readonly operations: ReadonlyArray<Operation>;
	readonly styles: ReadonlyArray<Style>;

	/** The list builds its whole document, so it is not applied to a base. */
	readonly standalone: boolean;
	readonly warnings: ReadonlyArray<Problem>;
}

/** More rows, cells or columns than any text document has. One short operation must not fill the memory. */
const MAX_COUNT = 1024;

export function refuse( code: 'bad-path' | 'bad-operation', { number, label, line, column }: Origin, reason: string ): never {
	throw new RedlineError( code, `Operation ${ number }, ${ label }: ${ reason }.`, { line, column } );
}

export function spellPath( path: Path ): string {
	return `/${ path.join( '/' ) }`;
}

export function toCount( value: unknown, least: number, origin: Origin ): number {
	const count = Number( value ?? least );

	return Number.isInteger( count ) && count >= least && count <= MAX_COUNT ?
		count :
			refuse( 'bad-operation', origin, `${ JSON.stringify( value ) } is not a whole number from ${ least } to ${ MAX_COUNT }` );
}

/** The properties that turn `before` into `after`. */
export function changedProperties( before: Properties, after: Properties ): Properties {
	return Object.fromEntries( Object.keys( { ...before, ...after } )
		.filter( name => ( before[ name ] ?? null ) !== ( after[ name ] ?? null ) )
		.map( name => [ name, after[ name ] ?? null ] ) );
}

export function hasAny( properties: Properties | undefined ): properties is Properties {
	return !!properties && Object.keys( properties ).length > 0;
}

/** Without the properties that are removed or off. */
export function setProperties( properties: Properties ): Properties {
	return Object.fromEntries( Object.entries( properties ).filter( ( [ , value ] ) => value !== null && value !== false ) );
}
