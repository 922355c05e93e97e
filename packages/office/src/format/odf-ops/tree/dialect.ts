import type { ElementNode, Node, Syntax, Tag } from '@ckeditor5-redline/document';
import type { Image, Properties, Style } from '../operation.js';
import type { Kind } from '../surface.js';

/** A `group`, such as a list, is no component: its children count as its parent's. `none` is no content at all. */
export type BlockRole = Kind | 'group' | 'none';

/** An element in a paragraph: formatting around components, no content, some characters, or one other component. */
export type InlineRole = 'formatting' | 'none' | 'object' | { readonly characters: string };

/** How a vocabulary spells the components. */
export interface Dialect {
	readonly syntax: Syntax;

	/** The element that holds the text flow, or nothing when that is the whole content. */
	readonly body: ElementNode | undefined;
	readonly spanAttribute: string;
	readonly rowSpanAttribute: string;

	blockRole( node: Node, parent: Kind ): BlockRole;
	inlineRole( node: ElementNode ): InlineRole;
	isList( node: ElementNode ): boolean;
	newBlock( kind: Exclude<Kind, 'other'> ): ElementNode;

	/** A tab, a line break, or spaces that do not collapse. */
	newCharacters( character: string, count: number ): Node;
	newImage( image: Image ): ElementNode;
	imageOf( node: ElementNode ): Image | undefined;

	textProperties( tag: Tag ): Properties;
	textTags( properties: Properties ): Array<Tag>;

	/** What is left of a formatting tag without some of its properties. */
	textTagWithout( tag: Tag, names: ReadonlyArray<string> ): Tag | undefined;
	paragraphProperties( tag: Tag ): Properties;
	paragraphTag( tag: Tag, properties: Properties ): Tag;

	/** The named styles, with their ancestors, that the document defines. */
	stylesNamed( names: Iterable<string> ): Array<Style>;

	/** ODF only: what holds the place of a cell that a wider one covers, and what declares columns. */
	readonly grid?: { readonly covered: string; readonly column: string; readonly repeated: string };

	/** Adds to the edited content what its new tags refer to. */
	finish( content: ReadonlyArray<Node> ): ReadonlyArray<Node>;
}
