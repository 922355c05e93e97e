/* What other packages need to work on tables. */
export {
	AXES, SPAN_NAMES, areaAmong, areaBy, buildGrid, columnMarks, gridChanges, hullOf, inReadingOrder, isHostFor, isRectangle, isSameArea,
	linesOf, noteOf, overlapOf, ownContentMarks, resolveGrid, sizeOf, slotCount, slotsOf, updateNotes, withCellMarks,
	type Area, type Axis, type Extent, type Grid, type GridCell, type MarkHead, type Resolution, type ResolvedCell
} from '@ckeditor5-redline/document';
export { decideTable, gatherContent, reduceTable } from '../decide/decide-tables.js';
export {
	PRESENT, arrange, columnsOf, createCell, gridOf, isEmptyCell, place, rowsOf, spanOf, unfoldPieceMarks, withGridMarks, type TableState
} from './table-model.js';
export { HEADING_COUNTS, typeHeadingCells } from './table.js';
