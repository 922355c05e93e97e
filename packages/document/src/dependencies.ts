import type { ChangeInit } from './change.js';
import type { Mark } from './marks.js';
import type { Node } from './nodes.js';

/**
 * Fills in `dependsOn` for formats whose changes are indivisible. A change depends on an earlier one that inserted
 * what it touches, made the tags or break that it removes, or set an attribute that it sets again.
 *
 * @param changes Oldest first.
 */
export function withDependencies( changes: ReadonlyArray<ChangeInit>, content: ReadonlyArray<Node> ): Array<ChangeInit> {
	const order = new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
	const bases = new Map<string, Set<string>>();

	const visit = ( node: Node, inherited: ReadonlyArray<Mark> ): void => {
		const around = node.marks.length ? [ ...inherited, ...node.marks ] : inherited;

		for ( const mark of node.marks ) {
			for ( const other of around ) {
				if ( order.get( other.change )! < order.get( mark.change )! && buildsOn( mark, other ) ) {
					bases.set( mark.change, ( bases.get( mark.change ) ?? new Set<string>() ).add( other.change ) );
				}
			}
		}

		if ( node.type === 'element' ) {
			const passed = around === inherited ? inherited : around.filter( mark => mark.type === 'insert' );

			node.children.forEach( child => visit( child, passed ) );
		}
	};

	content.forEach( node => visit( node, [] ) );

	return changes.map( change => bases.has( change.id ) ?
			{ ...change, dependsOn: [ ...new Set( [ ...change.dependsOn ?? [], ...bases.get( change.id )! ] ) ] } :
		change );
}

function buildsOn( later: Mark, earlier: Mark ): boolean {
	if ( earlier.type === 'format' && later.type === 'format' ) {
		return earlier.name !== undefined && later.name !== undefined ||
			Object.keys( earlier.attributes ?? {} ).some( name => Object.hasOwn( later.attributes ?? {}, name ) );
	}

	return earlier.type === 'insert' || earlier.type === 'wrap' || earlier.type === 'split' && later.type === 'join';
}
