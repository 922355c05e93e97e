import {
	CODE_PREFIX, codeOf, hasMark, isElement, isFiller, revertTag, withChildren, withoutAttributes,
	type Attributes, type Decision, type ElementNode, type FormatMark, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import type { Editor, ModelElement, ModelSchemaCheckAttributeEvent, ModelSchemaContext, ModelWriter } from 'ckeditor5';
import { settleMarks } from '../decide/settle-marks.js';
import { ATTRIBUTE, decodeMarks, marksOf, setMarks } from '../model/model-marks.js';
import { NAME } from '../model/properties.js';

/* To the editor, `<pre><code>` is one block, and the class of the `<code>` is a property of that block. */

/** Moves the `format` marks of each `<code>` that fills a `<pre>` to that `<pre>`, under prefixed attribute names. */
export function liftCodeFormats( document: TrackedDocument ): TrackedDocument {
	const lift = ( node: Node ): Node => {
		const code = isElement( node ) ? codeOf( node ) : undefined;
		const formats = code?.marks.filter( mark => mark.type === 'format' && !mark.name ) as Array<FormatMark> | undefined;

		// The editor would load the filler of an empty code block as text, which a join would then leave behind.
		if ( code && !formats!.length && isFiller( code.children ) ) {
			return withChildren( node as ElementNode, [ withChildren( code, [] ) ] );
		}

		if ( !formats?.length ) {
			return isElement( node ) ? withChildren( node, node.children.map( lift ) ) : node;
		}

		// An attribute that was absent must differ from one that is not lifted, so it is an empty string.
		const lifted = formats.map( mark => ( { ...mark, attributes: Object.fromEntries(
			Object.entries( mark.attributes ?? {} ).map( ( [ name, value ] ) => [ CODE_PREFIX + name, value ?? '' ] )
		) } ) );

		return { ...node as ElementNode, marks: [ ...node.marks, ...lifted ], children: [
			{ ...code!, marks: code!.marks.filter( mark => !formats.includes( mark as FormatMark ) ) }
		] };
	};

	const content = document.content.map( lift );

	return content.some( ( node, index ) => node !== document.content[ index ] ) ? document.with( { content } ) : document;
}

/** The attributes of the `<code>` in `pre`, in the version whose tag is `tag`. */
export function codeAttributesOf( pre: ElementNode, tag: Tag ): Attributes {
	const attributes = Object.fromEntries( Object.entries( tag.attributes )
		.filter( ( [ name ] ) => name.startsWith( CODE_PREFIX ) )
		.map( ( [ name, value ] ) => [ name.slice( CODE_PREFIX.length ), value || null ] ) );

	return revertTag( codeOf( pre ) ?? { name: 'code', attributes: {} }, { type: 'format', change: '', attributes } ).attributes;
}

export function withoutLifted( node: ElementNode ): ElementNode {
	return withoutAttributes( node, name => name.startsWith( CODE_PREFIX ) );
}

/** Deleted text in a code block keeps the formatting that it had in a paragraph, since it may come back there. */
export function setUpCodeBlocks( { model: { schema } }: Editor ): void {
	if ( !schema.isRegistered( 'codeBlock' ) ) {
		return;
	}

	schema.on<ModelSchemaCheckAttributeEvent>( 'checkAttribute', ( event, [ definition ] ) => {
		const context = definition as unknown as ModelSchemaContext;

		if ( context.endsWith( 'codeBlock $text' ) && decodeMarks( context.last.getAttribute( ATTRIBUTE ) ).some( mark => mark.type === 'delete' ) ) {
			event.return = true;
			event.stop();
		}
	}, { priority: 'high' } );
}

/** Gives code blocks the old names that a decision restores. It comes before any join, which would strip what code cannot hold. */
export function unmakeCodeBlocks( writer: ModelWriter, elements: ReadonlyArray<ModelElement>, decision: Decision ): void {
	for ( const block of elements.filter( element => element.name === 'codeBlock' ) ) {
		const name = settleMarks( marksOf( block ), decision ).restored[ NAME ] as string | undefined;

		if ( name && name !== block.name ) {
			writer.rename( block, name );
		}
	}
}

/** Text that is joined to a new code block loses its formatting. That becomes part of the change that made the code block. */
export function noteLostFormatting( writer: ModelWriter, block: ModelElement ): void {
	const making = block.name === 'codeBlock' && marksOf( block ).findLast( mark => mark.type === 'format' && NAME in mark.before );
	const runs = [ ...making ? block.getChildren() : [] ].filter( node => node.is( '$text' ) ).map( node => ( {
		range: writer.createRangeOn( node ),
		marks: marksOf( node ),
		lost: [ ...node.getAttributes() ].filter( ( [ key ] ) => !writer.model.schema.checkAttribute( node, key ) )
	} ) );

	for ( const { range, marks, lost } of runs ) {
		if ( making && lost.length && !hasMark( marks, making ) ) {
			setMarks( writer, range, [ ...marks, { type: 'format', change: making.change, before: Object.fromEntries( lost ) } ] );
		}
	}
}
