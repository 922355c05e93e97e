export interface Place {
	readonly line: number;
	readonly column: number;
}

/** Something that could not be read, shown, decided or written as it was. */
export interface Problem extends Partial<Place> {

	/** Stable; listed in `docs/errors.md`. */
	readonly code: string;
	readonly message: string;

	/** The change that it concerns. */
	readonly id?: string;
}

export class RedlineError extends Error implements Problem {
	public override readonly name = 'RedlineError';
	public readonly code: string;
	public readonly id?: string;
	public readonly line?: number;
	public readonly column?: number;

	constructor( code: string, message: string, details: Partial<Place> & { id?: string; cause?: unknown } = {} ) {
		super( details.line ? `${ message } (line ${ details.line }, column ${ details.column })` : message, { cause: details.cause } );

		this.code = code;
		this.id = details.id;
		this.line = details.line;
		this.column = details.column;
	}
}

/** Returns a function that turns an offset in `source` into a line and column, both counted from 1. */
export function createLocator( source: string ): ( offset: number | undefined ) => Partial<Place> {
	let starts: Array<number> | undefined;

	return offset => {
		if ( offset === undefined ) {
			return {};
		}

		starts ??= [ 0, ...Array.from( source.matchAll( /\r\n?|\n/g ), match => match.index + match[ 0 ].length ) ];

		let low = 0;

		for ( let high = starts.length; high - low > 1; ) {
			const middle = ( low + high ) >> 1;

			[ low, high ] = starts[ middle ] <= offset ? [ middle, high ] : [ low, middle ];
		}

		return { line: low + 1, column: offset - starts[ low ] + 1 };
	};
}
