import {
	isBreakMark, isContentMark, isFiller, mergeMarks, nest, text, type ElementNode, type Leaf, type Mark, type Node, type TextNode
} from '@ckeditor5-redline/document';
import type { Dialect } from './dialect.js';

/** One piece of a paragraph: a character, an object, or something that is no component. */
export interface Atom {

	/** Missing for objects and for what is no component. */
	character?: string;
	isComponent: boolean;

	/** What it was read from, or the object. Text from an operation has none. */
	node?: Node;

	/** Its part of a text node. A run of white space is one atom. */
	source?: string;

	/** ODF: a space that begins text with no source spelling. It is written as `<text:s/>` where it would collapse. */
	isLasting?: boolean;
	marks: ReadonlyArray<Mark>;

	/** The formatting around it. Its insertions and deletions are on the atoms. */
	path: ReadonlyArray<ElementNode>;

	/** A change that altered what stands beside it. */
	disturbedBy?: string;
}

const PIECE = /[ \t\r\n]+|[^]/gu;

export function isLive( { isComponent, marks }: Atom ): boolean {
	return isComponent && !marks.some( mark => mark.type === 'delete' );
}

/** White space in the source that collapses to nothing. */
export function isIgnorable( atom: Atom ): boolean {
	return !atom.isComponent && atom.source !== undefined;
}

/** Reads a paragraph's content by the white-space rules of ODF, which HTML shares. */
export function readAtoms( paragraph: ElementNode, followsBreak: boolean, dialect: Dialect, newKey: () => string | undefined ): Array<Atom> {
	const atoms: Array<Atom> = [];
	const collapses = paragraph.name !== 'pre';

	const visit = ( node: Node, path: Atom[ 'path' ], inherited: ReadonlyArray<Mark> ): void => {
		const marks = mergeMarks( inherited, node.marks );
		const role = node.type === 'element' ? dialect.inlineRole( node ) : 'none';

		if ( node.type === 'text' && node.value ) {
			const first = atoms.length;

			for ( const source of collapses ? node.value.match( PIECE )! : node.value ) {
				atoms.push( { character: collapses && /^[ \t\r\n]/.test( source ) ? ' ' : source, isComponent: true, node, source, marks, path } );
			}

			atoms[ first ].isLasting = dialect.syntax === 'xml' && node.raw === undefined;
		} else if ( role === 'formatting' && node.type === 'element' ) {
			const own = node.marks.filter( mark => !isContentMark( mark ) && mark.type !== 'place' );
			const inner = [ ...path, { ...node, key: node.key ?? newKey(), marks: own } ];

			node.children.forEach( child => visit( child, inner, marks.filter( mark => !own.includes( mark ) ) ) );
		} else if ( typeof role === 'object' ) {
			[ ...role.characters ].forEach( character => atoms.push( { character, isComponent: true, node, marks, path } ) );
		} else {
			atoms.push( { isComponent: role === 'object', node, marks, path } );
		}
	};

	if ( dialect.syntax === 'xml' || !isFiller( paragraph.children ) ) {
		paragraph.children.forEach( child => visit( child, [], [] ) );
	}

	if ( collapses ) {
		collapseSpaces( atoms, followsBreak, paragraph.marks.some( isBreakMark ) );
	}

	return atoms;
}

/** A space counts if it does so in the old or the new version. One at a marked break counts, since it may come to stand between words. */
function collapseSpaces( atoms: ReadonlyArray<Atom>, followsBreak: boolean, endsInBreak: boolean ): void {
	const has = ( atom: Atom, type: Mark[ 'type' ] ): boolean => atom.marks.some( mark => mark.type === type );
	const [ before, after ] = ( [ 'insert', 'delete' ] as const )
		.map( absent => countedSpaces( atoms.filter( atom => !has( atom, absent ) ), followsBreak, endsInBreak ) );

	for ( const atom of atoms.filter( isSoftSpace ) ) {
		atom.isComponent = before.has( atom ) || after.has( atom ) || has( atom, 'insert' ) && has( atom, 'delete' );
	}
}

export function isSoftSpace( atom: Atom ): boolean {
	return atom.character === ' ' && atom.source !== undefined;
}

