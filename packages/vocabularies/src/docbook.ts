import { findElement, isElement, nameSet, text, textOf, type TrackedDocument } from '@ckeditor5-redline/document';
import { LABEL, heading, withStandIn } from './publishing.js';
import {
	BLOCKS, DROP, UNWRAP, as, childrenNamed, localName, mappingTable, nested, omit, type MappedElement, type Mapping, type MappingContext,
	type Vocabulary
} from './vocabulary.js';

const DOCBOOK = 'http://docbook.org/ns/docbook';
const XLINK = 'http://www.w3.org/1999/xlink';

const DIVISION_NAMES = `set book part article chapter appendix preface section sect1 sect2 sect3 sect4 sect5 simplesect refentry refsection
	refsect1 refsect2 refsect3 refsynopsisdiv glossary glossdiv bibliography bibliodiv colophon dedication acknowledgements reference topic`;

const INFO_NAMES = 'info bookinfo articleinfo chapterinfo sectioninfo sect1info sect2info prefaceinfo appendixinfo partinfo blockinfo';
const DIVISIONS = nameSet( DIVISION_NAMES );
const INFOS = nameSet( INFO_NAMES );
const ITEMS = nameSet( 'listitem step member callout' );
const EMPHASES = new Map( [ [ 'bold', 'strong' ], [ 'strong', 'strong' ], [ 'underline', 'u' ], [ 'strikethrough', 's' ] ] );

/** Names that tell DocBook 4, which has no namespace, from other XML. */
const TELLING = nameSet( 'para simpara itemizedlist orderedlist programlisting sect1 informaltable' );

const SIMPLE = mappingTable( [
	[ BLOCKS, `${ DIVISION_NAMES } ${ INFO_NAMES } abstract partintro formalpara figure informalfigure example informalexample equation
		informalequation screenshot variablelist varlistentry glosslist glossentry glossdef legalnotice authorgroup revhistory qandaset
		qandaentry question answer refnamediv` ],
	[ as( 'p' ), `subtitle attribution author editor copyright pubdate date releaseinfo edition revision address refname
		refpurpose biblioentry bibliomixed` ],
	[ LABEL, 'term bridgehead' ],
	[ { ...as( 'blockquote' ), holdsBlocks: true }, 'blockquote epigraph note tip warning caution important danger sidebar' ],
	[ nested( 'pre code' ), 'programlisting screen literallayout synopsis' ],
	[ as( 'li' ), 'step member callout' ],
	[ as( 'table' ), 'informaltable' ],
	[ as( 'strong' ), 'guibutton guilabel guimenu guimenuitem guisubmenu guiicon keycap' ],
	[ as( 'i' ), 'citetitle firstterm foreignphrase replaceable wordasword' ],
	[ as( 'sup' ), 'superscript' ],
	[ as( 'sub' ), 'subscript' ],
	[ as( 'code' ), `code literal command filename option parameter function varname classname methodname constant envar type tag sgmltag
		userinput computeroutput prompt systemitem uri property token markup` ],
	[ UNWRAP, `phrase quote abbrev acronym application productname trademark personname firstname surname othername honorific orgname
		affiliation email year holder menuchoice keycombo citation revnumber revremark authorinitials imageobject` ],
	[ DROP, 'anchor co' ]
] );

export const docBook: Vocabulary = {
	name: 'docbook',

	createMapper( document, context ) {
		const isUnqualified = isDocBook4( document );

		return element => element.uri === DOCBOOK || isUnqualified && !element.tag.name.includes( ':' ) && !element.uri ?
				mapElement( element, context ) :
			undefined;
	}
};

function isDocBook4( { content }: TrackedDocument ): boolean {
	return content.some( node => node.type === 'declaration' ? /docbook/i.test( node.raw ) : isElement( node ) && /^(book|chapter)$/.test( node.name ) ) ||
		!!findElement( content, node => TELLING.has( node.name ) );
}

