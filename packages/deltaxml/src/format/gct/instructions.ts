import {
	Namespaces, NO_MARKS, RedlineError, element, escapeAttribute, isElement, isSafeName, parse, serialize, withChildren,
	type Attributes, type ElementNode, type Node, type Place, type RawNode
} from '@ckeditor5-redline/document';
import { withAttributes } from '../declarations.js';
import { GCT } from './names.js';
import { isMarkup, toMarkup, type Item, type Markup } from './markup.js';

const ATTRIBUTES = 'delta-tracked-change-attributes';
const ATTRIBUTE_CHANGE = 'attribute-change';

/** Says that the element was written `<name/>`, which it cannot be while it holds an instruction. */
const EMPTY_TAG = 'empty-tag';

/** Gives the names of the element's `ac:` attributes, where they are not the usual ones. */
const RECORD_NAMES = 'record-names';

/** The target, the pseudo-attributes, and the content after a `>`. */
const INSTRUCTION = /^<\?([^\s>?]+)((?:[^>"']|"[^"]*"|'[^']*')*?)(?:>([^]*))?\?>$/;

/** `?>` would end the instruction. A backslash goes between, and one more where there are some already. */
const escapeEnds = ( data: string ): string => data.replace( /\?(\\*)>/g, '?\\$1>' );
const unescapeEnds = ( data: string ): string => data.replace( /\?\\(\\*)>/g, '?$1>' );

type Locate = ( offset: number | undefined ) => Partial<Place>;

/** Turns change tracking instructions into the markup that they stand for. Content without any is returned as it is. */
export function fromInstructions( nodes: ReadonlyArray<Node>, locate: Locate, outer = new Namespaces( GCT ) ): ReadonlyArray<Node> {
	const converted = nodes.map( node => {
		if ( node.type !== 'element' ) {
			return node.type === 'instruction' && readMarker( node, outer, locate ) || node;
		}

		const host = absorbInstructions( node, outer.enter( node ), locate );

		return withChildren( host, fromInstructions( host.children, locate, outer.enter( host ) ) );
	} );

	return converted.every( ( node, index ) => node === nodes[ index ] ) ? nodes : converted;
}

function targetOf( node: Node ): string {
	return node.type === 'instruction' ? /^<\?([^\s>?"']*)/.exec( node.raw )?.[ 1 ] ?? '' : '';
}

function readMarker( node: RawNode, namespaces: Namespaces, locate: Locate ): ElementNode | undefined {
	const target = targetOf( node );

	if ( target === ATTRIBUTES || target === ATTRIBUTE_CHANGE ) {
		throw damaged( node, 'stands outside the element that it is about', locate );
	}

	// The prefix may be declared among the pseudo-attributes.
	const isTracking = target.includes( ':' ) && ( namespaces.ofElement( target.replace( /\/$/, '' ) ).uri === GCT.delta || node.raw.includes( GCT.delta ) );
	const marker = isTracking ? toElement( node, locate ) : undefined;

	return marker && namespaces.enter( marker ).ofElement( marker.name ).uri === GCT.delta ? marker : undefined;
}

function toElement( node: RawNode, locate: Locate ): ElementNode {
	const [ , target, attributes, content ] = INSTRUCTION.exec( node.raw ) ?? [];
	const open = `<${ target }${ attributes?.trim() ? attributes : '' }`;

	try {
		const source = content === undefined ? `${ open.replace( /\/$/, '' ) }/>` : `${ open }>${ unescapeEnds( content ) }</${ target }>`;
		const nodes = target ? shifted( parse( source, 'xml' ), node.offset ?? 0 ) : [];

		if ( nodes.length === 1 && isElement( nodes[ 0 ] ) ) {
			return nodes[ 0 ];
		}
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) || error.code !== 'malformed-xml' ) {
			throw error;
		}
	}

	throw damaged( node, 'does not hold well-formed markup', locate );
}

/** Makes the offsets in an instruction's markup those of the document. */
function shifted( nodes: ReadonlyArray<Node>, by: number ): Array<Node> {
	return nodes.map( node => node.type !== 'element' ? node :
			{ ...node, source: { ...node.source!, offset: node.source!.offset + by }, children: shifted( node.children, by ) } );
}

function absorbInstructions( node: ElementNode, namespaces: Namespaces, locate: Locate ): ElementNode {
	const isAbout = ( child: Node ): child is RawNode => [ ATTRIBUTES, ATTRIBUTE_CHANGE ].includes( targetOf( child ) );
	const own = node.children.filter( isAbout );

	if ( !own.length ) {
		return node;
	}

	const isRecord = ( instruction: RawNode ): boolean => targetOf( instruction ) === ATTRIBUTE_CHANGE;
	const pseudo = own.filter( instruction => !isRecord( instruction ) ).map( instruction => toElement( instruction, locate ).attributes );
	const { [ EMPTY_TAG ]: isEmpty, [ RECORD_NAMES ]: stated = '', ...attributes }: Record<string, string> = Object.assign( {}, ...pseudo );

	const records = own.filter( isRecord );
	const prefix = namespaces.prefixOf( GCT.ac ) ?? 'attribute-change';
	const names = [ ...new Set( stated.split( ' ' ) ) ].filter( name => isSafeName( name ) && namespaces.ofAttribute( name ).uri === GCT.ac );

	records.forEach( ( instruction, index ) => {
		const raw = instruction.raw.replace( /^<\?[\w-]+\s*/, '<?a a=' );

		attributes[ names.length === records.length ? names[ index ] : `${ prefix }:${ recordName( index + 1 ) }` ] =
			toElement( { ...instruction, raw }, locate ).attributes.a;
		Object.assign( attributes, prefix === 'attribute-change' && { [ `xmlns:${ prefix }` ]: GCT.ac } );
	} );

	const children = node.children.filter( child => !isAbout( child ) );
	const source = isEmpty && !children.length ? { ...node.source!, open: `${ node.source!.open.slice( 0, -1 ) }/>`, close: '' } : node.source;

	return { ...withAttributes( node, attributes ), children, source };
}

export function recordName( number: number ): string {
	return `change${ `${ number }`.padStart( 3, '0' ) }`;
}

function damaged( node: RawNode, reason: string, locate: Locate ): RedlineError {
	return new RedlineError( 'malformed-xml', `The change tracking instruction "${ node.raw.slice( 0, 40 ) }" ${ reason }.`, locate( node.offset ) );
}

/** Turns change tracking markup into instructions: each outermost marker becomes one, with its content as it is. */
export function toInstructions( nodes: ReadonlyArray<Node> ): Array<Node> {
	const convert = ( item: Item ): Node => {
		if ( !isMarkup( item ) ) {
			return item;
		}

		return item.isMarker ? markerInstruction( item.node ) : hostWithInstructions( item, item.children.map( convert ) );
	};

	return toMarkup( nodes ).map( convert );
}

function markerInstruction( marker: ElementNode ): RawNode {
	const content = serialize( marker.children, 'xml' );
	const [ , target, attributes ] = /^<([^\s/>]+)((?:[^>"']|"[^"]*"|'[^']*')*?)\/?>/.exec( serialize( [ { ...marker, children: [] } ], 'xml' ) )!;
	const head = target + attributes.replaceAll( '>', '&gt;' );

	return instruction( content ? `${ head }${ attributes ? '' : ' ' }>${ escapeEnds( content ) }` : head );
}

function hostWithInstructions( { node, delta, records, splits }: Markup, children: ReadonlyArray<Node> ): ElementNode {
	const moved = [ ...[ ...delta.values() ].map( ( { name, value } ) => [ name, value ] ), ...splits ];
	const names = new Set( [ ...moved, ...records ].map( ( [ name ] ) => name ) );

	if ( !names.size ) {
		return withChildren( node, children );
	}

	const isEmpty = !children.length && !node.source?.close;
	const hasOwnNames = records.some( ( [ name ], index ) => !name.endsWith( `:${ recordName( index + 1 ) }` ) );
	const pseudo: Attributes = {
		...Object.fromEntries( moved ),
		...hasOwnNames && { [ RECORD_NAMES ]: records.map( ( [ name ] ) => name ).join( ' ' ) },
		...isEmpty && { [ EMPTY_TAG ]: 'yes' }
	};

	return {
		...node,
		attributes: Object.fromEntries( Object.entries( node.attributes ).filter( ( [ name ] ) => !names.has( name ) ) ),
		children: [
			...Object.keys( pseudo ).length ? [ markerInstruction( element( ATTRIBUTES, pseudo ) ) ] : [],
			...records.map( ( [ , record ] ) => instruction( `${ ATTRIBUTE_CHANGE } "${ escapeAttribute( record, 'xml' ) }"` ) ),
			...children
		]
	};
}

function instruction( data: string ): RawNode {
	return { type: 'instruction', raw: `<?${ data }?>`, marks: NO_MARKS };
}
