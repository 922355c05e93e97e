import { IMAGE, backspace, backspaceWord, cut, enter, forwardDelete, paste, shiftTab, tab, times, type } from '../recording.js';

/* Each entry takes a source of new words and gives a gesture, which is then made in both editors. */

export const KEYS = {
	type: word => type( word( 1 ) ),
	words: word => type( `${ word( 1 ) } ${ word( 1 ) }` ),
	enter: () => enter,
	backspace: () => backspace,
	forwardDelete: () => forwardDelete,
	backspaceWord: () => backspaceWord,
	holdBackspace: () => times( 4, backspace ),
	tab: () => tab,
	shiftTab: () => shiftTab,
	cut: () => cut,
	paste: word => paste( `<b>${ word( 1 ) }</b>${ word( 1 ) }` ),
	pasteBlocks: word => paste( `<h3>${ word( 1 ) }</h3><ol><li>${ word( 1 ) }</li></ol><p>${ word( 1 ) }</p>` ),
	pasteTable: word => paste( `<table><tr><td>${ word( 1 ) }</td><td>${ word( 1 ) }</td></tr></table>` ),
	bullet: () => type( '* ' ),
	quoted: word => type( `"${ word( 1 ) }"` ),
	starred: word => type( `**${ word( 1 ) }**` ),
	address: () => type( 'http://a.com ' )
};

/** With nothing but deleted content selected, these do nothing. */
export const DELETING = /^(?:backspace|backspaceWord|forwardDelete|cut|command:(?:delete|deleteForward|forwardDelete))$/;

const value = text => () => [ { value: text } ];

/** What commands are given. Any other is run with nothing. */
const ARGUMENTS = [
	[ /Color$/, value( 'red' ) ],
	[ /BorderStyle$/, value( 'dotted' ) ],
	[ /^table(?:Cell)?(?:Width|Height|BorderWidth|Padding)$|^table(?:Column|Row)(?:Width|Height)$/, value( '40px' ) ],
	[ /^alignment$|^table(?:CellHorizontal)?Alignment$/, value( 'right' ) ],
	[ 'tableCellVerticalAlignment', value( 'top' ) ],
	[ 'tableCellType', value( 'header' ) ],
	[ 'tableType', ( _word, { value: current } ) => [ current === 'layout' ? 'content' : 'layout' ] ],
	[ /^(?:insertText|input)$/, word => [ { text: word( 2 ) } ] ],
	[ 'link', () => [ '/b', { linkExternal: true } ] ],
	[ /Bookmark$/, word => [ { bookmarkId: `b${ word( 1 ).charCodeAt( 0 ) }` } ] ],
	[ 'replaceAll', () => [ '-', ' ' ] ],
	[ 'find', () => [ ' ' ] ],
	[ 'fontFamily', value( 'Arial, Helvetica, sans-serif' ) ],
	[ 'fontSize', value( 'big' ) ],
	[ 'heading', value( 'heading1' ) ],
	[ 'highlight', value( 'yellowMarker' ) ],
	[ 'htmlEmbed', word => [ `<b>${ word( 1 ).charCodeAt( 0 ) }</b>` ] ],
	[ /^(?:insertImage|imageInsert|replaceImageSource)$/, () => [ { source: IMAGE } ] ],
	[ 'imageTextAlternative', () => [ { newValue: 'alt' } ] ],
	[ /^(?:resizeImage|imageResize|resizeMediaEmbed)$/, () => [ { width: '50%' } ] ],
	[ /^(?:image|media)Style$/, value( 'alignLeft' ) ],
	[ 'listStyle', () => [ { type: 'square' } ] ],
	[ 'listStart', () => [ { startIndex: 3 } ] ],
	[ 'listReversed', () => [ { reversed: true } ] ],
	[ 'mediaEmbed', () => [ 'https://www.instagram.com/p/a' ] ],
	[ 'mention', () => [ { marker: '@', mention: { id: '@Di', uid: 'v' } } ] ],
	[ /^insertTable(?:Layout)?$/, () => [ { rows: 2, columns: 2 } ] ],
	[ 'textPartLanguage', () => [ { languageCode: 'ar' } ] ],
	[ 'style', word => [ { styleName: word( 1 ).charCodeAt( 0 ) % 2 ? 'Lead' : 'Term' } ] ]
];

/** Commands that name their target, which is another object in each editor. */
const TARGETED = {
	insertParagraph: ( { model } ) => ( { position: model.document.selection.getLastPosition() } ),
	resizeTableWidth: editor => ( { table: tableOf( editor ), tableWidth: '50%' } ),
	resizeColumnWidths: editor => ( { table: tableOf( editor ), tableWidth: '80%' } )
};

/**
 * Undo and redo are steps of their own. Custom lists are for a commercial feature, and load as ordinary ones without it. The
 * others need a file, a search result or the whole window.
 */
const NOT_RUN = /^(?:undo|redo|custom\w+List|uploadImage|imageUpload|replace|resizeRowHeights|toggleFullscreen)$/;

const tableOf = ( { model } ) => model.document.selection.getFirstPosition().findAncestor( 'table' );

/** The commands of a stock editor, whatever its plugins are. */
export function commandNames( stock ) {
	return [ ...stock.commands.names() ].filter( name => !NOT_RUN.test( name ) );
}

/** Those that a person could run now. */
export function enabledCommands( editor, stock ) {
	return commandNames( stock ).filter( name => editor.commands.get( name ).isEnabled && ( !/^resize(?:Table|Column)/.test( name ) || tableOf( editor ) ) );
}

export function commandGesture( name, word, editor ) {
	const [ , create ] = ARGUMENTS.find( ( [ pattern ] ) => pattern === name || pattern.test?.( name ) ) ?? [];
	const args = create?.( word, editor.commands.get( name ) ) ?? [];

	// A command may write into its options.
	return target => target.execute( name, ...TARGETED[ name ] ? [ TARGETED[ name ]( target ) ] : structuredClone( args ) );
}
