import {
	NO_MARKS, RAW_TEXT_ELEMENTS, currentLimits, element, escapeText, findElement, limitError, text, type Node
} from '@ckeditor5-redline/document';
import { defaultTreeAdapter, html, parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { NO_ATTRIBUTES, parseWellFormed } from './parse-well-formed.js';

/** The readers stop at 512 levels, and marks add a few. */
const MAX_DEPTH = 500;

/** Stands for the content of a body while the page around it is parsed. */
const PLACEHOLDER = '<!--content-->';

/** Whether the source is a whole page, and not the content of a body. */
export function isPage( source: string ): boolean {
	return /<(?:!doctype|html|head|body)[\s/>]/i.test( source.replace( /<!--[^]*?(?:-->|$)|="[^"]*"/g, '' ) );
}

/** The tree that a browser builds from the source, however invalid that is. */
export function parseAsBrowser( source: string, asPage: boolean ): Array<Node> {
	// The quick parser does not know of a lowered limit.
	if ( currentLimits().depth < MAX_DEPTH ) {
		return parseAnything( source, asPage );
	}

	return ( asPage ? parseWellFormedPage( source ) : parseWellFormed( source ) ) ?? parseAnything( source, asPage );
}

function parseWellFormedPage( source: string ): Array<Node> | undefined {
	const start = source.indexOf( '>', source.indexOf( '<body' ) ) + 1;
	const end = source.lastIndexOf( '</body>' );
	const content = start <= end && !source.includes( PLACEHOLDER ) && parseWellFormed( source.slice( start, end ) );
	const page = content ? parseAnything( source.slice( 0, start ) + PLACEHOLDER + source.slice( end ), true ) : [];
	const children = findElement( page, node => node.name === 'body' )?.children as Array<Node> | undefined;

	if ( content && children?.[ 0 ]?.type === 'comment' && children[ 0 ].raw === PLACEHOLDER ) {
		[ ...content, ...children.splice( 0 ).slice( 1 ) ].forEach( node => children.push( node ) );

		return page;
	}
}

export function parseAnything( source: string, asPage: boolean ): Array<Node> {
	let depth = 0;

	// Checked while parsing, since the parser's work for each tag grows with the depth.
	const treeAdapter = {
		...defaultTreeAdapter,
		onItemPop: () => void depth--,
		onItemPush: () => checkDepth( ++depth - ( asPage ? 0 : 2 ) )
	};

	// `parseFragment()` would take quadratic time to move the nodes out of its root.
	const page = parse( asPage ? source : `<!DOCTYPE html><body>${ source }`, { treeAdapter, scriptingEnabled: false } );

	if ( asPage ) {
		return convert( page.childNodes, 0 );
	}

	return convert( ( ( page.childNodes[ 1 ] as Tree.Element ).childNodes[ 1 ] as Tree.Element ).childNodes, 0 );
}

function checkDepth( depth: number ): void {
	const most = Math.min( currentLimits().depth, MAX_DEPTH );

	if ( depth > most ) {
		throw limitError( 'depth', most );
	}
}

function convert( nodes: ReadonlyArray<Tree.ChildNode>, depth: number ): Array<Node> {
	checkDepth( depth );

	return nodes.map( node => {
		if ( 'tagName' in node ) {
			return convertElement( node, depth );
		}

		if ( node.nodeName === '#text' ) {
			return text( node.value );
		}

		return node.nodeName === '#comment' ?
				{ type: 'comment', raw: `<!--${ node.data }-->`, marks: NO_MARKS } :
				{ type: 'declaration', raw: spellDoctype( node ), marks: NO_MARKS };
	} );
}

function convertElement( node: Tree.Element | Tree.Template, depth: number ): Node {
	const { tagName, attrs } = node;
	const isHtml = node.namespaceURI === html.NS.HTML;
	let children = convert( ( 'content' in node ? node.content : node ).childNodes, depth + 1 );

	// The serialiser knows raw text by the element's name, but in SVG such text is parsed.
	if ( !isHtml && RAW_TEXT_ELEMENTS.has( tagName ) ) {
		children = children.map( child => child.type === 'text' ? text( escapeText( child.value, 'html' ) ) : child );
	}

	const attributes = !attrs.length ? NO_ATTRIBUTES :
			Object.fromEntries( attrs.map( ( { prefix, name, value } ) => [ prefix ? `${ prefix }:${ name }` : name, value ] ) );

	return element( tagName, attributes, children );
}

function spellDoctype( { name, publicId, systemId }: Tree.DocumentType ): string {
	const keyword = publicId ? ` PUBLIC "${ publicId }"` : systemId && ' SYSTEM';

	return `<!DOCTYPE ${ name }${ keyword }${ systemId && ` "${ systemId }"` }>`;
}
