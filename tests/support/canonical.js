import { findElement, isBlock, parse } from '@ckeditor5-redline/document';

const BLOCK = '\u0001';

/** A page's body in one spelling: attributes sorted, white space that does not render left out, editor-made ids dropped. */
export function canonical( html ) {
	const nodes = parse( html, 'html' );

	const spell = ( node, isPreformatted ) => {
		if ( node.type !== 'element' ) {
			const value = node.type === 'text' ? node.value.replaceAll( '<', '&lt;' ) : '';

			return isPreformatted ? value.replaceAll( ' ', '␣' ) : value.replace( /[ \t\r\n]+/g, ' ' );
		}

		const attributes = Object.entries( node.attributes ).filter( ( [ name ] ) => name !== 'data-list-item-id' ).sort()
			.map( ( [ name, value ] ) => ` ${ name }="${ value.replaceAll( ' ', '␣' ) }"` ).join( '' ).replaceAll( ' ', '·' );

		const edge = isBlock( node ) || node.name === 'br' ? BLOCK : '';
		const content = node.children.map( child => spell( child, isPreformatted || node.name === 'pre' ) ).join( '' );

		return `${ edge }<${ node.name }${ attributes }>${ edge }${ edge && content === '\u00A0' ? '' : content }${ edge }</${ node.name }>${ edge }`;
	};

	const body = findElement( nodes, node => node.name === 'body' )?.children ?? nodes;
	const inlineTags = '(?:<[^>]*>)*';

	return `${ BLOCK }${ body.map( node => spell( node, false ) ).join( '' ) }${ BLOCK }`
		.replace( new RegExp( `(?<=[ ${ BLOCK }]${ inlineTags }) `, 'g' ), '' )
		.replace( new RegExp( ` (?=${ inlineTags }${ BLOCK })`, 'g' ), '' )
		.replaceAll( BLOCK, '' )
		.replace( /<[^>]*>/g, tag => tag.replaceAll( '·', ' ' ) );
}
