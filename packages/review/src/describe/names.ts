import type { ChangeKind } from '@ckeditor5-redline/core';
import type { Editor, Locale } from 'ckeditor5';

/* What people call the things in the model. What is not listed, such as a custom plugin's element, goes by its own name. */

export function kindNames( { t }: Locale ): Record<ChangeKind, string> {
	return {
		insertion: t( 'Insertions' ),
		deletion: t( 'Deletions' ),
		replacement: t( 'Replacements' ),
		format: t( 'Format changes' ),
		move: t( 'Moves' ),
		conflict: t( 'Conflicts' )
	};
}

export function elementName( editor: Editor, name: string ): string {
	const { t } = editor;
	const heading = editor.config.get( 'heading.options' )?.find( option => option.model === name );
	const level = /^htmlH(\d)$/.exec( name )?.[ 1 ];

	const names = new Map( Object.entries( {
		paragraph: t( 'Paragraph' ),
		htmlP: t( 'Paragraph' ),
		blockQuote: t( 'Block quote' ),
		codeBlock: t( 'Code block' ),
		imageBlock: t( 'Image' ),
		imageInline: t( 'Image' ),
		table: t( 'Table' ),
		tableRow: t( 'Table row' ),
		tableCell: t( 'Table cell' ),
		caption: t( 'Caption' ),
		horizontalLine: t( 'Horizontal line' ),
		pageBreak: t( 'Page break' ),
		media: t( 'Media' )
	} ) );

	return names.get( name ) ?? ( heading ? t( heading.title ) : level ? t( 'Heading %0', level ) : spellOut( name ) );
}

export function attributeName( { t }: Locale, key: string ): string {
	const names = new Map( Object.entries( {
		bold: t( 'Bold' ),
		italic: t( 'Italic' ),
		underline: t( 'Underline' ),
		strikethrough: t( 'Strikethrough' ),
		code: t( 'Code' ),
		subscript: t( 'Subscript' ),
		superscript: t( 'Superscript' ),
		highlight: t( 'Highlight' ),
		linkHref: t( 'Link address' ),
		fontFamily: t( 'Font Family' ),
		fontSize: t( 'Font Size' ),
		fontColor: t( 'Font Color' ),
		fontBackgroundColor: t( 'Font Background Color' ),
		alignment: t( 'Text alignment' ),
		blockIndent: t( 'Indentation' ),
		language: t( 'Language' ),
		src: t( 'Image address' ),
		alt: t( 'Text alternative' ),
		width: t( 'Width' ),
		resizedWidth: t( 'Width' ),
		height: t( 'Height' ),
		resizedHeight: t( 'Height' ),
		imageStyle: t( 'Image style' ),
		headingRows: t( 'Header row' ),
		headingColumns: t( 'Header column' ),
		colspan: t( 'Columns spanned' ),
		rowspan: t( 'Rows spanned' ),
		class: t( 'CSS class' )
	} ) );

	return names.get( key ) ?? spellOut( key );
}

export function valueName( { t }: Locale, key: string, value: unknown ): string {
	const sides = new Map<unknown, string>( [
		[ 'left', t( 'left' ) ], [ 'right', t( 'right' ) ], [ 'center', t( 'centered' ) ], [ 'justify', t( 'justified' ) ]
	] );

	if ( value === undefined || value === null || value === '' ) {
		return t( 'none' );
	}

	return key === 'alignment' && sides.get( value ) || ( typeof value === 'object' ? Object.values( value ).join( ' ' ) : String( value ) );
}

/** `tableCellWidth` becomes "Table cell width". */
function spellOut( name: string ): string {
	const words = name.replace( /^html(?=[A-Z])/, '' ).replace( /([a-z])([A-Z])/g, '$1 $2' ).toLowerCase();

	return words.charAt( 0 ).toUpperCase() + words.slice( 1 );
}
