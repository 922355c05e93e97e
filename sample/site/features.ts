import {
	Alignment, Autoformat, BlockQuote, Bold, Code, CodeBlock, Essentials, FindAndReplace, Font, GeneralHtmlSupport, Heading, HorizontalLine,
	Image, ImageCaption, ImageTextAlternative, ImageToolbar, Indent, Italic, Link, List, Paragraph, PasteFromOffice, RemoveFormat,
	Strikethrough, Subscript, Superscript, Table, TableCaption, TableToolbar, Underline, type EditorConfig
} from 'ckeditor5';
import { LANGUAGE_CONFIG } from './header.js';

export const FEATURES = [
	...[ Essentials, Paragraph, Heading, Autoformat, PasteFromOffice, FindAndReplace, GeneralHtmlSupport ],
	...[ Bold, Italic, Underline, Strikethrough, Code, Subscript, Superscript, Font, RemoveFormat, Link ],
	...[ Alignment, Indent, List, BlockQuote, CodeBlock, HorizontalLine ],
	...[ Image, ImageCaption, ImageTextAlternative, ImageToolbar, Table, TableCaption, TableToolbar ]
];

export const REVIEW_TOOLBAR = [
	...[ 'goToPreviousChange', 'goToNextChange', '|', 'acceptChange', 'rejectChange', 'acceptAllChanges', 'rejectAllChanges', '|' ],
	...[ 'changeDisplay', '|', 'undo', 'redo' ]
];

/** What the sample's editors share. */
export const COMMON_CONFIG: EditorConfig = {
	licenseKey: 'GPL',
	image: { toolbar: [ 'imageTextAlternative', 'toggleImageCaption' ] },
	table: { contentToolbar: [ 'tableColumn', 'tableRow', 'mergeTableCells' ] },
	htmlSupport: { allow: [ { name: /^(p|h[1-6]|span)$/, classes: true } ] },
	...LANGUAGE_CONFIG
};
