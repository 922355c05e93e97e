import fc from 'fast-check';

/** `REDLINE_RUNS=20` multiplies the number of runs, and `REDLINE_SEED` picks other ones. */
const { REDLINE_RUNS = 1, REDLINE_SEED = 20261218 } = globalThis.process?.env ?? globalThis.__karma__.config.env;

/** Checks a property on seeded random values. A failure shows the shrunk value and the assertion. */
export function forAll( arbitrary, runs, check ) {
	assert( arbitrary, check, Math.ceil( runs * REDLINE_RUNS ), Number( REDLINE_SEED ) );
}

/** The same in parts of `size` runs, each with its own seed: a list of functions of the arbitrary and the check. */
export function inParts( runs, size ) {
	return Array.from(
		{ length: Math.ceil( runs * REDLINE_RUNS / size ) },
		( _, index ) => ( arbitrary, check ) => assert( arbitrary, check, size, Number( REDLINE_SEED ) + index )
	);
}

function assert( arbitrary, check, numRuns, seed ) {
	fc.assert( fc.property( arbitrary, fc.nat( 1000 ), ( value, own ) => void check( value, own ) ), { numRuns, seed, includeErrorInReport: true } );
}
