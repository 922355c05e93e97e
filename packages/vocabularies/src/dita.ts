import { findElement, isElement, nameSet, text, textOf, type Tag, type TrackedDocument } from '@ckeditor5-redline/document';
import { LABEL, heading, withStandIn } from './publishing.js';
import {
	BLOCKS, DROP, UNWRAP, as, childrenNamed, mappingTable, nested, omit, type MappedElement, type Mapping, type MappingContext, type Vocabulary
} from './vocabulary.js';

const TOPIC_NAMES = 'topic concept task reference glossentry glossgroup troubleshooting map bookmap';
const SECTION_NAMES = 'section example refsyn prereq context result postreq condition cause remedy';
const TOPICS = nameSet( TOPIC_NAMES );
const SECTIONS = nameSet( SECTION_NAMES );

/** Names that tell a fragment of DITA from other XML. */
const TELLING = nameSet( 'conbody taskbody refbody shortdesc codeblock codeph uicontrol simpletable topicref cmd ph' );
const CLASS = /^\s*[-+]\s+(?:topic|map)\//;

const SIMPLE = mappingTable( [
	[ BLOCKS, `${ TOPIC_NAMES } ${ SECTION_NAMES } dita body conbody taskbody refbody troublebody glossBody bodydiv conbodydiv refbodydiv
		sectiondiv div abstract fig figgroup info stepxmp stepresult tutorialinfo itemgroup steps-informal troubleSolution tasktroubleshooting
		steptroubleshooting related-links linklist linkpool linkinfo booktitle topicmeta frontmatter backmatter glossdef dl dlentry dlhead
		parml plentry messagepanel required-cleanup` ],
	[ as( 'p' ), 'p shortdesc cmd navtitle booktitlealt typeofhazard consequence howtoavoid' ],
	[ LABEL, 'dt dthd pt' ],
	[ { ...as( 'blockquote' ), holdsBlocks: true }, 'note lq hazardstatement dd ddhd pd' ],
	[ nested( 'pre code' ), 'pre codeblock screen msgblock lines' ],
	[ as( 'ul' ), 'ul sl choices steps-unordered' ],
	[ as( 'ol' ), 'ol steps substeps' ],
	[ as( 'li' ), 'li sli step substep choice stepsection' ],
	[ as( 'table' ), 'simpletable choicetable properties' ],
	[ nested( 'thead tr' ), 'sthead chhead prophead' ],
	[ as( 'tr' ), 'strow chrow property' ],
	[ as( 'th' ), 'choptionhd chdeschd proptypehd propvaluehd propdeschd' ],
	[ as( 'td' ), 'choption chdesc proptype propvalue propdesc' ],
	[ as( 'strong' ), 'b strong uicontrol wintitle' ],
	[ as( 'i' ), 'i em term cite varname var' ],
	[ as( 'u' ), 'u' ],
	[ as( 's' ), 'line-through' ],
	[ as( 'sup' ), 'sup fn' ],
	[ as( 'sub' ), 'sub' ],
	[ as( 'code' ), `tt codeph filepath cmdname apiname option parmname userinput systemoutput msgph msgnum synph kwd markupname xmlelement
		xmlatt xmlnsname xmlpi textentity parameterentity numcharref` ],
	[ UNWRAP, 'ph keyword text tm q menucascade shortcut overline abbreviated-form linktext state boolean' ],
	[ DROP, 'param anchor colspec' ]
] );

/** Not part of the running text. */
const METADATA = nameSet( 'prolog titlealts bookmeta indexterm data data-about draft-comment reltable' );

export const dita: Vocabulary = {
	name: 'dita',

	createMapper: ( document, context ) => !isDita( document ) ? undefined : element => {
		const { conref, conkeyref, keyref, href } = element.tag.attributes;

		for ( const name of element.uri ? [] : namesOf( element.tag ) ) {
			const mapping = mapNamed( name, element, context );

			if ( mapping ) {
				const takesText = !mapping.content && !mapping.children && !/^(ul|ol|table|tr)$/.test( mapping.tags.at( -1 )?.name ?? '' );

				return takesText ? withStandIn( mapping, element, conref ?? conkeyref ?? keyref ?? href ) : mapping;
			}
		}
	}
};

function isDita( { content }: TrackedDocument ): boolean {
	return content.some( node => node.type === 'declaration' ? /\/\/DTD (?:LW|X)?DITA/.test( node.raw ) :
		isElement( node ) && ( TOPICS.has( node.name ) || node.name === 'dita' ) && !childrenNamed( node, 'refentry' ).length ) ||
			!!findElement( content, node => TELLING.has( node.name ) || CLASS.test( node.attributes.class ?? '' ) );
}

/** The element's name, and then those that it specialises, nearest first. */
function namesOf( { name, attributes }: Tag ): Array<string> {
	return [ name, ...CLASS.test( attributes.class ?? '' ) ? attributes.class.match( /(?<=\/)\S+/g )?.reverse() ?? [] : [] ];
}

function mapNamed( name: string, element: MappedElement, context: MappingContext ): Mapping | undefined {
	const { tag: { attributes }, node, ancestors } = element;
	const isAmong = ( tag: Tag | undefined, names: ReadonlySet<string> ): boolean => !!tag && namesOf( tag ).some( other => names.has( other ) );
	const parent = ancestors.at( -1 );

	if ( METADATA.has( name ) ) {
		return omit( element, context, 'Metadata and draft comments' );
	}

	switch ( name ) {
		case 'title':
		case 'glossterm':
		case 'mainbooktitle': {
			const depth = ancestors.filter( ancestor => isAmong( ancestor, TOPICS ) ).length;

			if ( isAmong( parent, SECTIONS ) ) {
				return heading( Math.max( depth, 1 ) + 1 );
			}

			return !parent || name !== 'title' || isAmong( parent, TOPICS ) ? heading( depth ) : LABEL;
		}
		case 'xref':
			return attributes.href ? as( 'a', { href: attributes.href } ) : UNWRAP;
		case 'link':
			return { tags: [ ...as( 'p' ).tags, ...attributes.href ? as( 'a', { href: attributes.href } ).tags : [] ] };
		case 'topicref':
		case 'topichead':
		case 'topicgroup':
		case 'mapref':
		case 'keydef':
		case 'chapter':
		case 'appendix':
		case 'part': {
			const label = attributes.navtitle ?? ( attributes.href && `[${ attributes.href }]` );

			// These are names of maps. In a topic, someone else's specialisation has taken the name.
			return attributes.class?.includes( 'topic/' ) ? undefined :
					{ ...BLOCKS, children: label ? [ text( label ), ...node.children ] : undefined };
		}
		case 'desc':
			return parent?.name === 'xref' || parent?.name === 'link' ? omit( element, context, 'Descriptions of links' ) : BLOCKS;
		case 'object':
			context.warn( { code: 'content-not-shown', message: 'Embedded objects (<object>) are shown only by their description.' } );

			return UNWRAP;
		case 'image':
			return { content: [], ...as( 'img', {
				src: attributes.href,
				alt: textOf( childrenNamed( node, 'alt' ) ).trim() || attributes.alt || attributes.keyref
			} ) };
		case 'stentry':
			return as( parent && namesOf( parent ).includes( 'sthead' ) ? 'th' : 'td' );
		default:
			return SIMPLE.get( name );
	}
}
