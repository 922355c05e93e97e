import { ATTRIBUTE, RedlineEditing, decodeMarks, marksOf, type ModelMark } from '@ckeditor5-redline/core';
import { isContentMark, type Change } from '@ckeditor5-redline/document';
import type {
	DowncastAttributeEvent, DowncastInsertEvent, Editor, ModelElement, ModelItem, ViewAttributeElement, ViewDowncastWriter, ViewElement
} from 'ckeditor5';
import { DATA, isEmptySpan, typeIn, typeOfMark, type DifferenceType } from './format/names.js';

/** Inside all formatting and outside the wrapper that `Redline` gives marked text, so a span has the parent and siblings that it was sent with. */
const SPAN_PRIORITY = 50;

const IMAGES = new Set( [ 'imageInline', 'imageBlock', 'htmlImg' ] );
const CHANGE_TYPE = 'xdiff:changetype';
const CHANGES = 'data-redline-changes';

/** An image has one change type. The first of these counts. */
const IMAGE_TYPES: ReadonlyArray<DifferenceType> = [ 'conflict', 'removed', 'added', 'changed' ];

interface Difference {
	readonly type: DifferenceType;
	readonly attributes: Record<string, string>;
}

/** Gives the changes that were read from xdiff the markup that CoreMedia's style sheets select. */
export function setUpDifferenceDowncast( editor: Editor ): void {
	const { downcastDispatcher, mapper, view } = editor.editing;
	const { schema } = editor.model;
	const changeOf = ( mark: ModelMark ): Change => editor.plugins.get( RedlineEditing ).ledger.get( mark.change );
	const staleBlocks = new Set<ModelElement>();

	const toDifference = ( mark: ModelMark, isBreak: boolean ): Difference => {
		const change = changeOf( mark );
		const type = typeOfMark( mark, change, isBreak );
		const forwarded = Object.values( DATA ).flatMap( name => change.data![ name ] ? [ [ name, change.data![ name ] ] ] : [] );

		return { type, attributes: { ...Object.fromEntries( forwarded ), [ DATA.class ]: `diff-html-${ type }` } };
	};

	const ownMarks = ( marks: ReadonlyArray<ModelMark> ): Array<ModelMark> => marks.filter( mark => changeOf( mark ).data?.[ DATA.class ] );

	/** Text repeats the marks of its block. Of two insertions or two deletions, the later is the text's own. */
	const spansOf = ( marks: ReadonlyArray<ModelMark> ): Array<Difference> => ownMarks( marks ).filter( ( mark, index, all ) => {
		const isInNoVersion = isContentMark( mark ) && all.some( other => other.change === mark.change && isContentMark( other ) && other !== mark );

		return isInNoVersion ?
			typeOfMark( mark, changeOf( mark ) ) === typeIn( changeOf( mark ).data![ DATA.class ] ) :
				!isContentMark( mark ) || all.findLastIndex( other => other.type === mark.type ) === index;
	} ).map( mark => toDifference( mark, false ) );

	downcastDispatcher.on<DowncastAttributeEvent>( `attribute:${ ATTRIBUTE }`, ( _event, data, { writer } ) => {
		if ( data.item.is( 'selection' ) ) {
			return;
		}

		const item = data.item as ModelItem;
		const [ marks, oldMarks ] = [ decodeMarks( data.attributeNewValue ), decodeMarks( data.attributeOldValue ) ];

		if ( !ownMarks( [ ...marks, ...oldMarks ] ).length ) {
			return;
		}

		const isInline = !item.is( 'element' ) || schema.isInline( item );
		const spans = spansOf( marks );

		if ( item.is( 'element' ) && IMAGES.has( item.name ) ) {
			markImage( writer, mapper.toViewElement( item )!, spans, !isInline );
		}

		if ( isInline ) {
			let range = mapper.toViewRange( data.range );

			spansOf( oldMarks ).forEach( ( span, depth ) => range = writer.unwrap( range, createSpan( writer, span, depth ) ) );
			spans.forEach( ( span, depth ) => range = writer.wrap( range, createSpan( writer, span, depth ) ) );

			if ( item.is( 'element' ) && IMAGES.has( item.name ) ) {
				uncoverImage( writer, mapper.toViewElement( item )!, spans.length > 0 && ownMarks( marks ).length === marks.length );
			}
		} else if ( schema.checkChild( item, '$text' ) ) {
			staleBlocks.add( item );
		}
	}, { priority: 'lowest' } );

	// What is put at the end of a block may land behind its `xdiff:br`.
	downcastDispatcher.on<DowncastInsertEvent>( 'insert', ( _event, { range } ) => {
		const parent = range.start.parent as ModelElement;

		if ( ownMarks( marksOf( parent ) ).length && schema.checkChild( parent, '$text' ) ) {
			staleBlocks.add( parent );
		}
	}, { priority: 'lowest' } );

	// After conversion, when the blocks have their content.
	view.document.registerPostFixer( writer => {
		for ( const block of staleBlocks ) {
			const element = mapper.toViewElement( block );
			const breaks = ownMarks( marksOf( block ) ).filter( mark => isEmptySpan( mark, changeOf( mark ) ) );

			if ( element ) {
				setBreaks( writer, element, breaks.map( mark => toDifference( mark, mark.type === 'note' ) ) );
			}
		}

		staleBlocks.clear();

		return false;
	} );
}

