import { textOf, walk, type Node, type Tag } from '@ckeditor5-redline/document';

/**
 * The mention feature keeps a mention only while it has all its text. An edit inside one leaves plain text in several pieces, and
 * each has a `place` mark with the mention's old tag. To come back, the mention needs the text of them all:
 *
 *     [was a mention]@C[/] <del>[was a mention]y[/]</del>     gives "@Cy"
 */
export class OldMentions {
	/** By the mention's own id. */
	private texts?: Map<string | undefined, string>;

	constructor( private readonly content: ReadonlyArray<Node> ) {}

	/** @param piece Some or all of the mention's text. */
	public textOf( mention: Tag, piece: Node ): string {
		this.texts ??= this.collect();

		return this.texts.get( idOf( mention ) ) ?? textOf( [ piece ] );
	}

	private collect(): Map<string | undefined, string> {
		const texts = new Map<string | undefined, string>();

		walk( this.content, node => {
			const ids = node.marks.flatMap( mark => mark.type === 'place' ? mark.path.flatMap( tag => idOf( tag ) ?? [] ) : [] );

			new Set( ids ).forEach( id => texts.set( id, ( texts.get( id ) ?? '' ) + textOf( [ node ] ) ) );
		} );

		return texts;
	}
}

function idOf( { attributes }: Tag ): string | undefined {
	return attributes[ 'data-mention-uid' ];
}
