import {
	LINE, isBlank, isBlock, isContentMark, isElement, isFormatting, layOut, markTypesByChange, nameSet, roleOf, withMarks,
	type ElementNode, type Node, type Problem, type TrackedDocument
} from '@ckeditor5-redline/document';
import type { DataProcessor, Editor, ViewDocumentFragment } from 'ckeditor5';
import { liftCodeFormats } from '../integrations/code-block.js';
import { foldPieceMarks } from '../integrations/table-model.js';
import type { ModelMark, SimpleModelMark } from '../model/model-marks.js';
import { TAKES_PARAGRAPHS, markImpliedBlocks } from './implied-blocks.js';
import { MarkedHtml } from './marked-html.js';
import { holdSpaces } from './protect-spaces.js';
import { withoutStrayCells } from './stray-cells.js';
import { FormatUpcaster, type Surroundings } from './upcast-formats.js';

/** The table converter skips these elements and goes straight to their rows. */
const ROW_GROUPS = nameSet( 'thead tbody tfoot' );

/**
 * Turns an HTML document into a view whose marks the upcast converters find.
 *
 * @param keys The ledger's key for each change.
 * @param processor Tried first. If it drops marks, the editor's plain HTML processor is used.
 */
export function documentToView(
	editor: Editor,
	document: TrackedDocument,
	keys: ReadonlyMap<string, string>,
	processor: DataProcessor
): { view: ViewDocumentFragment; warnings: Array<Problem> } {
	const laidOut = layOut( liftCodeFormats( document ), { forEditing: true } );
	const marker = new Marker( editor, laidOut, keys );
	const nodes = marker.markAll( holdSpaces( markImpliedBlocks( withoutStrayCells( laidOut.content ) ) ), { path: [], boxes: [] }, [] );
	const { html, warnings } = marker;
	const view = html.toView( nodes, processor, processor === editor.data.htmlProcessor ) ?? html.toView( nodes, editor.data.htmlProcessor, true )!;

	for ( const [ id, key ] of keys ) {
		if ( html.inRawContent.has( key ) ) {
			warnings.set( id, { code: 'change-not-shown', id, message: `The change "${ id }" reaches into embedded HTML, where it was accepted.` } );
		}
	}

	return { view, warnings: [ ...warnings.values() ] };
}

class Marker {
	public readonly html = new MarkedHtml();

	/** One for each change. */
	public readonly warnings = new Map<string, Problem>();

	private readonly formats: FormatUpcaster;

	/** The changes that have altered a property of some node so far. */
	private readonly shown = new Set<string>();
	private markTypes?: ReturnType<typeof markTypesByChange>;

	constructor( editor: Editor, private readonly document: TrackedDocument, private readonly keys: ReadonlyMap<string, string> ) {
		this.formats = new FormatUpcaster( editor, new Map( document.changes.map( ( change, index ) => [ change.id, index ] ) ) );
	}

	/** @param inline The formatting around the nodes. `surroundings` holds the blocks. */
	public markAll( nodes: ReadonlyArray<Node>, surroundings: Surroundings, inline: ReadonlyArray<ElementNode> ): Array<Node> {
		return nodes.map( node => this.mark( node, surroundings, inline ) );
	}

	private mark( node: Node, surroundings: Surroundings, inline: ReadonlyArray<ElementNode> ): Node {
		const { path, boxes } = surroundings;
		const marksFor = (): Array<ModelMark> => this.modelMarks( node, isBlock( node ) ? surroundings : { path: inline, boxes } );

		if ( !isElement( node ) ) {
			return this.html.mark( node, marksFor() );
		}

		// The mention feature reads its text from its first child, so nothing may stand between them.
		if ( 'data-mention' in node.attributes && node.children.length === 1 && node.children[ 0 ].type === 'text' ) {
			const text = withMarks( node.children[ 0 ], node.marks );

			return this.html.mark( node, this.modelMarks( text, { path: [ ...inline, node ], boxes } ) );
		}

		if ( isFormatting( node ) && node.children.length || ROW_GROUPS.has( node.name ) ) {
			const passed = node.marks.filter( mark => isContentMark( mark ) || mark.type === 'note' );
			const children = node.children.map( child => ROW_GROUPS.has( node.name ) && isBlank( child ) ? child : withMarks( child, passed ) );

			return { ...node, children: isFormatting( node ) ?
					this.markAll( children, surroundings, [ ...inline, node ] ) :
					this.markAll( children, { path: [], boxes: [ ...boxes, node ] }, [] ) };
		}

		const role = roleOf( node );
		const inside = {
			path: role === 'container' ? [ ...path, node ] : [],
			boxes: role === 'box' ? [ ...boxes, node ] : role === 'text' ? [] : boxes
		};

		const [ line, ...others ] = node.children.filter( child => !isBlank( child ) );

		// In a `<div>` or a caption, a paragraph would be new markup. There the element itself is the block.
		if ( isElement( line ) && line.name === LINE && !others.length && !TAKES_PARAGRAPHS.has( node.name ) ) {
			const children = this.markAll( line.children, inside, [] );

			return this.html.mark( { ...node, children }, [ ...marksFor(), ...this.modelMarks( line, inside ) ] );
		}

		return this.html.mark( this.formats.identify( { ...node, children: this.markAll( node.children, inside, [] ) } ), marksFor() );
	}

	private modelMarks( node: Node, surroundings: Surroundings ): Array<ModelMark> {
		if ( !node.marks.length ) {
			return [];
		}

		const simple = node.marks.filter( mark => mark.type !== 'format' && mark.type !== 'place' ) as Array<SimpleModelMark>;
		const formats = simple.length === node.marks.length ? [] : this.formats.upcast( node, surroundings ).flatMap(
			( { change, before, alike } ): ModelMark | Array<ModelMark> => {
				if ( Object.keys( before ).length ) {
					this.shown.add( change );

					return { type: 'format', change, before };
				}

				if ( !alike ) {
					this.warnings.set( change, {
						code: 'format-not-shown',
						id: change,
						message: `The change "${ change }" alters formatting that this editor does not hold, so deciding it alters nothing there.`
					} );
				}

				return alike && this.showsElsewhere( change ) ? [] : { type: 'note', change };
			}
		);

		return [ ...foldPieceMarks( node, simple ), ...formats ].map( mark => ( { ...mark, change: this.keys.get( mark.change )! } ) );
	}

	private showsElsewhere( change: string ): boolean {
		this.markTypes ??= markTypesByChange( this.document.content );

		return this.shown.has( change ) || [ ...this.markTypes.get( change ) ?? [] ].some( type => type !== 'place' );
	}
}
