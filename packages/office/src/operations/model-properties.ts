import { NAME } from '@ckeditor5-redline/core';
import type { Editor, ModelElement } from 'ckeditor5';
import type { Properties } from '../format/odf-ops/operation.js';

const TEXT_ATTRIBUTES = new Map( Object.entries( {
	bold: 'bold',
	italic: 'italic',
	underline: 'underline',
	strike: 'strikethrough',
	color: 'fontColor',
	fillColor: 'fontBackgroundColor',
	fontName: 'fontFamily',
	url: 'linkHref'
} ) );

/** Translates the properties of operations into those of the editor's model. `null` removes one. */
export class ModelProperties {
	/** What was asked for and has no feature in this editor. */
	public readonly missing = new Set<string>();

	constructor( private readonly editor: Editor ) {}

	public ofText( properties: Properties, block: ModelElement ): Record<string, unknown> {
		const entries = Object.entries( properties ).flatMap( ( [ name, value ] ): Array<[string, unknown]> => {
			if ( name === 'vertAlign' ) {
				return [ [ 'subscript', value === 'sub' || null ], [ 'superscript', value === 'super' || null ] ];
			}

			return [ [ TEXT_ATTRIBUTES.get( name ) ?? name, name === 'fontSize' && value ? `${ value }pt` : value || null ] ];
		} );

		return this.allowed( entries, [ block.name, '$text' ] );
	}

	public ofParagraph( { outlineLevel, alignment, ...others }: Properties, blockName: string ): Record<string, unknown> {
		const entries = Object.entries( { ...others, ...alignment !== undefined && { alignment: alignment === 'left' ? null : alignment } } );
		const name = outlineLevel ? this.headingFor( Math.min( outlineLevel as number, 6 ) ) : 'paragraph';

		return { ...this.allowed( entries, [ blockName ] ), ...outlineLevel !== undefined && name && { [ NAME ]: name } };
	}

	private headingFor( level: number ): string | undefined {
		const options = this.editor.config.get( 'heading.options' ) as Array<{ model: string; view?: unknown }> | undefined;
		const nameOf = ( view: unknown ): unknown => typeof view === 'object' ? ( view as { name: string } ).name : view;

		// The heading feature shows `<h1>` as its first heading when it has no option for it.
		const model = options?.find( ( { view } ) => nameOf( view ) === `h${ level }` )?.model ?? ( level === 1 ? 'heading1' : '' );

		if ( this.editor.model.schema.isRegistered( model ) ) {
			return model;
		}

		this.missing.add( `heading level ${ level }` );
	}

	private allowed( entries: Array<[string, unknown]>, context: Array<string> ): Record<string, unknown> {
		return Object.fromEntries( entries.filter( ( [ key, value ] ) => {
			const isAllowed = this.editor.model.schema.checkAttribute( context, key );

			if ( !isAllowed && value !== null ) {
				this.missing.add( key );
			}

			return isAllowed;
		} ) );
	}
}
