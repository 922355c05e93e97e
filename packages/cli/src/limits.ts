import { DEFAULT_LIMITS, type Limits } from '../../../src/headless.js';
import { UsageError } from './arguments.js';

/** Reads the values of `--limit`, such as `size=20M,changes=1000` or `tags=none`. */
export function parseLimits( values: ReadonlyArray<string> = [] ): Limits {
	const names = Object.keys( DEFAULT_LIMITS );

	return Object.fromEntries( values.flatMap( value => value.split( ',' ) ).map( setting => {
		const [ , spelled, digits, unit ] = /^([a-z-]+)=(?:(\d+)(?:([kmg])b?)?|none)$/.exec( setting.toLowerCase() ) ?? [];
		const name = names.find( other => other.toLowerCase() === spelled?.replaceAll( '-', '' ) );

		if ( !name ) {
			throw new UsageError( `--limit takes NAME=N, as in "size=20M", not "${ setting }". The names are: ${ names.join( ', ' ) }.` );
		}

		const amount = digits ? Number( digits ) * ( /size/i.test( name ) ? 1024 : 1000 ) ** ( unit ? 'kmg'.indexOf( unit ) + 1 : 0 ) : Infinity;

		if ( name === 'depth' && amount > DEFAULT_LIMITS.depth ) {
			throw new UsageError( `The limit "depth" cannot be above ${ DEFAULT_LIMITS.depth }.` );
		}

		return [ name, amount ];
	} ) );
}
