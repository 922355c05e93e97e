import { nameSet, type ElementNode } from '@ckeditor5-redline/document';

/**
 * The reader leaves Word's revision elements in the tree and notes on each, in this attribute, which change it is part
 * of. The writer keeps those whose change is still pending, so they are written as they were read.
 */
export const CHANGE = '#change';

export function partOf( revision: ElementNode, change: string ): ElementNode {
	return { ...revision, attributes: { ...revision.attributes, [ CHANGE ]: change } };
}

/** Revisions that stand around runs, or as a flag in the properties of a paragraph mark, row or cell. */
export const CONTENT_REVISIONS: ReadonlyMap<string, 'insert' | 'delete'> = new Map( [
	[ 'w:ins', 'insert' ],
	[ 'w:moveTo', 'insert' ],
	[ 'w:cellIns', 'insert' ],
	[ 'w14:conflictIns', 'insert' ],
	[ 'w:del', 'delete' ],
	[ 'w:moveFrom', 'delete' ],
	[ 'w:cellDel', 'delete' ],
	[ 'w14:conflictDel', 'delete' ]
] );

export const PROPERTY_REVISIONS = nameSet( `w:rPrChange w:pPrChange w:sectPrChange w:tblPrChange w:tblPrExChange w:tblGridChange
	w:trPrChange w:tcPrChange w:cellMerge w:numberingChange` );

/** The ends of a move, or of the tracked tags of a content control: the kind of range, and `Start` or `End`. */
export const RANGE_MARKER = /^w:(moveFrom|moveTo|customXml(?:Ins|Del|MoveFrom|MoveTo))Range(Start|End)$/;

/** What follows the prefix in the tag of a revision. */
export const REVISION_NAME = /(?:ins|del|move(?:From|To)\w*|(?:cell|conflict)(?:Ins|Del)|cellMerge|\w+Change|customXml\w+RangeStart)[\s/>]/.source;

/** Finds any revision in a file without parsing it. */
export const REVISION_TAG = new RegExp( `<(?:[\\w.-]+:)?${ REVISION_NAME }` );
