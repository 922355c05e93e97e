import { attributeOf, isSafeName, type FormatMark } from '@ckeditor5-redline/document';
import type { Markup } from '../markup.js';
import type { Report } from './report.js';

/** The value of an `ac:` attribute. */
export interface AttributeRecord {
	readonly change: string;
	readonly operation: string;
	readonly name: string;
	readonly old: string;
}

/** Reads `transaction,operation,name[,old value]`. The old value may hold commas. */
export function readRecord( value: string ): AttributeRecord | undefined {
	const fields = value.split( ',' );
	const [ change, operation, name = '' ] = fields.slice( 0, 3 ).map( field => field.trim() );
	const isSound = change && [ 'insert', 'remove', 'modify' ].includes( operation ) && isSafeName( name );

	return isSound ? { change, operation, name, old: fields.slice( 3 ).join( ',' ) } : undefined;
}

/** An element's attribute changes, oldest first. Attribute names say nothing of that order; the transactions do. */
export function readAttributeHistory( host: Markup, order: ( id: string ) => number, report: Report ): Array<FormatMark> {
	const records = host.records.flatMap( ( [ , value ] ) => {
		const record = readRecord( value );

		if ( !record ) {
			report.warn( host, `The attribute change "${ value }" cannot be read, and is left out.` );
		}

		return record ?? [];
	} ).sort( ( a, b ) => order( a.change ) - order( b.change ) );

	const steps = new Map<string, Map<string, string | null>>();
	const present = new Map<string, boolean>();

	for ( const { change, operation, name, old } of withStyleNames( records, host ).reverse() ) {
		if ( ( present.get( name ) ?? attributeOf( host.plain, name ) !== undefined ) === ( operation === 'remove' ) ) {
			const state = operation === 'remove' ? 'still there' : 'not there';
			const message = `"${ change }" is to ${ operation } the attribute ${ name }, which is ${ state } after it.`;

			report.fault( 'broken-version', host, message, change );
		}

		present.set( name, operation !== 'insert' );
		steps.set( change, ( steps.get( change ) ?? new Map() ).set( name, operation === 'insert' ? null : old ) );
	}

	return [ ...steps ].reverse().map( ( [ change, values ] ) => (
		{ type: 'format', change, attributes: Object.fromEntries( [ ...values ].reverse() ) }
	) );
}

/** AbiWord records `text:style-name` as `style`, by the style's display name, and leaves a heading's level to follow from it. */
function withStyleNames( records: Array<AttributeRecord>, { plain }: Markup ): Array<AttributeRecord> {
	const [ styleName, level ] = [ ':style-name', ':outline-level' ]
		.map( end => Object.keys( plain.attributes ).find( name => name.endsWith( end ) ) );

	if ( !styleName || 'style' in plain.attributes || records.findLast( record => record.name === 'style' )?.operation === 'remove' ) {
		return records;
	}

	return records.flatMap( record => {
		if ( record.name !== 'style' ) {
			return record;
		}

		const oldLevel = /^Heading (\d+)$/.exec( record.old )?.[ 1 ];

		return [
			{ ...record, name: styleName, old: record.old.replaceAll( ' ', '-' ) },
			...level && oldLevel ? [ { ...record, name: level, old: oldLevel } ] : []
		];
	} );
}
