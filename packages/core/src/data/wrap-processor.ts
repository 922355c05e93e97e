import type { DataProcessor, ViewDocumentFragment } from 'ckeditor5';

export interface ProcessorHooks {
	toView( data: string, host: DataProcessor ): ViewDocumentFragment;
	toData( view: ViewDocumentFragment, host: DataProcessor ): string;
}

/** Wraps the host's data processor. In all but `toView` and `toData`, the result is the host's, settings included. */
export function wrapProcessor( host: DataProcessor, hooks: ProcessorHooks ): DataProcessor {
	const toView = ( data: string ): ViewDocumentFragment => hooks.toView( data, host );
	const toData = ( view: ViewDocumentFragment ): string => hooks.toData( view, host );

	return new Proxy( host, {
		get( target, property ): unknown {
			if ( property === 'toView' || property === 'toData' ) {
				return property === 'toView' ? toView : toData;
			}

			const value: unknown = Reflect.get( target, property );

			return typeof value === 'function' && property !== 'constructor' ? value.bind( target ) : value;
		},

		set: ( target, property, value ) => Reflect.set( target, property, value )
	} );
}
