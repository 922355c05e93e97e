import {
	Alignment, Autoformat, BlockQuote, Bold, Code, CodeBlock, Essentials, FindAndReplace, Font, GeneralHtmlSupport, Heading, HorizontalLine,
	Image, ImageCaption, ImageTextAlternative, ImageToolbar, Indent, Italic, Link, List, Paragraph, PasteFromOffice, RemoveFormat,
	Strikethrough, Subscript, Superscript, Table, TableCaption, TableToolbar, Underline, type EditorConfig
} from 'ckeditor5';
import coreGerman from 'ckeditor5/translations/de.js';
import german from '../../src/translations/de.js';

export const FEATURES = [
	...[ Essentials, Paragraph, Heading, Autoformat, PasteFromOffice, FindAndReplace, GeneralHtmlSupport ],
	...[ Bold, Italic, Underline, Strikethrough, Code, Subscript, Superscript, Font, RemoveFormat, Link ],
	...[ Alignment, Indent, List, BlockQuote, CodeBlock, HorizontalLine ],
	...[ Image, ImageCaption, ImageTextAlternative, ImageToolbar, Table, TableCaption, TableToolbar ]
];

/** What the sample's editors share. `?lang=de` in the address gives the German UI. */
export const COMMON_CONFIG: EditorConfig = {
	licenseKey: 'GPL',
	image: { toolbar: [ 'imageTextAlternative', 'toggleImageCaption' ] },
	table: { contentToolbar: [ 'tableColumn', 'tableRow', 'mergeTableCells' ] },
	htmlSupport: { allow: [ { name: /^(p|h[1-6]|span)$/, classes: true } ] },
	...new URLSearchParams( location.search ).get( 'lang' ) === 'de' && {
		language: { ui: 'de', content: 'en' },
		translations: [ coreGerman, german ]
	}
};
