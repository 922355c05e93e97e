/* What the recorder needs to work on tables. */
export {
	AXES, SPAN_NAMES, areaAmong, areaBy, buildGrid, columnMarks, gridChanges, hullOf, inReadingOrder, isHostFor, isRectangle, linesOf, noteOf,
	overlapOf, ownContentMarks, resolveGrid, slotCount, slotsOf, updateNotes, withCellMarks,
	type Area, type Axis, type Extent, type Grid, type GridCell, type MarkHead, type Resolution, type ResolvedCell
} from '@ckeditor5-redline/document';
export { decideTable, gatherContent, reduceTable } from '../decide/decide-tables.js';
export {
	PRESENT, arrange, columnsOf, createCell, gridOf, isEmptyCell, place, rowsOf, spanOf, withGridMarks, type TableState
} from './table-model.js';
export { HEADING_COUNTS } from './table.js';
