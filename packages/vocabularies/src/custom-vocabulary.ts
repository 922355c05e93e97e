import { RedlineError } from '@ckeditor5-redline/document';
import { DROP, nested, type MappedElement, type Mapping, type Vocabulary } from './vocabulary.js';

/** HTML tag names, outermost first, as in `'pre code'`. `''` keeps only the content, and `null` leaves the element out. */
export type ElementRule = string | null | Mapping;

/** The short way to add mappings. */
export interface ElementRules {

	/** The namespace of the elements. Without it, the rules hold in any. */
	readonly namespace?: string;

	/** By local name. A function that gives nothing leaves the element to the next vocabulary. */
	readonly elements: Readonly<Record<string, ElementRule | ( ( element: MappedElement ) => ElementRule | undefined )>>;
}

export type CustomVocabulary = Vocabulary | ElementRules;

export function toVocabulary( custom: CustomVocabulary ): Vocabulary {
	if ( typeof ( custom as Vocabulary | null )?.createMapper === 'function' ) {
		return custom as Vocabulary;
	}

	const { namespace, elements } = ( custom ?? {} ) as ElementRules;

	if ( !elements || typeof elements !== 'object' ) {
		throw new RedlineError( 'bad-argument', 'A vocabulary is an object with "elements", or with a "createMapper" function.' );
	}

	return {
		name: namespace ?? 'custom',

		createMapper: () => element => {
			const applies = ( namespace ?? element.uri ) === element.uri && Object.hasOwn( elements, element.local );
			const rule = applies ? elements[ element.local ] : undefined;

			return toMapping( typeof rule === 'function' ? rule( element ) : rule, element.local );
		}
	};
}

function toMapping( rule: ElementRule | undefined, name: string ): Mapping | undefined {
	if ( rule === undefined || rule === null ) {
		return rule === null ? DROP : undefined;
	}

	if ( typeof rule === 'string' ) {
		return nested( rule );
	}

	if ( !Array.isArray( rule.tags ) || rule.tags.some( tag => typeof tag?.name !== 'string' ) ) {
		throw new RedlineError( 'bad-argument', `The rule for <${ name }> must be tag names, null, or an object with an array "tags".` );
	}

	return { ...rule, tags: rule.tags.map( tag => ( { name: tag.name, attributes: Object.fromEntries(
		Object.entries( tag.attributes ?? {} ).flatMap( ( [ key, value ] ) => value === undefined ? [] : [ [ key, `${ value }` ] ] )
	) } ) ) };
}
