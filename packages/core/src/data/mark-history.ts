import {
	formatMark, liftCodeBlock, lowerCodeBlock, samePath, serialize, withMarks, type ElementNode, type FormatMark, type Mark, type Tag
} from '@ckeditor5-redline/document';
import type { FormatModelMark } from '../model/model-marks.js';
import { NAME } from '../model/properties.js';
import { isCell, mapParts, partsOf, type Part } from './widget-parts.js';

/*
 * Writes an element's history as marks on its HTML. The history is given as the HTML before and after each change:
 *
 *     before    <figure><img src="a"></figure>
 *     after     <figure class="side"><a href="b"><img src="a"></a></figure>
 *     marked    <figure class="side" [format: no class]><a href="b"><img src="a" [place: nothing around it]></a></figure>
 */

export interface HistoryStep {
	readonly mark: FormatModelMark;
	readonly before: ElementNode;
	readonly after: ElementNode;

	/** For a table: what this change would have made of it, had there been no earlier ones. */
	readonly alone?: ElementNode;
}

/** For a paragraph, a heading or a code block. The steps are oldest first, here and below. */
export function markTextBlock( target: ElementNode, history: ReadonlyArray<HistoryStep> ): ElementNode {
	const steps = withRealRenames( history );
	const isConverted = steps.some( ( { before, after } ) => ( before.name === 'pre' ) !== ( after.name === 'pre' ) );

	if ( !isConverted ) {
		return target.name === 'pre' && markParts( target, steps ) || markOuterTag( target, steps );
	}

	return lowerCodeBlock( markOuterTag( liftCodeBlock( target ), steps.map(
		step => ( { ...step, before: liftCodeBlock( step.before ), after: liftCodeBlock( step.after ) } )
	) ) );
}

/**
 * A paragraph loses its tags when it becomes a list item, and that looks like a change of its name. Beside a real one it is left
 * out, or rejecting the list would take a later heading with it.
 */
function withRealRenames( steps: ReadonlyArray<HistoryStep> ): ReadonlyArray<HistoryStep> {
	const first = steps.find( step => NAME in step.mark.before );

	return !first ? steps : steps.map( step => {
		const name = step === first ? steps[ 0 ].before.name : NAME in step.mark.before ? step.before.name : step.after.name;

		return { ...step, before: { ...step.before, name } };
	} );
}

export function markOuterTag( target: ElementNode, steps: ReadonlyArray<HistoryStep> ): ElementNode {
	return withHistory( target, steps.flatMap( ( { mark, before, after } ) => formatMark( mark.change, before, after ) ?? [] ) );
}

/** Marks each part whose tag or wrappers changed. Gives nothing when the steps do not all have the same parts. */
export function markParts( target: ElementNode, steps: ReadonlyArray<HistoryStep> ): ElementNode | undefined {
	const names = new Set( [ target, ...steps.flatMap( step => [ step.before, step.after ] ) ].map( node => node.name ) );
	const skipsFigure = names.has( 'figure' ) && names.has( 'table' );
	const own = partsOf( target, skipsFigure );
	const pairs = steps.map( ( { before, after } ) => [ partsOf( before, skipsFigure ), partsOf( after, skipsFigure ) ] );

	if ( !pairs.flat().every( parts => haveOneShape( own, parts ) ) ) {
		return undefined;
	}

	// Deciding one change of a property also decides others of it, so each marks all that any of them altered.
	const related = steps.map( step => pairs.filter( ( _, other ) => sharesProperty( step.mark, steps[ other ].mark ) ) );

	const alone = steps.map( step => step.alone && partsOf( step.alone, skipsFigure ) );

	const marks = new Map( own.map( ( { node }, index ) => [ node, steps.flatMap( ( { mark: { change } }, step ): Array<Mark> => {
		const [ oldest, old ] = [ pairs[ 0 ][ 0 ][ index ], pairs[ step ][ 0 ][ index ] ];
		const found = marksOfPart( change, old, related[ step ].map( ( [ before, after ] ) => [ before[ index ], after[ index ] ] ) );

		// Where a header row and a header column cross, either would have made the cell a header.
		const isCorner = node.name === 'th' && oldest.node.name === 'td' && alone[ step ]?.[ index ]?.node.name === 'th';

		return isCorner && !found.length ? [ { type: 'format', change, name: 'td' } ] : found;
	} ) ] ) );

	return mapParts( target, ( part, given ) => withHistory( part, marks.get( given ) ?? [] ) );
}

/** For an element with no editable content: each old version stands whole before the current one, as deleted. */
export function markCopies( target: ElementNode, steps: ReadonlyArray<HistoryStep> ): Array<ElementNode> {
	const altering = steps.filter( step => !isSameMarkup( [ step.before ], [ step.after ] ) );
	const changes = altering.map( step => step.mark.change );

	return [ ...altering.map( step => ( { ...step.before, marks: [] } ) ), target ].map( ( copy, index ) => withMarks( copy, [
		...changes.slice( 0, index ).map( ( change ): Mark => ( { type: 'insert', change } ) ),
		...changes.slice( index, index + 1 ).map( ( change ): Mark => ( { type: 'delete', change } ) )
	] ) );
}

export function isSameMarkup( a: ElementNode[ 'children' ], b: ElementNode[ 'children' ] ): boolean {
	return serialize( a, 'html' ) === serialize( b, 'html' );
}

/** @param altering The part before and after each of the changes that are decided together with this one. */
function marksOfPart( change: string, old: Part, altering: ReadonlyArray<readonly [ Part, Part ]> ): Array<Mark> {
	const formats = altering.flatMap( ( [ before, after ] ) => formatMark( change, before.node, after.node ) ?? [] );
	const isMoved = altering.some( ( [ before, after ] ) => !samePath( before.path, after.path ) );
	const place: Mark = { type: 'place', change, path: old.path };

	return [ ...formats.length ? [ withOldValues( formats, old.node ) ] : [], ...isMoved ? [ place ] : [] ];
}

/** One mark for all that the given ones alter, with the values that `old` has. */
function withOldValues( formats: ReadonlyArray<FormatMark>, old: Tag ): FormatMark {
	const names = formats.flatMap( mark => Object.keys( mark.attributes ?? {} ) );

	return {
		type: 'format',
		change: formats[ 0 ].change,
		...formats.some( mark => mark.name ) && { name: old.name },
		...names.length && { attributes: Object.fromEntries( names.map( name => [ name, old.attributes[ name ] ?? null ] ) ) }
	};
}

/** A cell can have marks of its own too. They are put in the order of their changes when they are written. */
function withHistory( node: ElementNode, marks: ReadonlyArray<Mark> ): ElementNode {
	const added = marks.filter( mark => !node.marks.some( other => other.type === mark.type && other.change === mark.change ) );

	return added.length ? { ...node, marks: [ ...node.marks, ...added ] } : node;
}

function sharesProperty( a: FormatModelMark, b: FormatModelMark ): boolean {
	return a === b || Object.keys( a.before ).some( key => key in b.before );
}

function haveOneShape( a: ReadonlyArray<Part>, b: ReadonlyArray<Part> ): boolean {
	const isAlike = ( { node }: Part, { node: other }: Part, index: number ): boolean =>
		!index || node.name === other.name || isCell( node ) && isCell( other );

	return a.length === b.length && a.every( ( part, index ) => isAlike( part, b[ index ], index ) );
}
