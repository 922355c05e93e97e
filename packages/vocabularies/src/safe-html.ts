import { LINE, isElement, nameSet, type Node, type Tag } from '@ckeditor5-redline/document';
import { DROP, type Mapping, type MappingContext } from './vocabulary.js';

/** HTML's elements for content. None of them runs code, loads a page or changes how what follows is parsed. */
export const CONTENT_ELEMENTS = nameSet( `a abbr acronym address article aside audio b bdi bdo big blockquote br caption center cite code col
	colgroup data dd del details dfn dir div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i img ins kbd
	label legend li main mark menu meter nav ol p picture pre progress q rp rt ruby s samp section small source span strike strong sub summary
	sup table tbody td tfoot th thead time tr track tt u ul var video wbr` );

/** Their text is a program, not content. */
const CODE_ELEMENTS = nameSet( 'script style' );
const CUSTOM_ELEMENT = /^[a-z][a-z\d]*-[a-z\d-]*$/;
const URL_ATTRIBUTES = nameSet( 'href src cite poster background longdesc usemap data action formaction xlink:href' );
const UNSAFE_ATTRIBUTE = /^(?:on|data-redline|data-ck-|srcdoc$|ping$|is$)/;
const UNSAFE_STYLE = /\\|url\s*\(|image-set|expression|@import|binding|behavior|script:/i;

/** `content` is CoreMedia's scheme for links inside a repository. */
const SCHEMES = nameSet( 'http https ftp ftps mailto tel sms news urn doi geo cid content' );

/** Takes out of a mapping what could run a script. All mappings pass here, so that none has to think of it. */
export function safeMapping( mapping: Mapping, context: MappingContext ): Mapping {
	const code = mapping.tags.find( tag => CODE_ELEMENTS.has( tag.name.toLowerCase() ) );

	if ( code ) {
		report( `<${ code.name }>`, context );

		return DROP;
	}

	const tags = mapping.tags.flatMap( tag => safeTag( tag, context ) ?? [] );

	return { ...mapping, tags, content: mapping.content && safeNodes( mapping.content, context ) };
}

function safeNodes( nodes: ReadonlyArray<Node>, context: MappingContext ): Array<Node> {
	return nodes.flatMap( ( node ): Node | ReadonlyArray<Node> => {
		if ( !isElement( node ) ) {
			return node.type === 'text' ? { type: 'text', value: node.value, marks: node.marks } : [];
		}

		const { tags: [ tag ], content: children = [] } = safeMapping( { tags: [ node ], content: node.children }, context );

		return tag ? { ...node, ...tag, children, source: undefined } : children;
	} );
}

function safeTag( tag: Tag, context: MappingContext ): Tag | undefined {
	const name = tag.name.toLowerCase();

	if ( !CONTENT_ELEMENTS.has( name ) && !CUSTOM_ELEMENT.test( name ) && name !== LINE ) {
		return report( `The tag <${ name }>`, context );
	}

	const attributes = Object.entries( tag.attributes ).map( ( [ key, value ] ) => [ key.toLowerCase(), value ] ).filter(
		( [ key, value ] ) => isSafeAttribute( name, key, value ) || report( `The attribute "${ key }" of <${ name }>`, context )
	);

	return { ...tag, name, attributes: Object.fromEntries( attributes ) };
}

function isSafeAttribute( element: string, name: string, value: string ): boolean {
	if ( name === 'style' ) {
		return !UNSAFE_STYLE.test( value );
	}

	if ( name === 'srcset' ) {
		return value.split( ',' ).every( url => isSafeUrl( url, false ) );
	}

	return URL_ATTRIBUTES.has( name ) ? isSafeUrl( value, element === 'img' && name === 'src' ) : !UNSAFE_ATTRIBUTE.test( name );
}

/** Browsers pass over white space and control characters in a scheme. Scripts do not run in a picture that `<img>` shows. */
function isSafeUrl( url: string, isImage: boolean ): boolean {
	if ( isImage && /^data:image\//i.test( url ) ) {
		return true;
	}

	const scheme = /^([a-z][a-z\d+.-]*):/i.exec( url.replace( /[\s\p{Cc}]/gu, '' ) )?.[ 1 ];

	return !scheme || SCHEMES.has( scheme.toLowerCase() );
}

function report( what: string, context: MappingContext ): undefined {
	context.warn( { code: 'unsafe-content', message: `${ what } was left out of the HTML, because it could run or load something unsafe.` } );
}
