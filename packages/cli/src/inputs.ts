import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_LIMITS, RedlineError, read, type ReadOptions, type TrackedDocument } from '../../../src/headless.js';
import { UsageError, type Options } from './arguments.js';
import { parseLimits } from './limits.js';
import { printError } from './terminal.js';

export interface Input {

	/** As the user knows it. */
	readonly name: string;

	/** Missing for standard input. */
	readonly path?: string;

	/** Its place in an output folder. */
	readonly relativePath: string;
	readonly isFromFolder?: boolean;
}

/** An empty file is an HTML page with no content, but none of these. */
const NEVER_EMPTY = /\.(?:xml|dita|ditamap|bookmap|dbk|docbook|odt|ott|fodt|docx|docm|dotx|json)$/i;

/** What is taken from a folder. A file that is named is read whatever it is called. */
const DOCUMENT = new RegExp( `\\.(?:x?html?|xdiff)$|${ NEVER_EMPTY.source }`, 'i' );

/** Hidden files, and Word's lock files. */
const HIDDEN = /^(?:\.|~\$)/;

export function listInputs( files: ReadonlyArray<string>, options: Options ): Array<Input> {
	if ( !files.length && process.stdin.isTTY ) {
		throw new UsageError( 'No file was given.' );
	}

	const outDir = options[ 'out-dir' ] && identityOf( options[ 'out-dir' ] );
	const inputs: Array<Input> = [];
	let skipped = 0;

	const visit = ( folder: string, relativeFolder: string ): void => {
		let entries: Array<fs.Dirent>;

		try {
			entries = fs.readdirSync( folder, { withFileTypes: true } ).filter( entry => !HIDDEN.test( entry.name ) );
		} catch {
			// It fails again in its turn, and is listed with the other failures.
			inputs.push( { name: folder, path: folder, relativePath: relativeFolder, isFromFolder: true } );

			return;
		}

		for ( const entry of entries.sort( ( a, b ) => a.name < b.name ? -1 : 1 ) ) {
			const file = path.join( folder, entry.name );
			const relativePath = path.join( relativeFolder, entry.name );

			if ( entry.isDirectory() ) {
				// The results of an earlier run are not inputs.
				if ( identityOf( file ) !== outDir ) {
					visit( file, relativePath );
				}
			} else if ( DOCUMENT.test( entry.name ) && ( entry.isFile() || entry.isSymbolicLink() ) ) {
				inputs.push( { name: file, path: file, relativePath, isFromFolder: true } );
			} else {
				skipped++;
			}
		}
	};

	for ( const file of files.length ? files : [ '-' ] ) {
		if ( file === '-' ) {
			inputs.push( { name: '<stdin>', relativePath: 'stdin' } );
		} else if ( statOf( file )?.isDirectory() ) {
			visit( file, '' );
		} else {
			inputs.push( { name: file, path: file, relativePath: path.basename( file ) } );
		}
	}

	if ( skipped ) {
		printError( `redline: passed over ${ skipped } of the files, whose names are not those of documents.` );
	}

	if ( !inputs.length ) {
		throw new Error( `There are no documents in ${ files.join( ', ' ) }.` );
	}

	return inputs;
}

/** Each file once, however it was named: a second rollback in place would undo one change too many. */
export function distinct( inputs: ReadonlyArray<Input> ): Array<Input> {
	const seen = new Set<string | undefined>();

	return inputs.filter( input => {
		const file = input.path !== undefined && statOf( input.path ) ? fs.realpathSync( input.path ) : input.path;

		return !seen.has( file ) && seen.add( file );
	} );
}

/** Stops just past the size limit, so that a huge file or an endless pipe is refused without being held. */
export async function bytesOf( input: Input, { limits }: ReadOptions ): Promise<Uint8Array> {
	const chunks: Array<Buffer> = [];
	let size = 0;

	for await ( const chunk of input.path === undefined ? process.stdin : fs.createReadStream( input.path, { highWaterMark: 1 << 20 } ) ) {
		chunks.push( chunk );

		if ( ( size += chunk.length ) > ( limits?.size ?? DEFAULT_LIMITS.size ) ) {
			break;
		}
	}

	if ( !size && NEVER_EMPTY.test( input.name ) ) {
		throw new RedlineError( 'unsupported-format', 'The file is empty. Its export or its download may have failed.' );
	}

	return Buffer.concat( chunks );
}

export function readOptions( { from, base, versions, limit }: Options ): ReadOptions {
	const pair = versions?.split( ',' ) as [string, string] | undefined;

	if ( pair && pair.length !== 2 ) {
		throw new UsageError( `--versions takes two labels, as in "A,C", not "${ versions }".` );
	}

	return { format: from, versions: pair, limits: parseLimits( limit ), base: base === undefined ? undefined : fs.readFileSync( base ) };
}

export async function readInput( input: Input, options: ReadOptions ): Promise<{ bytes: Uint8Array; document: TrackedDocument }> {
	const bytes = await bytesOf( input, options );

	return { bytes, document: read( bytes, options ) };
}

export function statOf( file: string ): fs.BigIntStats | undefined {
	try {
		return fs.statSync( file, { bigint: true } );
	} catch {
		return undefined;
	}
}

/** The same for every name and link that leads to one file. Nothing when there is no such file. */
export function identityOf( file: string ): string | undefined {
	const stats = statOf( file );

	return stats && `${ stats.dev }:${ stats.ino }`;
}
