import { isElement, sameTag, withChildren, type ElementNode, type Namespaces, type Node } from '@ckeditor5-redline/document';
import { DELTA, TAG_ROLES, listOf } from './names.js';

/** One pair of tags, which a delta may cut into several elements. */
export interface Run {
	readonly elements: Array<ElementNode>;
	readonly versions: Array<string>;
}

/** The pairs of tags that each element with `deltaTag` attributes stands for. Versions with the same pair share one run. */
export function findRuns(
	content: ReadonlyArray<Node>,
	root: Namespaces,
	versions: ReadonlyArray<string>,
	onDamage: ( node: ElementNode, message: string ) => void
): Map<ElementNode, Array<Run>> {
	const runs = new Map<ElementNode, Array<Run>>();

	for ( const version of versions ) {
		const found: Array<Array<ElementNode>> = [];

		// By name and by depth in this version.
		const open = new Map<string, Array<ElementNode>>();

		const visit = ( nodes: ReadonlyArray<Node>, outer: Namespaces, depth: number ): void => nodes.filter( isElement ).forEach( node => {
			const namespaces = outer.enter( node );
			const lists = TAG_ROLES.map( name => namespaces.attribute( node, DELTA.deltaxml, name ) );
			const role = TAG_ROLES.find( ( _, index ) => listOf( lists[ index ] ).includes( version ) );
			const isListed = lists.some( list => list !== undefined );
			const key = `${ depth } ${ node.name }`;
			const goesOn = role === 'deltaTagMiddle' || role === 'deltaTagEnd';

			if ( isListed ) {
				runs.set( node, runs.get( node ) ?? [] );
			}

			if ( goesOn && !open.has( key ) ) {
				onDamage( node, `<${ node.name }> continues an element that has no start in version ${ version }. It starts here.` );
			}

			if ( role ) {
				const elements = goesOn && open.get( key ) || found[ found.push( [] ) - 1 ];

				elements.push( node );

				if ( role === 'deltaTagEnd' ) {
					open.delete( key );
				} else if ( role !== 'deltaTag' ) {
					open.set( key, elements );
				}
			}

			visit( node.children, namespaces, role || !isListed ? depth + 1 : depth );
		} );

		visit( content, root, 0 );
		open.forEach( ( [ node ] ) => onDamage( node, `<${ node.name }> has no end in version ${ version }. It ends with its last part.` ) );

		for ( const elements of found ) {
			const same = runs.get( elements[ 0 ] )!.find( run => run.elements[ 0 ] === elements[ 0 ] && run.elements.at( -1 ) === elements.at( -1 ) );
			const run = same ?? { elements, versions: [] };

			run.versions.push( version );
			( same ? [] : elements ).forEach( node => runs.get( node )!.push( run ) );
		}
	}

	return runs;
}

/** Makes one element of the parts that stand side by side, or with only indentation between them. */
export function fuseParts( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const fused: Array<Node> = [];
	const contents = new Map<number, Array<Node>>();

	for ( const node of nodes ) {
		const previous = fused.at( -1 );
		const index = fused.length - ( previous?.type === 'text' && !previous.value.trim() && !previous.marks.length ? 2 : 1 );
		const left = fused[ index ];

		if ( isElement( node ) && isElement( left ) && node.key !== undefined && left.key === node.key && sameTag( left, node ) &&
			JSON.stringify( left.marks ) === JSON.stringify( node.marks ) ) {
			contents.set( index, contents.get( index ) ?? [ ...left.children ] );
			[ ...fused.splice( index + 1 ), ...node.children ].forEach( child => contents.get( index )!.push( child ) );
		} else {
			fused.push( node );
		}
	}

	return fused.map( ( node, index ) => contents.has( index ) ? withChildren( node as ElementNode, fuseParts( contents.get( index )! ) ) : node );
}
