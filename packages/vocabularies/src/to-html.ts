import {
	Namespaces, isBlank, revertTag, tagOf, text, type ElementNode, type Node, type Problem, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { carryMarks } from './carry-marks.js';
import { odfText } from './odf/odf-text.js';
import { UNWRAP, as, type MappedElement, type Mapper, type Mapping, type Vocabulary } from './vocabulary.js';
import { xhtml } from './xhtml.js';

const BUILT_IN: ReadonlyArray<Vocabulary> = [ odfText, xhtml ];

/**
 * Maps an XML document to HTML with its changes and their ids. An HTML document is returned as it is.
 *
 * @param vocabularies Asked before the built-in ones.
 */
export function toHtml( document: TrackedDocument, vocabularies: ReadonlyArray<Vocabulary> = [] ): TrackedDocument {
	if ( document.syntax === 'html' ) {
		return document;
	}

	const all = [ ...vocabularies, ...BUILT_IN ];
	const walker = new MappingWalker( all.flatMap( vocabulary => vocabulary.createMapper( document ) ?? [] ) );
	const prefixes = Object.assign( {}, ...all.map( vocabulary => vocabulary.prefixes ).reverse() );
	const content = walker.map( document.content, [], new Namespaces( prefixes ) );
	const mapped = document.with( { syntax: 'html', content, envelope: undefined } );
	const shown = new Set( mapped.changes.map( change => change.id ) );

	return mapped.warn( [
		...walker.warnings.values(),
		...document.changes.filter( change => !shown.has( change.id ) ).map( ( { id } ) => (
			{ code: 'change-not-shown', id, message: `The change "${ id }" concerns only parts of the document that HTML does not show.` }
		) )
	] );
}

class MappingWalker {
	/** One for each name. */
	public readonly warnings = new Map<string, Problem>();

	constructor( private readonly mappers: ReadonlyArray<Mapper> ) {}

	public map( nodes: ReadonlyArray<Node>, ancestors: ReadonlyArray<ElementNode>, namespaces: Namespaces ): Array<Node> {
		const isMixed = holdsText( nodes );

		return nodes.flatMap( node => {
			if ( node.type === 'element' ) {
				return this.mapElement( node, ancestors, namespaces.enter( node ), isMixed );
			}

			return node.type === 'text' ? text( node.value, node.marks ) : [];
		} );
	}

	private mapElement(
		node: ElementNode,
		ancestors: ReadonlyArray<ElementNode>,
		namespaces: Namespaces,
		isInText: boolean
	): ReadonlyArray<Node> {
		const tags = node.marks.reduceRight<Array<Tag>>(
			( states, mark ) => mark.type === 'format' ? [ revertTag( states[ 0 ], mark ), ...states ] : states,
			[ tagOf( node ) ]
		);

		const mappings = tags.map( tag => this.mappingOf( { ...namespaces.ofElement( tag.name ), tag, node, namespaces, ancestors }, isInText ) );
		const children = mappings.at( -1 )!.content ?? this.map( node.children, [ ...ancestors, node ], namespaces );

		return carryMarks( node, mappings.map( mapping => mapping.tags ), children );
	}

	private mappingOf( element: MappedElement, isInText: boolean ): Mapping {
		for ( const mapper of this.mappers ) {
			const mapping = mapper( element );

			if ( mapping ) {
				return mapping;
			}
		}

		const { name } = element.tag;

		this.warnings.set( name, { code: 'unknown-element', message: `<${ name }> has no HTML counterpart. Its text and changes are kept.` } );

		return !isInText && holdsText( element.node.children ) ? as( 'p' ) : UNWRAP;
	}
}

function holdsText( nodes: ReadonlyArray<Node> ): boolean {
	return nodes.some( node => node.type === 'text' && !isBlank( node ) );
}
