/** A type's name, a list of one shape, or fields. A field's name ends in `?` when it is optional; `*` stands for all. */
export type Shape = 'string' | 'number' | 'boolean' | readonly [Shape] | { readonly [ field: string ]: Shape };

/** Gives nothing for what is not JSON. */
export function parseJson( source: string | undefined ): unknown {
	try {
		return source === undefined ? undefined : JSON.parse( source );
	} catch {
		return undefined;
	}
}

/** Stored JSON may have been edited, so it is checked before anything relies on it. */
export function conforms<T>( value: unknown, shape: Shape ): value is T {
	if ( typeof shape === 'string' ) {
		return typeof value === shape;
	}

	if ( Array.isArray( shape ) ) {
		return Array.isArray( value ) && value.every( item => conforms( item, shape[ 0 ] ) );
	}

	if ( typeof value !== 'object' || !value ) {
		return false;
	}

	const fields = shape as Record<string, Shape>;

	return Object.keys( fields ).every( name => /[?*]$/.test( name ) || name in value ) && Object.entries( value ).every( ( [ name, field ] ) => {
		const known = [ name, `${ name }?`, '*' ].find( key => Object.hasOwn( fields, key ) );

		return known !== undefined && conforms( field, fields[ known ] );
	} );
}
