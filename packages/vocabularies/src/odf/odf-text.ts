import { element, findElement, nameSet, text, textOf, type Node, type Tag } from '@ckeditor5-redline/document';
import {
	BLOCKS, DROP, UNWRAP, as, childrenNamed, countOf, localName, mappingTable, nested, omit, type MappedElement, type Mapper, type Mapping,
	type MappingContext, type Vocabulary
} from '../vocabulary.js';
import { Drawings } from './drawings.js';
import { ListBuilder } from './lists.js';
import { EXTENDED_ODF, ODF } from './namespaces.js';
import { Styles } from './styles.js';
import { mapTablePart } from './tables.js';

const OFFICE_WRAPPERS = nameSet( 'document document-content document-styles body text' );
const HOLDS_TEXT = nameSet( 'p h span a meta meta-field ruby-base content-control' );
const FLOWS = nameSet( 'text table-cell note-body' );
const INDEXES = 'table-of-content illustration-index table-index object-index user-index alphabetical-index bibliography';

/** Fields hold the text that they last showed. */
const FIELDS = `date time page-number page-continuation page-count paragraph-count word-count character-count table-count image-count
	object-count author-name author-initials chapter file-name template-name sheet-name variable-set variable-get variable-input
	user-field-get user-field-input sequence expression text-input initial-creator creation-date creation-time description user-defined
	print-time print-date printed-by title subject keywords editing-cycles editing-duration modification-time modification-date creator
	conditional-text hidden-text placeholder reference-ref bookmark-ref note-ref sequence-ref bibliography-mark meta meta-field measure
	drop-down database-display database-name page-variable-get table-formula sender-firstname sender-lastname sender-initials sender-title
	sender-position sender-email sender-phone-private sender-phone-work sender-fax sender-company sender-street sender-city
	sender-postal-code sender-country sender-state-or-province`;

const SIMPLE = mappingTable( [
	[ as( 'li' ), 'list-item list-header' ],
	[ nested( 'ol li' ), 'numbered-paragraph' ],
	[ as( 'br' ), 'line-break' ],
	[ as( 'sup' ), 'note-citation' ],
	[ as( 'ruby' ), 'ruby' ],
	[ as( 'rt' ), 'ruby-text' ],
	[ BLOCKS, `section index-body index-title ${ INDEXES }` ],
	[ UNWRAP, `ruby-base ${ FIELDS }` ],
	[ DROP, `sequence-decls variable-decls user-field-decls dde-connection-decls tracked-changes change change-start change-end number label
		soft-page-break bookmark bookmark-start bookmark-end reference-mark reference-mark-start reference-mark-end toc-mark toc-mark-start
		toc-mark-end alphabetical-index-mark alphabetical-index-mark-start alphabetical-index-mark-end user-index-mark user-index-mark-start
		user-index-mark-end alphabetical-index-auto-mark-file page-variable-set hidden-paragraph script section-source
		${ INDEXES.replace( /\S+/g, '$&-source' ) }` ]
] );

export const odfText: Vocabulary = {
	name: 'odf',
	prefixes: ODF,

	createMapper( document, context ) {
		const drawings = new Drawings( document.envelope, context );
		let styles: Styles | undefined;

		const mapPart: Mapper = mapped => {
			switch ( mapped.uri ) {
				case ODF.office:
					return mapOfficePart( mapped, context );
				case ODF.table:
					return mapTablePart( mapped, context );
				case ODF.draw:
					return drawings.map( mapped );
				case ODF.svg:
				case EXTENDED_ODF.field:
					return DROP;
				case EXTENDED_ODF.loext:
					return mapped.local === 'content-control' ? UNWRAP : mapTablePart( mapped, context );
				case ODF.text:
					return SIMPLE.get( mapped.local ) ?? mapText( mapped, styles ??= new Styles( document, context ), context );
			}
		};

		// In other formats the tags of a list have a history of their own.
		if ( document.format !== 'odf' ) {
			return mapPart;
		}

		const lists = new ListBuilder( document.changes );

		return mapped => {
			const mapping = mapPart( mapped );

			if ( mapping && FLOWS.has( mapped.local ) ) {
				return { ...mapping, arrange: content => lists.rebuild( content ) };
			}

			return mapping && context.isPlainText && HOLDS_TEXT.has( mapped.local ) ? { ...mapping, children: withSpacesSpelled( mapped ) } : mapping;
		};
	}
};

