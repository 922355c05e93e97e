import { contentMarksOf, hasMark, type Leaf, type Mark } from '@ckeditor5-redline/document';

/** The insertions and deletions that each of the leaves has, on itself or around it. */
export function commonMarks( leaves: ReadonlyArray<Leaf> ): Array<Mark> {
	const all = leaves.map( ( { node, path } ) => contentMarksOf( [ ...path, node ] ) );

	return all[ 0 ]?.filter( mark => all.every( marks => hasMark( marks, mark ) ) ) ?? [];
}
