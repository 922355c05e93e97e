import {
	PART, contentMarksOf, element, isBlank, isBlock, isBreakMark, isElement, revertTag, roleOf, tagOf, text, withMarks,
	type ElementNode, type Namespaces, type Node, type Tag
} from '@ckeditor5-redline/document';
import { carryMarks } from './carry-marks.js';
import type { Entities } from './entities.js';
import { liftBlocks, toParagraphs } from './lift-blocks.js';
import { safeMapping } from './safe-html.js';
import { BLOCKS, UNWRAP, as, type MappedElement, type Mapper, type Mapping, type MappingContext } from './vocabulary.js';

/** Where a node stands. */
interface Position {
	readonly ancestors: ReadonlyArray<ElementNode>;
	readonly namespaces: Namespaces;

	/** In a line of text, and not between blocks. */
	readonly isInText: boolean;
}

/** Walks an XML tree and builds the HTML that the mappers ask for. Comments and instructions are not content, and are left out. */
export class MappingWalker {
	/** The source elements that have tags in the HTML. */
	public readonly tagged = new Set<ElementNode>();

	private readonly notes: Array<ReadonlyArray<Node>> = [];

	constructor( private readonly mappers: ReadonlyArray<Mapper>, private readonly entities: Entities, private readonly context: MappingContext ) {}

	public mapRoot( nodes: ReadonlyArray<Node>, namespaces: Namespaces ): Array<Node> {
		return this.map( nodes, { ancestors: [], namespaces, isInText: false } ).concat( this.notes.flat() );
	}

	private map( nodes: ReadonlyArray<Node>, outer: Position ): Array<Node> {
		const position = { ...outer, isInText: outer.isInText || holdsText( nodes ) };
		let followsBreak = false;

		return nodes.flatMap( node => {
			if ( node.type !== 'element' ) {
				return node.type === 'text' ? text( this.entities.resolve( node.value, node.raw ), node.marks ) : [];
			}

			const mapped = this.mapElement( node, position ).flatMap( result => liftBlocks( result, followsBreak ) );

			followsBreak = node.marks.some( isBreakMark );

			return mapped;
		} );
	}

	private mapElement( node: ElementNode, { ancestors, namespaces: outer, isInText }: Position ): ReadonlyArray<Node> {
		const namespaces = outer.enter( node );
		const tags = node.marks.reduceRight<Array<Tag>>(
			( states, mark ) => mark.type === 'format' ? [ revertTag( states[ 0 ], mark ), ...states ] : states,
			[ this.entities.resolveTag( tagOf( node ), node.source?.open ) ]
		);

		const mappings = tags.map( tag => safeMapping(
			this.mappingOf( { ...namespaces.ofElement( tag.name ), tag, node, namespaces, ancestors }, isInText ),
			this.context
		) );

		const mapping = mappings.at( -1 )!;
		const inside = { ancestors: [ ...ancestors, node ], namespaces, isInText: opensText( mapping, isInText ) };

		// Taken before the content is mapped, so that a note inside a note comes after it.
		const slot = mapping.noteLabel === undefined ? -1 : this.notes.push( [] ) - 1;
		const children = mapping.content ?? this.map( mapping.children ?? node.children, inside );
		const content = mapping.holdsBlocks ? toParagraphs( children ) : children;
		const nodes = carryMarks( node, mappings.map( state => state.tags ), mapping.arrange?.( content ) ?? content );

		if ( mapping.tags.length ) {
			this.tagged.add( node );
		}

		if ( slot < 0 ) {
			return nodes;
		}

		const inherited = contentMarksOf( ancestors );

		this.notes[ slot ] = labelled( nodes.filter( child => !isBlank( child ) ), mapping.noteLabel! ).map( child => withMarks( child, inherited ) );

		return [];
	}

	private mappingOf( mapped: MappedElement, isInText: boolean ): Mapping {
		for ( const mapper of this.mappers ) {
			const mapping = mapper( mapped );

			if ( mapping ) {
				return mapping;
			}
		}

		const { name } = mapped.tag;

		if ( name === PART ) {
			return UNWRAP;
		}

		this.context.warn( { code: 'unknown-element', message: `<${ name }> has no HTML counterpart. Its text and changes are kept.` } );

		if ( isInText ) {
			return UNWRAP;
		}

		return holdsText( mapped.node.children ) ? as( 'p' ) : BLOCKS;
	}
}

function holdsText( nodes: ReadonlyArray<Node> ): boolean {
	return nodes.some( node => node.type === 'text' && !isBlank( node ) );
}

function opensText( { tags, holdsBlocks }: Mapping, isInText: boolean ): boolean {
	if ( holdsBlocks || !tags.length ) {
		return isInText && !holdsBlocks;
	}

	return [ 'inline', 'text' ].includes( roleOf( element( tags.at( -1 )!.name ) ) );
}

function labelled( nodes: ReadonlyArray<Node>, label: string ): ReadonlyArray<Node> {
	const [ first, ...others ] = nodes;
	const lead = [ element( 'sup', {}, [ text( label ) ] ), text( ' ' ) ];

	if ( !label || !isElement( first ) || !isBlock( first ) ) {
		return nodes;
	}

	if ( roleOf( first ) !== 'text' ) {
		return [ element( 'p', {}, lead ), ...nodes ];
	}

	// Where a change has the first paragraph and its break, the label stays for the next paragraph to join.
	const passed = contentMarksOf( [ first ] ).filter( mark => first.marks.some( own => isBreakMark( own ) && own.change === mark.change ) );
	const children = [ ...lead, ...first.children.map( child => withMarks( child, passed ) ) ];

	return [ { ...first, children, marks: first.marks.filter( mark => !passed.includes( mark ) ) }, ...others ];
}
