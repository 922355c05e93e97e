import { createLocator, type Place, type Problem } from '@ckeditor5-redline/document';
import type { Markup } from '../markup.js';

/** Collects what is wrong with a source, each problem with its place. */
export class Report {
	/** Damage that the reader had to work around. */
	public readonly warnings: Array<Problem> = [];

	/** Breaches of the format's rules that do not hinder reading. Only the checker tells of them. */
	public readonly faults: Array<Problem> = [];

	private readonly locators = new Map<string | undefined, ReturnType<typeof createLocator>>();

	/** @param textOf Gives the source, or one file of an archive. */
	constructor( private readonly textOf: ( path: string | undefined ) => string ) {}

	public warn( at: Markup, message: string, id?: string ): void {
		this.warnings.push( this.problem( 'damaged-markup', at, message, id ) );
	}

	public fault( code: 'broken-reference' | 'wrong-order' | 'broken-version', at: Markup | undefined, message: string, id?: string ): void {
		this.faults.push( this.problem( code, at, message, id ) );
	}

	public locate( path: string | undefined, offset: number | undefined ): Partial<Place> {
		if ( !this.locators.has( path ) ) {
			this.locators.set( path, createLocator( this.textOf( path ) ) );
		}

		return this.locators.get( path )!( offset );
	}

	private problem( code: string, at: Markup | undefined, message: string, id?: string ): Problem {
		return {
			code,
			message: at?.path ? `${ at.path }: ${ message }` : message,
			...id !== undefined && { id },
			...at && this.locate( at.path, at.node.source?.offset )
		};
	}
}
