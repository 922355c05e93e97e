import {
	RedlineError, TrackedDocument, createLocator, oldestFirst, withDependencies, type ChangeInit, type FormatName, type Node, type Problem
} from '@ckeditor5-redline/document';

const WHITE_SPACE = /\s+/g;

/** Collects what a reader finds: the changes, how each was spelled, and damage. */
export class ChangeList<Spelling> {
	public readonly spellings = new Map<string, Spelling>();
	private readonly changes = new Map<string, ChangeInit>();
	private readonly uses = new Map<string, number>();
	private readonly warnings: Array<Problem> = [];
	private readonly locate: ReturnType<typeof createLocator>;

	constructor( private readonly format: FormatName, source: string ) {
		this.locate = createLocator( source );
	}

	/**
	 * These formats seldom give a change an id. One that is made from the change's own markup, unlike a running number,
	 * still names that change after others were decided and the file was saved.
	 */
	public add( markup: string, change: Partial<ChangeInit>, spelling: Spelling ): string {
		const stem = change.id || hash( markup.replace( WHITE_SPACE, '' ) );
		let id = stem;

		while ( this.changes.has( id ) ) {
			this.uses.set( stem, ( this.uses.get( stem ) ?? 1 ) + 1 );
			id = `${ stem }-${ this.uses.get( stem ) }`;
		}

		this.changes.set( id, { ...change, id } );
		this.spellings.set( id, spelling );

		return id;
	}

	public warn( message: string, offset: number | undefined, id?: string ): void {
		this.warnings.push( { code: 'damaged-markup', message, ...id !== undefined && { id }, ...this.locate( offset ) } );
	}

	public fail( code: string, message: string, offset: number | undefined ): never {
		throw new RedlineError( code, message, this.locate( offset ) );
	}

	public toDocument( content: ReadonlyArray<Node> ): TrackedDocument {
		return new TrackedDocument( {
			format: this.format,
			syntax: 'xml',
			content,
			changes: withDependencies( oldestFirst( [ ...this.changes.values() ] ), content ),
			warnings: this.warnings,
			envelope: this.spellings
		} );
	}
}

/** How the changes were spelled, if the document was read in this format. */
export function spellingsOf<Spelling>( document: TrackedDocument, format: FormatName ): ReadonlyMap<string, Spelling> {
	return document.format === format && document.envelope instanceof Map ? document.envelope : new Map();
}

/** FNV-1a, in at most six characters. */
function hash( value: string ): string {
	let result = 0x811C9DC5;

	for ( let index = 0; index < value.length; index++ ) {
		result = Math.imul( result ^ value.charCodeAt( index ), 0x01000193 );
	}

	return ( result >>> 1 ).toString( 36 );
}
