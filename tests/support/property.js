import fc from 'fast-check';

/** `REDLINE_RUNS=20` multiplies the number of runs, and `REDLINE_SEED` picks other ones. */
const { REDLINE_RUNS = 1, REDLINE_SEED = 20261218 } = globalThis.process?.env ?? globalThis.__karma__.config.env;

/** Checks a property on seeded random values. A failure shows the shrunk value and the assertion. */
export function forAll( arbitrary, runs, check ) {
	fc.assert(
		fc.property( arbitrary, fc.nat( 1000 ), ( value, seed ) => void check( value, seed ) ),
		{ numRuns: Math.ceil( runs * REDLINE_RUNS ), seed: Number( REDLINE_SEED ), includeErrorInReport: true }
	);
}
