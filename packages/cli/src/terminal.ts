import { getSystemErrorMap } from 'node:util';
import { RedlineError, type Problem } from '../../../src/headless.js';

/** What a terminal obeys, and what turns the direction of the rest of a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

let hasProgress = false;

function escape( character: string ): string {
	return `\\u${ character.charCodeAt( 0 ).toString( 16 ).padStart( 4, '0' ) }`;
}

/** For anything that comes from a document or a file name: one line that cannot move the cursor or pass for another line. */
export function safeLine( text: string ): string {
	return text.replace( UNSAFE, escape );
}

/** The same for text of many lines. JSON stays valid, and means the same. */
export function safeText( text: string ): string {
	return text.replaceAll( '\r\n', '\n' ).replace( UNSAFE, character => character === '\n' || character === '\t' ? character : escape( character ) );
}

export function toJson( value: unknown ): string {
	return `${ safeText( JSON.stringify( value, undefined, 2 ) ) }\n`;
}

export function printError( line: string ): void {
	showProgress( '' );
	process.stderr.write( `${ safeLine( line ) }\n` );
}

/** Replaces the last such line. It shows only on a terminal, and `''` takes it away. */
export function showProgress( line: string ): void {
	if ( process.stderr.isTTY && ( line || hasProgress ) ) {
		process.stderr.write( `\r\u001B[K${ safeLine( line ).slice( 0, ( process.stderr.columns || 80 ) - 1 ) }` );
		hasProgress = !!line;
	}
}

/** `file:line:column: message [code]`, which editors can jump to. */
export function describeProblem( file: string, { code, message, line, column }: Problem, label = '' ): string {
	return `${ file }${ line ? `:${ line }:${ column }` : '' }: ${ label }${ message } [${ code }]`;
}

export function describeError( error: unknown ): string {
	const { errno, path, message } = error as NodeJS.ErrnoException;
	const reason = errno && getSystemErrorMap().get( errno )?.[ 1 ];

	return reason ? `${ reason }${ path ? `: ${ path }` : '' }` : message;
}

export function toProblem( error: unknown ): Problem {
	return error instanceof RedlineError ?
			{ code: error.code, message: error.message, id: error.id, line: error.line, column: error.column } :
			{ code: 'file-failed', message: describeError( error ) };
}
