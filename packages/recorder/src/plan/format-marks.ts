import { sameValue, type FormatModelMark, type ModelMark, type Properties } from '@ckeditor5-redline/core';
import type { Authorship } from './authorship.js';

/**
 * Adds a format change to a node's marks. A property that the author's own pending change altered last stays with that
 * change, and drops out of it when it is back at its old value.
 *
 * @param before The properties that have just changed, with their old values.
 */
export function withFormat(
	marks: ReadonlyArray<ModelMark>, before: Properties, now: Properties, authorship: Authorship, change: () => string
): ReadonlyArray<ModelMark> {
	let result = [ ...marks ];

	const alter = ( mark: FormatModelMark, properties: Properties ): void => {
		result = result.flatMap( other => other !== mark ? other : Object.keys( properties ).length ? { ...mark, before: properties } : [] );
	};

	for ( const [ key, value ] of Object.entries( before ) ) {
		const formats = result.filter( mark => mark.type === 'format' );
		const last = formats.findLast( mark => key in mark.before );

		if ( last && authorship.isOwn( last ) ) {
			const { [ key ]: original, ...others } = last.before;

			alter( last, sameValue( original, now[ key ] ) ? others : last.before );
			continue;
		}

		const newest = formats.at( -1 );
		const own = authorship.notBefore( change(), newest?.change );

		if ( newest?.change === own ) {
			alter( newest, { ...newest.before, [ key ]: value } );
		} else {
			result.push( { type: 'format', change: own, before: { [ key ]: value } } );
		}
	}

	return result;
}
