import { promisify } from 'node:util';
import webpack from 'webpack';

/** Runs webpack, and throws with its report when there are errors. */
export async function bundle( config ) {
	const stats = await promisify( webpack )( config );

	if ( stats.hasErrors() ) {
		throw new Error( stats.toString( 'errors-only' ) );
	}
}
