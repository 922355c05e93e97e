import {
	LINE, attributeOf, escapeText, revertTag, sameTag, type FormatMark, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';

/**
 * Says in English HTML, as xdiff does, what a `format` or `place` mark altered.
 *
 * @param path The elements that stand around the node now, as a `place` mark lists them.
 */
export function describeFormat( mark: Mark, node: Node, path: ReadonlyArray<Tag> ): Array<string> {
	const later = node.marks.slice( node.marks.indexOf( mark ) + 1 );

	if ( mark.type === 'place' ) {
		const after = later.find( other => other.type === 'place' )?.path ?? path;
		const count = ( tag: Tag, tags: ReadonlyArray<Tag> ): number => tags.filter( other => sameTag( tag, other ) ).length;
		const onlyIn = ( a: ReadonlyArray<Tag>, b: ReadonlyArray<Tag> ): Array<Tag> =>
			a.filter( ( tag, index ) => count( tag, a.slice( 0, index + 1 ) ) > count( tag, b ) );

		return [
			...onlyIn( mark.path, after ).map( tag => `${ nameOf( tag ) } removed${ attributesOf( tag ) }.` ),
			...onlyIn( after, mark.path ).map( tag => `${ nameOf( tag ) } added${ attributesOf( tag ) }.` )
		];
	}

	if ( mark.type !== 'format' || node.type !== 'element' ) {
		return [];
	}

	const after = later.filter( ( other ): other is FormatMark => other.type === 'format' ).reduceRight<Tag>( revertTag, node );

	return [
		...mark.name === undefined ? [] : [ `Changed from ${ nameOf( revertTag( after, mark ) ) } to ${ nameOf( after ) }.` ],
		...Object.entries( mark.attributes ?? {} ).map( ( [ name, value ] ) =>
			`${ nameOf( after ) }: ${ escape( `${ name } changed from ${ value ?? 'none' } to ${ attributeOf( after, name ) ?? 'none' }` ) }.` )
	];
}

export function asList( sentences: ReadonlyArray<string> ): string {
	return sentences.length > 1 ? `<ul class='changelist'>${ sentences.map( item => `<li>${ item }</li>` ).join( '' ) }</ul>` : sentences[ 0 ] ?? '';
}

const NAMES = new Map( Object.entries( {
	[ LINE ]: 'Text',
	a: 'Link',
	b: 'Bold',
	blockquote: 'Quote',
	em: 'Italics',
	i: 'Italics',
	img: 'Image',
	li: 'List item',
	ol: 'Numbered list',
	p: 'Paragraph',
	s: 'Strikethrough',
	strong: 'Bold',
	sub: 'Subscript',
	sup: 'Superscript',
	table: 'Table',
	td: 'Cell',
	th: 'Header cell',
	tr: 'Row',
	u: 'Underline',
	ul: 'Bulleted list'
} ) );

function nameOf( { name }: Tag ): string {
	return `<b>${ escape( NAMES.get( name ) ?? name.replace( /^h(\d)$/, 'Heading $1' ) ) }</b>`;
}

function attributesOf( { attributes }: Tag ): string {
	const spelled = Object.entries( attributes ).filter( ( [ name ] ) => name !== 'data-list-item-id' ).map( entry => entry.join( ' ' ) );

	return spelled.length ? ` with ${ escape( spelled.join( ', ' ) ) }` : '';
}

function escape( value: string ): string {
	return escapeText( value, 'html' );
}
