import { DomUtils, parseDocument } from 'htmlparser2';
import { setTimeout } from 'node:timers/promises';
import { CHAINS, SPELLINGS, paragraphs, sources } from './documents.js';
import { processorTime, sample } from './sampling.js';

const USUAL_CHANGES = 200;
const GROWTH = 10;

/** Searching a string makes the engine flatten it, which is part of writing it. */
const finish = output => output.includes( typeof output === 'string' ? '\0' : 0 );

function timeOf( work, repeats = 1 ) {
	globalThis.gc();

	const start = processorTime();

	for ( let count = 0; count < repeats; count++ ) {
		work();
	}

	return ( processorTime() - start ) / repeats;
}

/**
 * The megabytes in use. A function that is being compiled in the background keeps its variables, and with them a whole document,
 * so one collection is not enough.
 */
async function usedMemory() {
	let least = Infinity;

	for ( let count = 0; count < 3; count++ ) {
		await setTimeout( 20 );
		globalThis.gc();

		const { heapUsed, arrayBuffers } = process.memoryUsage();

		least = Math.min( least, heapUsed + arrayBuffers );
	}

	return least / 2 ** 20;
}

/** The megabytes that the results of `work` hold. */
async function memoryOf( work, repeats = 1 ) {
	const results = Array.from( { length: repeats }, work );
	const full = await usedMemory();

	results.length = 0;

	return ( full - await usedMemory() ) / repeats;
}

/** Each row gives a list of results. */
export function headlessRows( redline, rounds ) {
	const { read, write } = redline;

	async function tenMegabytes( title, source ) {
		const figures = await sample( rounds, () => [
			timeOf( () => finish( DomUtils.getOuterHTML( parseDocument( source ), { encodeEntities: 'utf8' } ) ) ),
			timeOf( () => finish( write( read( source ).accept() ) ) )
		] );

		return { title: `Headless read, accept and write of ${ ( source.length / 1e6 ).toFixed( 1 ) } MB, ${ title }`, target: 3, ...figures };
	}

	async function growth( title, inputOf ) {
		const [ usual, large ] = [ USUAL_CHANGES, USUAL_CHANGES * GROWTH ].map( changes => {
			const [ source, options ] = inputOf( changes );

			return () => {
				const document = read( source, options );
				const versions = [ document, document.accept(), document.reject() ];

				if ( document.changes.length !== changes ) {
					throw new Error( `${ title }: read ${ document.changes.length } changes of ${ changes }.` );
				}

				return versions.map( version => {
					const output = write( version );

					finish( output );

					return [ version, output ];
				} );
			};
		} );

		// The usual size is repeated, so that it pays for its garbage as the large one does.
		const time = await sample( Math.min( rounds, 3 ), () => [ timeOf( usual, GROWTH ), timeOf( large ) ] );
		const memory = await sample( Math.min( rounds, 3 ), async () => [ await memoryOf( usual, GROWTH ), await memoryOf( large ) ] );

		return [
			{ title: `${ title }: time`, target: 13, ...time },
			{ title: `${ title }: memory`, target: 13, unit: 'MB', ...memory }
		];
	}

	const formats = Object.entries( sources( redline ) );

	// Operations say nothing of the text that they were made on.
	const optionsFor = ( format, count ) => changes => format === 'odf-ops' ?
			{ base: write( read( paragraphs( count( changes ), changes, SPELLINGS.tracked ) ).reject() ) } :
		undefined;

	const shapes = ( name, label, count ) => formats.map( ( [ format, sourceOf ] ) => [
		`${ name }-${ format }`,
		() => growth( `Ten times ${ label }, ${ format }`, changes => [ sourceOf( count( changes ), changes ), optionsFor( format, count )( changes ) ] )
	] );

	return {
		headless: async () => [
			await tenMegabytes( '5,000 changes', paragraphs( 2500, 5000, SPELLINGS.tracked ) + paragraphs( 40300, 80600, SPELLINGS.bold ) ),
			await tenMegabytes( '53,000 changes', paragraphs( 26500, 53000, SPELLINGS.tracked ) )
		],
		...Object.fromEntries( [
			...shapes( 'size', 'the size', changes => changes / 2 ),
			...shapes( 'changes', 'the changes in one paragraph', () => 1 )
		] ),
		async chains() {
			const results = [];

			for ( const [ title, sourceOf ] of Object.entries( CHAINS ) ) {
				results.push( ...await growth( `Ten times ${ title }`, changes => [ sourceOf( changes ) ] ) );
			}

			return results;
		}
	};
}
