import {
	RAW_TEXT_ELEMENTS, element, isElement, nameSet, parse, serialize, withChildren, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { isAnchor } from './anchors.js';

/*
 * `display: none` hides markup, but a browser still fetches its images, runs its scripts, applies its style sheets, submits
 * its fields and lets its end tags close what is around them. None of that happens in a `<template>`.
 */

const SHIELD = 'data-redline-inert';
const SOURCE = 'data-redline-source';

const ACTIVE = nameSet( `applet area audio base basefont bgsound body button dialog div embed form frame frameset head html iframe image img
	input link map marquee math meta noembed noframes noscript object picture plaintext script select source style svg template textarea
	title track video xmp` );

/** Without their parent, these close the item or cell of a page that embeds the content. */
const PARENTS = new Map( Object.entries( {
	li: 'ul ol', dt: 'dl', dd: 'dl', td: 'tr', th: 'tr', tr: 'table thead tbody tfoot', thead: 'table', tbody: 'table', tfoot: 'table',
	caption: 'table', colgroup: 'table', col: 'table colgroup'
} ).map( ( [ name, parents ] ) => [ name, nameSet( parents ) ] ) );

export function isActive( nodes: ReadonlyArray<Node>, parent: string = '' ): boolean {
	return nodes.some( node => isElement( node ) && (
		ACTIVE.has( node.name ) || PARENTS.get( node.name )?.has( parent ) === false ||
		Object.keys( node.attributes ).some( name => /^(?:on|background$|autofocus$)/.test( name ) ) ||
		isActive( node.children, node.name )
	) );
}

export function shield( markup: string ): string {
	return `<template ${ SHIELD }="">${ markup }</template>`;
}

/** Spells nodes anew, with every tag closed. What parsers disagree on, and so could end the shield, goes into an attribute. */
export function defuse( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.map( node => {
		if ( isAmbiguous( node ) ) {
			return element( 'span', { [ SOURCE ]: serialize( [ node ], 'html' ) } );
		}

		if ( node.type === 'text' ) {
			return node.raw?.includes( '<' ) ? { ...node, raw: undefined } : node;
		}

		return isElement( node ) ? { ...node, source: undefined, children: defuse( node.children ) } : node;
	} );
}

function isAmbiguous( node: Node ): boolean {
	if ( isElement( node ) ) {
		return node.name === 'plaintext' ||
			RAW_TEXT_ELEMENTS.has( node.name ) && node.children.some( child => child.type !== 'text' || child.value.includes( '<' ) );
	}

	return node.type !== 'text' && !isAnchor( node ) && !/^<!--[^<>]*-->$/.test( node.raw );
}

/** The reverse of `shield()` and `defuse()`. */
export function unshield( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.flatMap( node => {
		if ( !isElement( node ) ) {
			return node;
		}

		if ( SOURCE in node.attributes ) {
			return parse( node.attributes[ SOURCE ], 'html' );
		}

		return isShield( node ) ? unshield( node.children ) : withChildren( node, unshield( node.children ) );
	} );
}

function isShield( node: ElementNode ): boolean {
	return node.name === 'template' && SHIELD in node.attributes;
}