/**
 * A leading space with no source spelling counts wherever a decision puts it, as it does in the file that is written. In
 * indented text the spaces around a change cannot be told from layout, and collapse.
 */
function withSpacesSpelled( { node, namespaces }: MappedElement ): ReadonlyArray<Node> {
	if ( node.children.some( child => child.type === 'text' && child.value.includes( '\n' ) ) ) {
		return node.children;
	}

	return node.children.flatMap( child => child.type === 'text' && child.raw === undefined && child.value.startsWith( ' ' ) ?
			[ element( [ namespaces.prefixOf( ODF.text ), 's' ].filter( part => part ).join( ':' ) ), text( child.value.slice( 1 ) ) ] :
		child );
}

function mapOfficePart( mapped: MappedElement, context: MappingContext ): Mapping {
	switch ( mapped.local ) {
		case 'annotation':
			return omit( mapped, context, 'Comments' );
		case 'master-styles':
			return omit( mapped, context, 'Headers and footers' );
		case 'spreadsheet':
		case 'presentation':
		case 'drawing':
			return BLOCKS;
		default:
			return OFFICE_WRAPPERS.has( mapped.local ) ? UNWRAP : DROP;
	}
}

function mapText( mapped: MappedElement, styles: Styles, context: MappingContext ): Mapping | undefined {
	const { local, tag, node, namespaces, ancestors } = mapped;
	const attribute = ( name: string ): string | undefined => namespaces.attribute( tag, ODF.text, name );
	const style = attribute( 'style-name' );

	// HTML collapses spaces and tabs, and so does an editor when it loads what it saved.
	const space = ( plain: string, lasting: string ): Mapping => ( {
		tags: [],
		content: [ context.isPlainText ? element( 'span', { style: 'white-space:pre' }, [ text( plain ) ] ) : text( lasting ) ]
	} );

	switch ( local ) {
		case 'p':
			return { tags: [
				...as( 'p', { style: styles.alignment( style ) } ).tags,
				...node.children.length ? styles.formatting( 'paragraph', style ) : []
			] };
		case 'h':
			return as( `h${ countOf( attribute( 'outline-level' ), 6 ) }`, { style: styles.alignment( style ) } );
		case 'span':
			return { tags: styles.formatting( 'text', style ) };
		case 'a':
			return as( 'a', { href: namespaces.attribute( tag, ODF.xlink, 'href' ) } );
		case 'list':
			return as( isNumbered( mapped, styles ) ? 'ol' : 'ul' );
		case 's':
			return space( ' '.repeat( countOf( attribute( 'c' ), 1000 ) ), '\u00A0'.repeat( countOf( attribute( 'c' ), 1000 ) ) );
		case 'tab':
			return space( '\t', '\u2003' );
		case 'note':
			return { tags: [], children: node.children.filter( child => child.type === 'element' ) };
		case 'note-body':
			return { ...BLOCKS, noteLabel: textOf( childrenNamed( ancestors.at( -1 ), 'note-citation' ) ).trim() };
	}
}

/** A list with no style has that of the list around it, else that of its first paragraph. */
function isNumbered( { tag, node, namespaces, ancestors }: MappedElement, styles: Styles ): boolean {
	const styleOf = ( of: Tag | undefined ): string | undefined => of && namespaces.attribute( of, ODF.text, 'style-name' );
	const start = ancestors.findLastIndex( ancestor => /^(table-cell|note-body|text-box)$/.test( localName( ancestor ) ) ) + 1;
	const lists = [ ...ancestors.slice( start ).filter( ancestor => localName( ancestor ) === 'list' ), tag ];
	const style = lists.map( styleOf ).findLast( name => name ) ??
		styles.listStyleOf( styleOf( findElement( node.children, child => /^[ph]$/.test( localName( child ) ) ) ) );

	return styles.isNumbered( style, lists.length );
}
