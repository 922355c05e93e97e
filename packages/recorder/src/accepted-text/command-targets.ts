import { ModelLivePosition, type Model, type ModelNode, type ModelPosition, type ModelRange, type ModelSelection } from 'ckeditor5';
import type { Clearing } from './accepted-text.js';
import { outsideStruckText } from './live-selection.js';
import { liesInStruck } from './struck-content.js';

/**
 * A command can be told where to act, as in `execute( 'mention', { range } )`. Taking struck content out would make such a place
 * point elsewhere. Call this before, and call what it returns afterwards, for the arguments with their places moved along.
 *
 * @returns Nothing where a place or an element lies in what would be taken out.
 */
export function followTargets( model: Model, args: ReadonlyArray<unknown>, { struck, live }: Clearing ): ( () => Array<unknown> ) | undefined {
	const { selection } = model.document;
	const positions: Array<ModelLivePosition> = [];
	const joined = new Set<ModelNode>( struck.lines.flatMap( line => line.blocks ) );
	let isLost = false;

	const follow = ( value: unknown, depth: number ): () => unknown => {
		if ( is<ModelPosition>( value, 'position' ) && value.root.document ) {
			// An end of the selection goes where that end goes.
			const own = value.isEqual( selection.getLastPosition()! ) ? live.at( -1 )!.end :
				value.isEqual( selection.getFirstPosition()! ) && live[ 0 ].start;
			const followed = ModelLivePosition.fromPosition( own || outsideStruckText( model, value ), 'toNone' );

			positions.push( followed );
			isLost ||= liesInStruck( followed.parent );

			return () => followed.toPosition();
		}

		if ( is<ModelRange>( value, 'range' ) ) {
			const [ start, end ] = [ value.start, value.end ].map( position => follow( position, depth ) );

			return () => model.createRange( start() as ModelPosition, end() as ModelPosition );
		}

		if ( is<ModelSelection>( value, 'selection' ) && !value.is( 'documentSelection' ) ) {
			const ranges = [ ...value.getRanges() ].map( range => follow( range, depth ) );

			return () => model.createSelection( ranges.map( range => range() as ModelRange ), { backward: value.isBackward } );
		}

		if ( !depth && value?.constructor === Object ) {
			const entries = Object.entries( value ).map( ( [ key, own ] ) => [ key, follow( own, 1 ) ] as const );

			return () => {
				const moved = entries.map( ( [ key, own ] ) => [ key, own() ] as const );

				return moved.every( ( [ key, own ] ) => own === ( value as Record<string, unknown> )[ key ] ) ? value : Object.fromEntries( moved );
			};
		}

		isLost ||= is<ModelNode>( value, 'node' ) && ( liesInStruck( value ) || joined.has( value ) );

		return () => value;
	};

	const followed = args.map( value => follow( value, 0 ) );
	const release = (): void => positions.forEach( position => position.detach() );

	if ( isLost ) {
		return void release();
	}

	return () => {
		release();

		return followed.map( value => value() );
	};
}

function is<T>( value: unknown, type: string ): value is T {
	const own = ( value as { is?: unknown } | undefined )?.is;

	return typeof own === 'function' && own.call( value, `model:${ type }` );
}
