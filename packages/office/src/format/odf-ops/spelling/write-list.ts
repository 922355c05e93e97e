import { element, serialize, text, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { CHARACTER, PARAGRAPH, writeProperties } from '../odf-properties.js';
import { hasAny, spellPath, type Action, type Formatting, type OperationList, type Properties, type Stamp, type Style } from '../operation.js';

/** The operations that a document is turned into. Columns come and go as their cells. */
export type WrittenAction = Exclude<Action, { type: 'add-column' | 'delete-columns' }>;

export interface WrittenList {
	readonly styles: ReadonlyArray<Style>;
	readonly operations: ReadonlyArray<{ readonly action: WrittenAction; readonly stamp: Stamp }>;
}

const STYLE_NAMESPACE = 'urn:oasis:names:tc:opendocument:xmlns:style:1.0';

export function writeList( { styles, operations }: WrittenList, spelling: OperationList[ 'spelling' ], standalone: boolean ): string {
	if ( spelling === 'json' ) {
		const entries = [
			...styles.map( style => ( { name: 'addStyle', type: style.family, styleId: style.name, parent: style.parent, ...toAttrs( style ) } ) ),
			...operations.flatMap( ( { action, stamp } ) => toJson( action ).map( entry => ( { ...entry, ...stamp } ) ) )
		];

		return `{${ standalone ? '"standalone":true,' : '' }"changes":[\n${ entries.map( entry => JSON.stringify( entry ) ).join( ',\n' ) }\n]}\n`;
	}

	const entries = [
		...styles.map( style => tag( 'add', {
			type: 'style',
			family: style.family === 'character' ? 'text' : style.family,
			'style:name': style.name,
			'style:parent-style-name': style.parent
		}, toGroups( style ) ) ),
		...operations.map( ( { action, stamp } ) => toXml( action, stamp ) )
	];

	const lines = [ ...entries.flatMap( entry => [ text( '\n\t' ), entry ] ), text( '\n' ) ];

	return `${ serialize( [ tag( 'operations', { 'xmlns:style': STYLE_NAMESPACE, standalone: standalone || undefined }, lines ) ], 'xml' ) }\n`;
}

function tag( name: string, values: object, children: ReadonlyArray<Node> = [] ): ElementNode {
	const entries = Object.entries( values ).filter( ( [ , value ] ) => value !== undefined );

	return element( name, Object.fromEntries( entries.map( ( [ key, value ] ) => [ key, `${ value ?? '' }` ] ) ), children );
}

function toXml( action: WrittenAction, stamp: Stamp ): ElementNode {
	const paths = { s: spellPath( action.start ), e: 'end' in action && action.end ? spellPath( action.end ) : undefined };
	const add = ( type: string, values: object = {}, children?: Array<Node> ): ElementNode =>
		tag( 'add', { type, ...paths, ...values, ...stamp }, children );

	switch ( action.type ) {
		case 'paragraph':
		case 'format': {
			const family = hasAny( action.character ) ? 'character' : 'paragraph';
			const { style, ...direct } = action[ family ] ?? {};

			return add( action.type === 'format' ? 'property' : action.type, { 'style:name': style }, toGroups( { [ family ]: direct } ) );
		}
		case 'text':
			return add( 'text', {}, [ text( action.text ) ] );
		case 'image':
			return add( 'image', action.image );
		case 'table':
			return add( 'table' );
		case 'rows':
			return add( 'row' );
		case 'cells':
			return add( 'cell', { span: action.span > 1 ? action.span : undefined } );
		default:
			return tag( action.type === 'delete' ? 'del' : action.type, { ...paths, ...stamp } );
	}
}

function toGroups( { character = {}, paragraph = {} }: Formatting ): Array<Node> {
	return [
		tag( 'properties', { type: 'paragraph', ...writeProperties( PARAGRAPH, paragraph ), 'outline-level': paragraph.outlineLevel } ),
		tag( 'properties', { type: 'text', ...writeProperties( CHARACTER, character ), href: character.url } )
	].filter( group => Object.keys( group.attributes ).length > 1 );
}

function toJson( action: WrittenAction ): Array<object> {
	const { start } = action;

	switch ( action.type ) {
		case 'paragraph':
			return [ { name: 'addParagraph', start, ...toAttrs( action ) } ];
		case 'text': {
			let next = start.at( -1 )!;

			return action.text.match( /[\t\n]|[^\t\n]+/g )!.map( part => {
				const at = [ ...start.slice( 0, -1 ), next ];
				const name = part === '\t' ? 'addTab' : part === '\n' ? 'addLineBreak' : 'addText';

				next += [ ...part ].length;

				return { name, start: at, text: name === 'addText' ? part : undefined };
			} );
		}
		case 'image': {
			const { url, ...drawing } = action.image;

			return [ { name: 'addDrawing', type: 'image', start, attrs: { drawing, image: { imageUrl: url } } } ];
		}
		case 'format':
		case 'delete':
			return [ { name: action.type, start, end: action.end, ...action.type === 'format' && toAttrs( action ) } ];
		case 'cells':
			return [ { name: 'addCells', start, attrs: action.span > 1 ? { cell: { gridSpan: action.span } } : undefined } ];
		default:
			return [ { name: { split: 'splitParagraph', merge: 'mergeParagraph', table: 'addTable', rows: 'addRows' }[ action.type ], start } ];
	}
}

function toAttrs( { character, paragraph }: Formatting ): object {
	const spell = ( properties: Properties | undefined ): object | undefined => !hasAny( properties ) ? undefined :
			Object.fromEntries( Object.entries( properties ).map( ( [ name, value ] ) =>
				[ name, /color$/i.test( name ) && value ? { type: 'rgb', value: `${ value }`.slice( 1 ).toUpperCase() } : value ] ) );

	return hasAny( character ) || hasAny( paragraph ) ? { attrs: { character: spell( character ), paragraph: spell( paragraph ) } } : {};
}
