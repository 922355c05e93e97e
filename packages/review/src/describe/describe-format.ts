import {
	NAME, PLACE, marksOf, propertiesOf, sameValue, statesOf, type FormatModelMark, type Place, type Properties
} from '@ckeditor5-redline/core';
import type { Editor, ModelNode } from 'ckeditor5';
import { attributeName, elementName, valueName } from './names.js';
import { excerpt, phrase, type Phrase } from './phrase.js';

/** A line for each property that a format mark altered. */
export function describeFormat( editor: Editor, node: ModelNode, mark: FormatModelMark ): Array<Phrase> {
	const history = marksOf( node ).filter( other => other.type === 'format' );
	const states = statesOf( propertiesOf( editor, node ), history );
	const step = history.findIndex( other => other.change === mark.change );
	const [ before, after ] = [ states[ step ], states[ step + 1 ] ];
	const keys = Object.keys( mark.before ).filter( key => key !== NAME && key !== PLACE ).sort();
	const [ oldType, newType ] = NAME in mark.before || PLACE in mark.before ? [ before, after ].map( state => blockType( editor, state ) ) : [];

	return [
		...oldType === newType ? [] : [ phrase( editor.t( '%0 → %1' ), excerpt( oldType, 'value' ), excerpt( newType, 'value' ) ) ],
		...keys.flatMap( key => describeAttribute( editor, key, before[ key ] ?? null, after[ key ] ?? null ) )
	];
}

function describeAttribute( editor: Editor, key: string, before: unknown, after: unknown ): Array<Phrase> {
	const { locale, t } = editor;
	const name = attributeName( locale, key );
	const [ oldValue, newValue ] = [ before, after ].map( value => excerpt( valueName( locale, key, value ), 'value' ) );

	if ( sameValue( before, after ) ) {
		return [];
	}

	if ( key === 'mention' && [ before, after ].some( value => typeof value === 'object' && value ) ) {
		const [ oldId, id ] = [ before, after ].map( value => ( value as Properties | null )?.id ?? null );

		return describeAttribute( editor, key, oldId, id );
	}

	if ( key === 'linkHref' && ( !before || !after ) ) {
		return [ after ? phrase( t( 'Add link: %0' ), newValue ) : phrase( t( 'Remove link: %0' ), oldValue ) ];
	}

	if ( key.startsWith( 'html' ) && typeof ( before ?? after ) === 'object' ) {
		const [ oldParts, newParts ] = [ before, after ].map( htmlAttributesOf );
		const parts = Object.keys( { ...oldParts, ...newParts } );

		if ( parts.length ) {
			return parts.flatMap( part => describeAttribute( editor, part, oldParts[ part ] ?? null, newParts[ part ] ?? null ) );
		}
	}

	if ( [ before, after ].some( value => value === true || sameValue( value, {} ) ) ) {
		return [ phrase( after ? t( 'Format: %0' ) : t( 'Remove format: %0' ), excerpt( name, 'value' ) ) ];
	}

	return [ phrase( t( '%0: %1 → %2' ), name, oldValue, newValue ) ];
}

/** General HTML Support keeps all attributes of a tag in one value. */
function htmlAttributesOf( value: unknown ): Properties {
	const { attributes, styles, classes } = ( value ?? {} ) as { attributes?: Properties; styles?: Properties; classes?: Array<string> };

	return { ...attributes, ...styles, ...classes?.length ? { class: classes.join( ' ' ) } : {} };
}

/** "Heading 1", or "Block quote, Bulleted List, level 2". */
function blockType( editor: Editor, properties: Properties ): string {
	const { t } = editor;
	const { list = {}, containers = [] } = properties[ PLACE ] as Place | undefined ?? {} as Partial<Place>;
	const isNumbered = /numbered/i.test( `${ list.listType }` );
	const listName = list.listType === 'todo' ? t( 'To-do List' ) : isNumbered ? t( 'Numbered List' ) : t( 'Bulleted List' );

	const around = [
		...containers.map( container => elementName( editor, container.name ) ),
		...list.listType ? [ listName ] : [],
		...list.listStyle && list.listStyle !== 'default' ? [ `${ list.listStyle }` ] : [],
		...list.listIndent ? [ t( 'level %0', Number( list.listIndent ) + 1 ) ] : []
	];

	const isImplied = around.length > 0 && properties[ NAME ] === 'paragraph';

	return [ ...around, ...isImplied ? [] : [ elementName( editor, `${ properties[ NAME ] }` ) ] ].join( ', ' );
}
