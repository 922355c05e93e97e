import { nameSet, text } from '@ckeditor5-redline/document';
import { DROP, UNWRAP, as, type MappedElement, type Mapping, type Vocabulary } from '../vocabulary.js';
import { ODF } from './namespaces.js';
import { readTextStyles } from './styles.js';

const OFFICE_WRAPPERS = nameSet( 'document document-content body text' );

export const odfText: Vocabulary = {
	name: 'odf',
	prefixes: ODF,

	createMapper( document ) {
		const styles = readTextStyles( document.content );

		return element => {
			const { uri, local, tag, namespaces } = element;

			switch ( uri ) {
				case ODF.office:
					return OFFICE_WRAPPERS.has( local ) ? UNWRAP : DROP;
				case ODF.table:
					return mapTablePart( local );
				case ODF.text:
					return local === 'span' ?
							{ tags: styles.get( namespaces.attribute( tag, ODF.text, 'style-name' ) ) ?? [] } :
							mapText( element );
			}
		};
	}
};

function mapText( { local, tag, namespaces }: MappedElement ): Mapping | undefined {
	const count = ( name: string, most: number ): number =>
		Math.min( Math.max( parseInt( namespaces.attribute( tag, ODF.text, name ) ?? '' ) || 1, 1 ), most );

	switch ( local ) {
		case 'p':
			return as( 'p' );
		case 'h':
			return as( `h${ count( 'outline-level', 6 ) }` );
		case 'list':
			return as( 'ul' );
		case 'list-item':
			return as( 'li' );
		case 'line-break':
			return as( 'br' );
		case 's':
			return { tags: [], content: [ text( '\u00A0'.repeat( count( 'c', 1000 ) ) ) ] };
		case 'sequence-decls':
			return DROP;
	}
}

function mapTablePart( local: string ): Mapping | undefined {
	switch ( local ) {
		case 'table':
			return as( 'table' );
		case 'table-row':
			return as( 'tr' );
		case 'table-cell':
			return as( 'td' );
		case 'table-column':
			return DROP;
	}
}
