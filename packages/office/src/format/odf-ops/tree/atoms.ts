import {
	isBreakMark, isContentMark, isFiller, mergeMarks, nest, text, type ElementNode, type Leaf, type Mark, type Node, type TextNode
} from '@ckeditor5-redline/document';
import type { Dialect } from './dialect.js';

/** One piece of a paragraph: some words, a space, a tab, a line break, an object, or something that is no component. */
export interface Atom {

	/** Missing for objects and for what is no component. */
	characters?: string;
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

/** No rule for white space concerns a single space between two words, so it needs no atom. Words are short enough to cut quickly. */
const WORDS = '[^ \\t\\r\\n](?: ?[^ \\t\\r\\n]){0,31}';
const PIECE = new RegExp( `${ WORDS }|[^]`, 'gu' );
const COLLAPSING_PIECE = new RegExp( `${ WORDS }|[ \\t\\r\\n]+`, 'gu' );

/** Cuts text in which each space counts into the characters of its atoms. */
export function toPieces( value: string ): Array<string> {
	return value.match( PIECE ) ?? [];
}

/** How many components an atom stands for, if it stands for any. */
export function sizeOf( { characters = ' ' }: Atom ): number {
	return /[\uD800-\uDBFF]/.test( characters ) ? [ ...characters ].length : characters.length;
}

export function totalSize( atoms: ReadonlyArray<Atom> ): number {
	return atoms.reduce( ( sum, atom ) => sum + sizeOf( atom ), 0 );
}

/** Cuts an atom of words after some of its components. */
export function cutAtom( atom: Atom, size: number ): [Array<Atom>, Array<Atom>] {
	const all = [ ...atom.characters! ];
	const toAtoms = ( part: Array<string> ): Array<Atom> => toPieces( part.join( '' ) )
		.map( characters => ( { ...atom, characters, source: atom.source && characters, isLasting: false } ) );

	return [ toAtoms( all.slice( 0, size ) ), toAtoms( all.slice( size ) ) ];
}

export function isLive( { isComponent, marks }: Atom ): boolean {
	return isComponent && !marks.some( isDeletion );
}

export function isInserted( { marks }: Pick<Atom, 'marks'> ): boolean {
	return marks.some( isInsertion );
}

function isInsertion( mark: Mark ): boolean {
	return mark.type === 'insert';
}

function isDeletion( mark: Mark ): boolean {
	return mark.type === 'delete';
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
			let isLasting = dialect.syntax === 'xml' && node.raw === undefined;

			for ( const source of collapses ? node.value.match( COLLAPSING_PIECE )! : toPieces( node.value ) ) {
				const characters = collapses && ' \t\r\n'.includes( source[ 0 ] ) ? ' ' : source;

				atoms.push( { characters, isComponent: true, node, source, isLasting, marks, path } );
				isLasting = false;
			}
		} else if ( role === 'formatting' && node.type === 'element' ) {
			const own = node.marks.filter( mark => !isContentMark( mark ) && mark.type !== 'place' );
			const inner = [ ...path, { ...node, key: node.key ?? newKey(), marks: own } ];

			node.children.forEach( child => visit( child, inner, marks.filter( mark => !own.includes( mark ) ) ) );
		} else if ( typeof role === 'object' ) {
			[ ...role.characters ].forEach( characters => atoms.push( { characters, isComponent: true, node, marks, path } ) );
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
	const before = collapsedSpaces( atoms.filter( atom => !isInserted( atom ) ), followsBreak, endsInBreak );
	const after = collapsedSpaces( atoms.filter( isLive ), followsBreak, endsInBreak );

	for ( const atom of new Set( [ ...before, ...after ] ) ) {
		atom.isComponent = !isInserted( atom ) && !before.has( atom ) || isLive( atom ) && !after.has( atom );
	}
}

/** The white space that collapses among the atoms of one version: all but the first of each run between two components. */
export function collapsedSpaces( atoms: ReadonlyArray<Atom>, hasTextBefore = false, hasTextAfter = false ): Set<Atom> {
	const collapsed = new Set<Atom>();
	let waiting: Atom | undefined;

	for ( const atom of atoms ) {
		if ( !atom.isComponent ) {
			continue;
		}

		if ( atom.characters !== ' ' || atom.source === undefined || atom.isLasting && ( waiting || !hasTextBefore ) ) {
			waiting = undefined;
			hasTextBefore = true;
		} else if ( waiting || !hasTextBefore ) {
			collapsed.add( atom );
		} else {
			waiting = atom;
		}
	}

	return waiting && !hasTextAfter ? collapsed.add( waiting ) : collapsed;
}

/**
 * Makes the spaces of a paragraph's new version safe from collapsing. A space from the source is replaced as part of the
 * change beside it, so that rejecting that change restores the source.
 *
 * @param parts The atoms of each block that the paragraph is made of.
 */
export function protectSpaces( parts: ReadonlyArray<Array<Atom>>, dialect: Dialect ): ReadonlyArray<Array<Atom>> {
	const live = parts.flatMap( atoms => atoms.filter( isLive ) );
	const exposed = new Set<Atom>();
	const isSoft = ( atom: Atom | undefined ): boolean => atom?.characters === ' ' && atom.node?.type !== 'element' && !exposed.has( atom );
	const isEdge = ( atom: Atom | undefined ): boolean => !atom || atom.characters === '\n';

	live.forEach( ( atom, index ) => {
		if ( isSoft( atom ) && ( isEdge( live[ index - 1 ] ) || isEdge( live[ index + 1 ] ) || isSoft( live[ index - 1 ] ) ) ) {
			exposed.add( atom );
		}
	} );

	if ( !exposed.size ) {
		return parts;
	}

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
	return first.node === next.node && isText( first ) && isText( next ) &&
		sameItems( first.marks, next.marks ) && sameItems( first.path, next.path );
}

function isText( { characters, node }: Atom ): boolean {
	return characters !== undefined && ( !!node || characters !== '\t' && characters !== '\n' );
}

function toNode( run: ReadonlyArray<Atom>, dialect: Dialect ): Node {
	const [ { node, characters, source } ] = run;

	if ( !node || source !== undefined ) {
		const value = run.map( atom => atom.source ?? atom.characters ).join( '' );

		if ( !node && /^[\t\n]$/.test( value ) ) {
			return dialect.newCharacters( value, 1 );
		}

		return value === ( node as TextNode | undefined )?.value ? node! : text( value );
	}

	const role = node.type === 'element' && characters === ' ' && dialect.inlineRole( node );

	return typeof role === 'object' && role.characters.length !== run.length ? dialect.newCharacters( ' ', run.length ) : node;
}