function createSpan( writer: ViewDowncastWriter, { attributes }: Difference, depth: number ): ViewAttributeElement {
	return writer.createAttributeElement( 'xdiff:span', attributes, { priority: SPAN_PRIORITY + depth } );
}

/** A block image can stand in no span, so it has the span's attributes itself. */
function markImage( writer: ViewDowncastWriter, wrapper: ViewElement, spans: ReadonlyArray<Difference>, isBlock: boolean ): void {
	const [ span ] = IMAGE_TYPES.flatMap( type => spans.filter( other => other.type === type ) );

	[ CHANGE_TYPE, ...Object.values( DATA ) ].forEach( name => writer.removeAttribute( name, wrapper ) );

	for ( const [ name, value ] of Object.entries( span ? { ...isBlock && span.attributes, [ CHANGE_TYPE ]: `diff-${ span.type }-image` } : {} ) ) {
		writer.setAttribute( name, value, wrapper );
	}
}

/**
 * Makes an inline image the child of its span, as it was sent, by taking away the wrapper that `Redline` gave it. The image takes over
 * what the wrapper told the review and screen readers. One that also has someone's own change keeps the wrapper, which shows that.
 */
function uncoverImage( writer: ViewDowncastWriter, image: ViewElement, isOnlyDifference: boolean ): void {
	const wrapper = image.parent!;

	[ CHANGES, 'role' ].forEach( name => writer.removeAttribute( name, image ) );

	if ( isOnlyDifference && wrapper.is( 'attributeElement' ) && wrapper.hasAttribute( CHANGES ) ) {
		const { name, priority } = wrapper;

		writer.setAttribute( CHANGES, wrapper.getAttribute( CHANGES ), image );

		if ( name !== 'span' ) {
			writer.setAttribute( 'role', name === 'ins' ? 'insertion' : 'deletion', image );
		}

		const attributes = Object.fromEntries( wrapper.getAttributes() );

		writer.unwrap( writer.createRangeOn( image ), writer.createAttributeElement( name, attributes, { priority } ) );
	}
}

function setBreaks( writer: ViewDowncastWriter, block: ViewElement, breaks: ReadonlyArray<Difference> ): void {
	for ( const old of [ ...block.getChildren() ].filter( child => child.is( 'uiElement', 'xdiff:br' ) ) ) {
		writer.remove( old );
	}

	for ( const { attributes } of breaks ) {
		writer.insert( writer.createPositionAt( block, 'end' ), writer.createUIElement( 'xdiff:br', attributes ) );
	}
}