function mapElement( element: MappedElement, context: MappingContext ): Mapping | undefined {
	const { local, tag, node, namespaces, ancestors } = element;
	const parent = localName( ancestors.at( -1 ) );

	switch ( local ) {
		case 'title':
			return mapTitle( element );
		case 'emphasis':
			return as( EMPHASES.get( tag.attributes.role ) ?? 'i' );
		case 'link':
		case 'ulink':
		case 'olink':
		case 'xref': {
			const { url, linkend, targetdoc } = tag.attributes;
			const href = namespaces.attribute( tag, XLINK, 'href' ) ?? url ?? ( linkend && `#${ linkend }` );

			return withStandIn( href ? as( 'a', { href } ) : UNWRAP, element, linkend ?? href ?? targetdoc );
		}
		case 'itemizedlist':
		case 'simplelist':
		case 'stepalternatives':
			return mapList( element, 'ul' );
		case 'orderedlist':
		case 'procedure':
		case 'substeps':
		case 'calloutlist':
			return mapList( element, 'ol' );
		case 'listitem':
			return as( parent === 'varlistentry' ? 'blockquote' : 'li' );
		case 'glossterm':
			return parent === 'glossentry' ? LABEL : as( 'i' );
		case 'caption':
			return parent === 'table' || parent === 'informaltable' ? as( 'caption' ) : BLOCKS;
		case 'mediaobject':
		case 'inlinemediaobject': {
			// Its objects are alternatives, unless one replaced another.
			const objects = childrenNamed( node, 'imageobject' ).filter( ( object, index ) => !index || object.marks.length );
			const shown = objects.length ? objects : childrenNamed( node, 'textobject' );

			if ( childrenNamed( node, 'videoobject', 'audioobject' ).length ) {
				context.warn( { code: 'content-not-shown', message: 'Video and audio are shown only by their picture or description.' } );
			}

			return { ...local === 'mediaobject' ? BLOCKS : UNWRAP, children: [ ...shown, ...childrenNamed( node, 'caption' ) ] };
		}
		case 'textobject':
			return UNWRAP;
		case 'imagedata':
		case 'graphic':
		case 'inlinegraphic': {
			const alt = textOf( childrenNamed( ancestors.at( -2 ), 'alt', 'textobject' ).slice( 0, 1 ) ).trim() || undefined;

			return { ...as( 'img', { src: tag.attributes.fileref, alt } ), content: [] };
		}
		case 'footnote':
			return as( 'sup' );
		case 'para':
		case 'simpara':
			return parent === 'footnote' ? { tags: [], children: [ text( ' ' ), ...node.children ] } : as( 'p' );
		case 'indexterm':
		case 'remark':
		case 'titleabbrev':
		case 'keywordset':
			return omit( element, context, 'Metadata and remarks' );
		case 'toc':
		case 'index':
			return omit( element, context, 'Indexes and tables of contents' );
		default:
			return SIMPLE.get( local );
	}
}

function mapTitle( { ancestors }: MappedElement ): Mapping {
	const owners = ancestors.map( localName ).filter( name => !INFOS.has( name ) );

	return owners.length <= 1 && !/table|figure|example/.test( owners[ 0 ] ?? '' ) || DIVISIONS.has( owners.at( -1 )! ) ?
			heading( owners.filter( name => DIVISIONS.has( name ) ).length ) :
		LABEL;
}

/** A list may begin with a title and other blocks, which an HTML list cannot hold. Those stand before it. */
function mapList( { node }: MappedElement, name: 'ul' | 'ol' ): Mapping {
	const start = node.children.findIndex( child => isElement( child ) && ITEMS.has( localName( child ) ) );

	if ( start < 0 || !node.children.slice( 0, start ).some( isElement ) ) {
		return as( name );
	}

	return { ...BLOCKS, children: [ ...node.children.slice( 0, start ), { ...node, marks: [], children: node.children.slice( start ) } ] };
}
