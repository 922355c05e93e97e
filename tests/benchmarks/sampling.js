export function median( values ) {
	return values.toSorted( ( a, b ) => a - b )[ values.length >> 1 ];
}

/**
 * Calls `round` once to warm up, and then `count` times. A round measures the baseline and the product one after the other, so
 * that a busy machine slows both, and gives `[ baseline, product ]`.
 */
export async function sample( count, round ) {
	const pairs = [];

	await round();

	while ( pairs.length < count ) {
		pairs.push( await round() );
	}

	return { baseline: median( pairs.map( pair => pair[ 0 ] ) ), product: median( pairs.map( pair => pair[ 1 ] ) ) };
}

/** The processor time of this process in milliseconds, with the threads that compile and collect garbage. */
export function processorTime() {
	const { user, system } = process.cpuUsage();

	return ( user + system ) / 1000;
}