/** The white space that does not collapse among the atoms of one version: the first of each run between two components. */
export function countedSpaces( atoms: ReadonlyArray<Atom>, hasTextBefore = false, hasTextAfter = false ): Set<Atom | undefined> {
	const counted = new Set<Atom | undefined>();
	let waiting: Atom | undefined;

	for ( const atom of atoms.filter( other => other.isComponent ) ) {
		if ( isSoftSpace( atom ) && !( atom.isLasting && ( waiting || !hasTextBefore ) ) ) {
			waiting ??= hasTextBefore ? atom : undefined;
		} else {
			counted.add( waiting ).add( atom );
			[ waiting, hasTextBefore ] = [ undefined, true ];
		}
	}

	return counted.add( hasTextAfter ? waiting : undefined );
}

/**
 * Makes the spaces of a paragraph's new version safe from collapsing. A space from the source is replaced as part of the
 * change beside it, so that rejecting that change restores the source.
 *
 * @param parts The atoms of each block that the paragraph is made of.
 */
export function protectSpaces( parts: ReadonlyArray<Array<Atom>>, dialect: Dialect ): Array<Array<Atom>> {
	const live = parts.flatMap( atoms => atoms.filter( isLive ) );
	const exposed = new Set<Atom>();
	const isSoft = ( atom: Atom | undefined ): boolean => atom?.character === ' ' && atom.node?.type !== 'element' && !exposed.has( atom );

	live.forEach( ( atom, index ) => {
		const isAtEdge = [ live[ index - 1 ], live[ index + 1 ] ].some( other => !other || other.character === '\n' );

		if ( isSoft( atom ) && ( isAtEdge || isSoft( live[ index - 1 ] ) ) ) {
			exposed.add( atom );
		}
	} );

	// The change that replaced the last component. White space that collapsed into that space would come to count.
	let replacing: string | undefined;

	return parts.map( atoms => atoms.flatMap( atom => {
		if ( isIgnorable( atom ) && replacing !== undefined ) {
			return { ...atom, marks: [ ...atom.marks, { type: 'delete', change: replacing } ] } satisfies Atom;
		}

		if ( atom.isComponent ) {
			replacing = exposed.has( atom ) && atom.node ? atom.disturbedBy : undefined;
		}

		const lasting = exposed.has( atom ) && { ...atom, source: undefined, node: dialect.newCharacters( ' ', 1 ) };
		const change = atom.disturbedBy;

		if ( !lasting || !atom.node ) {
			return lasting || atom;
		}

		return change === undefined ? atom : [
			{ ...atom, marks: [ ...atom.marks, { type: 'delete', change } ] },
			{ ...lasting, marks: [ ...atom.marks, { type: 'insert', change } ] }
		] satisfies Array<Atom>;
	} ) );
}

/** The reverse of `readAtoms()`. */
export function writeAtoms( atoms: ReadonlyArray<Atom>, dialect: Dialect ): Array<Node> {
	const leaves: Array<Leaf> = [];

	for ( let from = 0, to = 1; from < atoms.length; from = to++ ) {
		while ( to < atoms.length && continues( atoms[ from ], atoms[ to ] ) ) {
			to++;
		}

		const { marks, path } = atoms[ from ];

		leaves.push( { node: { ...toNode( atoms.slice( from, to ), dialect ), marks }, path } );
	}

	return nest( leaves );
}

export function sameItems( a: ReadonlyArray<unknown>, b: ReadonlyArray<unknown> ): boolean {
	return a === b || a.length === b.length && a.every( ( item, index ) => item === b[ index ] );
}

function continues( first: Atom, next: Atom ): boolean {
	const isText = ( atom: Atom ): boolean => atom.character !== undefined && ( !!atom.node || !/[\t\n]/.test( atom.character ) );

	return first.node === next.node && isText( first ) && isText( next ) &&
		sameItems( first.marks, next.marks ) && sameItems( first.path, next.path );
}

function toNode( run: ReadonlyArray<Atom>, dialect: Dialect ): Node {
	const [ { node, character, source } ] = run;

	if ( !node || source !== undefined ) {
		const value = run.map( atom => atom.source ?? atom.character ).join( '' );

		if ( !node && /^[\t\n]$/.test( value ) ) {
			return dialect.newCharacters( value, 1 );
		}

		return value === ( node as TextNode | undefined )?.value ? node! : text( value );
	}

	const role = node.type === 'element' && character === ' ' && dialect.inlineRole( node );

	return typeof role === 'object' && role.characters.length !== run.length ? dialect.newCharacters( ' ', run.length ) : node;
}
