import * as CK from 'ckeditor5';
import * as suite from '../../src/index.ts';
import '../../src/index.css';

/** The features of a typical CMS editor. */
export const FEATURES = [
	'Essentials',
	'Paragraph',
	'Heading',
	'Bold',
	'Italic',
	'Underline',
	'Strikethrough',
	'Code',
	'Subscript',
	'Superscript',
	'Link',
	'List',
	'BlockQuote',
	'CodeBlock',
	'Table',
	'TableCaption',
	'Image',
	'ImageCaption',
	'ImageResize',
	'ImageStyle',
	'LinkImage',
	'HorizontalLine',
	'PageBreak',
	'Alignment',
	'Font',
	'Indent',
	'IndentBlock'
].map( name => CK[ name ] );

export const SUITE = [ suite.RedlineReview, suite.RedlineEditLive, suite.RedlineDeltaXml, suite.RedlineOffice, suite.RedlineXmlEditors, suite.Differencing ];

export const WITH_GHS = {
	extraPlugins: [ CK.GeneralHtmlSupport ],
	htmlSupport: { allow: [ { name: /.*/, attributes: true, classes: true, styles: true } ] }
};

/** A classic editor with the usual features and the suite. `destroy()` also removes its element. */
export async function createEditor( config = {} ) {
	const element = document.body.appendChild( document.createElement( 'div' ) );
	const editor = await CK.ClassicEditor.create( {
		attachTo: element,
		licenseKey: 'GPL',
		plugins: [ ...FEATURES, ...SUITE ],
		image: { toolbar: [] },
		...config
	} );

	editor.on( 'destroy', () => setTimeout( () => element.remove() ) );

	return editor;
}

/** Gives a suite an `editor`, and a `stock` editor with the same features. Pass the result to `checkLaws()`. */
export function useEditors( config = {} ) {
	const editors = {};

	before( async () => {
		editors.editor = await createEditor( config );
		editors.stock = await createEditor( { ...config, plugins: ( config.plugins ?? FEATURES ).filter( plugin => !SUITE.includes( plugin ) ) } );
	} );

	after( () => Promise.all( [ editors.editor.destroy(), editors.stock.destroy() ] ) );

	return editors;
}

/** Declares a suite twice: with and without General HTML Support. */
export function describeWithAndWithoutGhs( title, body, config = {} ) {
	describe( title, () => body( useEditors( config ) ) );
	describe( `${ title }, with General HTML Support`, () => body( useEditors( { ...config, ...WITH_GHS } ) ) );
}
