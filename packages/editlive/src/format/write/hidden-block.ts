import {
	REOPENED, escapeAttribute, isBlock, isElement, isSafeName, nameSet, parse, serialize, walk, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { defuse, isActive, shield } from '../inert.js';
import { spellTime } from '../origin.js';
import type { ChangeRecord, Property } from '../records.js';
import type { AnchorSpeller } from './anchor-speller.js';
import type { NumberedChange } from './number-records.js';

/** A browser leaves `<name/>` open. The end of the hidden block closes these two whatever follows them. */
const SELF_CLOSING = nameSet( 'p li' );

export function spellHiddenBlock( records: string ): string {
	return `<div style="display: none;"><trackchanges version="1.0">${ records }</trackchanges></div>`;
}

export function spellRecords( { change, origin, group, records }: NumberedChange, anchors: AnchorSpeller ): string {
	const head = ( name: string, id: string, own?: { author?: string; time?: string } ): string => `<${ name }${ spellAttributes( {
		id,
		'xml:space': 'preserve',
		author: own?.author ?? change.author ?? '',
		time: own?.time ?? spellTime( change.time )
	} ) }`;

	const spelled = records.map( ( record, index ) => {
		const own = origin?.records[ index ];

		if ( record.type === 'insert' ) {
			return `${ head( 'insert', record.id, own ) }/>`;
		}

		if ( record.type === 'remove' ) {
			return `${ head( 'remove', record.id, own ) } type="range">${ spellRemoval( record, anchors.spell( record.content! ) ) }</remove>`;
		}

		if ( record.type === 'note' && origin?.unknown !== undefined ) {
			return spellUnknown( origin.unknown, record.id );
		}

		const properties = record.properties ?? own?.properties ?? [];

		return `${ head( 'setproperties', record.id, own ) }>${ properties.map( spellProperty ).join( '' ) }</setproperties>`;
	} ).join( '' );

	return group === undefined ? spelled : `${ head( 'multiplepropertychange', group ) }>${ spelled }</multiplepropertychange>`;
}

/** Writes a record of an unknown type as it was read, unless that could affect the page. */
export function spellUnknown( markup: string, id?: string ): string {
	const found = parse( markup, 'html' ).find( isElement );

	if ( !found ) {
		return '';
	}

	const record = id === undefined || found.attributes.id === id ? found : { ...found, attributes: { ...found.attributes, id } };
	let isTame = true;

	walk( [ record ], node => {
		isTame &&= isElement( node ) ?
				!!node.source?.close || !isBlock( node ) && !REOPENED.has( node.name ) :
			node.type === 'text' && !node.raw?.includes( '<' );
	} );

	const spelled = serialize( isTame && !isActive( [ record ] ) ? [ record ] : defuse( [ record ] ), 'html' );

	return isActive( [ record ] ) ? shield( spelled ) : spelled;
}

function spellRemoval( { closed = [], opened = [] }: ChangeRecord, content: ReadonlyArray<Node> ): string {
	const section = ( name: string, markup: string, nodes: ReadonlyArray<Node> ): string =>
		isActive( nodes ) ? shield( `<${ name }>${ markup }</${ name }>` ) : `<${ name }>${ markup }</${ name }>`;

	const nested = ( name: string, tags: ReadonlyArray<ElementNode> ): string => !tags.length ? '' : section(
		name,
		tags.reduceRight( ( inner, tag ) => {
			const start = `<${ tag.name }${ spellAttributes( tag.attributes ) }`;

			return !inner && SELF_CLOSING.has( tag.name ) ? `${ start }/>` : `${ start }>${ inner }</${ tag.name }>`;
		}, '' ),
		tags.reduceRight<Array<Node>>( ( children, tag ) => [ { ...tag, children } ], [] )
	);

	return section(
		'removedContent',
		serialize( defuse( content ), 'html' ),
		content
	) + nested( 'closeTags', closed ) + nested( 'openTags', opened );
}

function spellProperty( { original, tag, new: value, name }: Property ): string {
	return `<propertychange${ spellAttributes( { original, tag, new: value, name } ) }/>`;
}

function spellAttributes( attributes: Readonly<Record<string, string | undefined>> ): string {
	return Object.entries( attributes )
		.map( ( [ name, value ] ) => value === undefined || !isSafeName( name ) ? '' : ` ${ name }="${ escapeAttribute( value, 'xml' ) }"` )
		.join( '' );
}
