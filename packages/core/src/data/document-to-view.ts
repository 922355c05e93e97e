import {
	LINE, ROW_GROUPS, isBlank, isBlock, isContentMark, isElement, isFormatting, isTablePlace, layOut, liftCheckBoxes, markTypesByChange, roleOf,
	withMarks, type ElementNode, type Node, type Problem, type TrackedDocument
} from '@ckeditor5-redline/document';
import type { DataProcessor, Editor, ViewDocumentFragment } from 'ckeditor5';
import { liftCodeFormats } from '../integrations/code-block.js';
import { OldMentions } from '../integrations/mention.js';
import { foldPieceMarks } from '../integrations/table-model.js';
import type { ModelMark, SimpleModelMark } from '../model/model-marks.js';
import { TAKES_PARAGRAPHS, markImpliedBlocks } from './implied-blocks.js';
import { MarkedHtml } from './marked-html.js';
import { takeOldCopies, type OldCopy } from './old-copies.js';
import { holdSpaces } from './protect-spaces.js';
import { withoutStrayCells } from './stray-cells.js';
import { FormatUpcaster, isWidget, type Surroundings } from './upcast-formats.js';
import { isCell, mapParts } from './widget-parts.js';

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
	const content = liftCheckBoxes( withoutStrayCells( laidOut.content ) );
	const nodes = marker.markAll( holdSpaces( markImpliedBlocks( content ) ), { path: [], boxes: [] }, [] );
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

	/** The changes whose kind is `format`. */
	private readonly reformatting: ReadonlySet<string>;
	private markTypes?: ReturnType<typeof markTypesByChange>;

	constructor( editor: Editor, private readonly document: TrackedDocument, private readonly keys: ReadonlyMap<string, string> ) {
		const order = new Map( document.changes.map( ( change, index ) => [ change.id, index ] ) );

		this.formats = new FormatUpcaster( editor, order, new OldMentions( document.content ) );
		this.reformatting = new Set( document.changes.filter( change => change.kind === 'format' ).map( change => change.id ) );
	}

	/** @param inline The formatting around the nodes. `surroundings` holds the blocks. */
	public markAll( nodes: ReadonlyArray<Node>, surroundings: Surroundings, inline: ReadonlyArray<ElementNode> ): Array<Node> {
		const isCopied = ( change: string, old: ElementNode, current: ElementNode ): boolean => this.reformatting.has( change ) &&
			this.formats.areOneObject( [ old, current ], isBlock( current ) ? surroundings : { path: inline, boxes: surroundings.boxes } );

		return takeOldCopies( nodes, isCopied ).map( ( { node, copies } ) => this.mark( node, surroundings, inline, copies ) );
	}

	private mark( node: Node, surroundings: Surroundings, inline: ReadonlyArray<ElementNode>, copies: ReadonlyArray<OldCopy> ): Node {
		const { path, boxes } = surroundings;
		const marksFor = (): Array<ModelMark> => this.modelMarks( node, isBlock( node ) ? surroundings : { path: inline, boxes }, copies );

		if ( !isElement( node ) ) {
			return this.html.mark( node, marksFor() );
		}

		// The mention feature reads its text from its first child, so nothing may stand between them.
		if ( 'data-mention' in node.attributes && node.children.length === 1 && node.children[ 0 ].type === 'text' ) {
			const text = withMarks( node.children[ 0 ], node.marks );

			return this.html.mark( node, this.modelMarks( text, { path: [ ...inline, node ], boxes } ) );
		}

		// The table converter skips the groups, and goes straight to their rows.
		if ( isFormatting( node ) && node.children.length && !copies.length || ROW_GROUPS.has( node.name ) ) {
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

		if ( isWidget( node, boxes ) ) {
			const marks = marksFor();
			const { children } = this.withoutLiftedMarks( node, marks );

			return this.html.mark( { ...node, children: this.markAll( children, inside, [] ) }, marks );
		}

		const [ line, ...others ] = node.children.filter( child => !isBlank( child ) );

		// In a `<div>` or a caption, a paragraph would be new markup. There the element itself is the block.
		if ( isElement( line ) && line.name === LINE && !others.length && !TAKES_PARAGRAPHS.has( node.name ) ) {
			const children = this.markAll( line.children, inside, [] );

			return this.html.mark( { ...node, children }, [ ...marksFor(), ...this.modelMarks( line, inside ) ] );
		}

		return this.html.mark( this.formats.identify( { ...node, children: this.markAll( node.children, inside, [] ) } ), marksFor() );
	}

	/** What the marks of a widget's parts say is in the widget's own marks now. Only a cell can have properties besides. */
	private withoutLiftedMarks( widget: ElementNode, own: ReadonlyArray<ModelMark> ): ElementNode {
		const lifted = new Set( own.filter( mark => mark.type === 'format' ).map( mark => mark.change ) );

		return mapParts( widget, part => isCell( part ) || !part.marks.length ? part : { ...part, marks: part.marks.flatMap( mark => {
			if ( ( mark.type === 'format' || mark.type === 'place' ) && lifted.has( this.keys.get( mark.change )! ) ) {
				return [];
			}

			return isTablePlace( part, mark ) ? { type: 'note', change: mark.change } as const : mark;
		} ) } );
	}

	private modelMarks( node: Node, surroundings: Surroundings, copies: ReadonlyArray<OldCopy> = [] ): Array<ModelMark> {
		const mayHaveFormats = copies.length > 0 || isWidget( node, surroundings.boxes );

		if ( !node.marks.length && !mayHaveFormats ) {
			return [];
		}

		const simple = node.marks.filter( mark => mark.type !== 'format' && mark.type !== 'place' ) as Array<SimpleModelMark>;
		const formats = simple.length === node.marks.length && !mayHaveFormats ? [] : this.formats.upcast( node, surroundings, copies ).flatMap(
			( { change, before, alike } ): ModelMark | Array<ModelMark> => {
				if ( Object.keys( before ).length ) {
					this.shown.add( change );

					return { type: 'format', change, before };
				}

				// Its table has the change, as a count of heading rows or columns.
				if ( isElement( node ) && isCell( node ) && this.shown.has( change ) ) {
					return [];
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
