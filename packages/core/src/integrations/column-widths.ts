import type { Tag } from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import type { Properties } from '../model/properties.js';

/** The editor scales a column's width by those of the others, so it cannot be told from a sample of one column. */
export function columnProperties( { attributes }: Tag ): Properties {
	return { columnWidth: /(?:^|;)\s*width\s*:\s*([\d.]+%)/.exec( attributes.style ?? '' )?.[ 1 ] ?? null };
}

/** Does for a detached copy what the resize feature's post-fixer does for a document: the widths add up to the whole. */
export function scaleColumnWidths( writer: ModelWriter, group: ModelElement ): void {
	const columns = [ ...group.getChildren() ];
	const widths = columns.map( column => /%$/.test( `${ column.getAttribute( 'columnWidth' ) }` ) ?
			parseFloat( column.getAttribute( 'columnWidth' ) as string ) : NaN );

	const total = widths.reduce( ( a, b ) => a + b, 0 );

	if ( Math.abs( total - 100 ) > 0.1 ) {
		widths.forEach( ( width, index ) => writer.setAttribute( 'columnWidth', `${ Math.round( width * 1e4 / total ) / 100 }%`, columns[ index ] ) );
	}
}
