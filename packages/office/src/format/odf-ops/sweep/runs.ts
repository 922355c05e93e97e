import { isTagMark, revertTag, type Mark, type Tag } from '@ckeditor5-redline/document';
import type { Properties } from '../operation.js';
import { sameItems, type Atom } from '../tree/atoms.js';
import type { BlockTree } from '../tree/blocks.js';
import { propertiesOfTags } from '../tree/format-atoms.js';

/** The changes to some formatting, oldest first, and the formatting before each and at the end. */
interface History {
	readonly changes: Array<string>;
	readonly states: Array<Properties>;
}

/** Groups characters with the same marks and formatting. A space that a change only spelled another way is one that stayed. */
export function runsOf( atoms: ReadonlyArray<Atom> ): Array<Array<Atom>> {
	const runs: Array<Array<Atom>> = [];
	const spell = ( marks: ReadonlyArray<Mark> ): string => JSON.stringify( marks );

	for ( let index = 0; index < atoms.length; index++ ) {
		let atom = atoms[ index ];
		const next = atoms[ index + 1 ];
		const last = atom.marks.at( -1 );
		const previous = runs.at( -1 )?.[ 0 ];

		if ( atom.characters === ' ' && atom.source && last?.type === 'delete' && next?.characters === ' ' && !next.source &&
			spell( next.marks ) === spell( [ ...atom.marks.slice( 0, -1 ), { ...last, type: 'insert' } ] ) ) {
			atom = { ...atom, marks: atom.marks.slice( 0, -1 ) };
			index++;
		}

		if ( previous?.characters && atom.characters && sameItems( previous.path, atom.path ) &&
			( previous.marks === atom.marks || spell( previous.marks ) === spell( atom.marks ) ) ) {
			runs.at( -1 )!.push( atom );
		} else {
			runs.push( [ atom ] );
		}
	}

	return runs;
}

export function historyOf( atom: Atom, tree: BlockTree, order: ReadonlyMap<string, number> ): History {
	const places = atom.marks.filter( mark => mark.type === 'place' );
	const marks = [ ...places, ...atom.path.flatMap( tag => tag.marks.filter( mark => isTagMark( mark ) || mark.type === 'format' ) ) ];
	const changes = [ ...new Set( marks.map( mark => mark.change ) ) ].sort( ( a, b ) => order.get( a )! - order.get( b )! );

	const stateAt = ( step: number ): Properties => {
		const isUndone = ( mark: Mark ): boolean => changes.indexOf( mark.change ) >= step;
		const tags = atom.path.filter( tag => tag.marks.filter( isTagMark ).every( mark => isUndone( mark ) === ( mark.type === 'unwrap' ) ) )
			.map( tag => tag.marks.filter( mark => mark.type === 'format' ).filter( isUndone ).reduceRight( revertTag<Tag>, tag ) );

		return propertiesOfTags( tree, places.find( isUndone )?.path ?? tags );
	};

	return { changes, states: Array.from( { length: changes.length + 1 }, ( _, step ) => stateAt( step ) ) };
}
