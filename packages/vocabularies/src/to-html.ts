import { Namespaces, type Problem, type TrackedDocument } from '@ckeditor5-redline/document';
import { BUILT_IN } from './built-in.js';
import { toVocabulary, type CustomVocabulary } from './custom-vocabulary.js';
import { Entities } from './entities.js';
import { MappingWalker } from './mapping-walker.js';
import { noteHiddenChanges } from './note-hidden-changes.js';
import type { MappingContext } from './vocabulary.js';

/**
 * Maps an XML document to HTML with its changes and their ids. An HTML document is returned as it is.
 *
 * @param vocabularies Asked before the built-in ones.
 */
export function toHtml( document: TrackedDocument, vocabularies: ReadonlyArray<CustomVocabulary> = [], isPlainText = false ): TrackedDocument {
	if ( document.syntax === 'html' ) {
		return document;
	}

	const warnings = new Map<string, Problem>();
	const context: MappingContext = { isPlainText, warn: warning => warnings.set( warning.message, warning ) };
	const all = [ ...vocabularies.map( toVocabulary ), ...BUILT_IN ];
	const prefixes = Object.assign( {}, ...all.map( vocabulary => vocabulary.prefixes ).reverse() );

	const map = ( source: TrackedDocument, isFirstTry: boolean ): TrackedDocument => {
		const mappers = all.flatMap( vocabulary => vocabulary.createMapper( source, context ) ?? [] );
		const walker = new MappingWalker( mappers, new Entities( source.content, context ), context );
		const html = source.with( { syntax: 'html', content: walker.mapRoot( source.content, new Namespaces( prefixes ) ), envelope: undefined } );

		return isFirstTry && html.changes.length < source.changes.length ? map( noteHiddenChanges( source, html, walker.tagged ), false ) : html;
	};

	const mapped = map( document, true );
	const shown = new Set( mapped.changes.map( change => change.id ) );

	return mapped.warn( [
		...warnings.values(),
		...document.changes.filter( change => !shown.has( change.id ) ).map( ( { id } ) => (
			{ code: 'change-not-shown', id, message: `The change "${ id }" concerns only parts of the document that HTML does not show.` }
		) )
	] );
}
