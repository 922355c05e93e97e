import type { Change } from '@ckeditor5-redline/document';
import type { Editor } from 'ckeditor5';

/** As many as `marks.css` defines. */
const COLOR_COUNT = 10;

const colorsByEditor = new WeakMap<Editor, Map<string, number>>();

/**
 * The class that gives a change its author's colour. The colour follows from the name, so it is the same in every
 * document, unless another author in this editor already has it. Then it is the next free one.
 */
export function authorClassOf( editor: Editor, { author, authorId }: Pick<Change, 'author' | 'authorId'> ): string | undefined {
	const name = author ?? authorId;

	if ( !name ) {
		return undefined;
	}

	const colors = colorsByEditor.get( editor ) ?? new Map<string, number>();

	if ( !colors.has( name ) ) {
		const taken = new Set( colors.values() );
		let color = hashOf( name ) % COLOR_COUNT;

		while ( taken.size < COLOR_COUNT && taken.has( color ) ) {
			color = ( color + 1 ) % COLOR_COUNT;
		}

		colorsByEditor.set( editor, colors.set( name, color ) );
	}

	return `ck-redline-author-${ colors.get( name )! + 1 }`;
}

/** FNV-1a. */
function hashOf( text: string ): number {
	return [ ...text ].reduce( ( hash, character ) => Math.imul( hash ^ character.codePointAt( 0 )!, 0x01000193 ), 0x811C9DC5 ) >>> 0;
}
