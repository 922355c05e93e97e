import {
	BlockQuote, Bold, ClassicEditor, Essentials, Heading, Image, Italic, Link, List, Paragraph, Strikethrough, Subscript, Superscript, Table,
	Underline
} from 'ckeditor5';
import { Differencing, Redline } from '../src/index.js';
import { LANGUAGE_CONFIG, showHeader } from './site/header.js';
import { byId, fetchExample, listItem } from './site/page.js';
import { startFromPage } from './site/page-keys.js';

/** A site would ask its content repository. */
const ADDRESSES = new Map( [
	[ 'content/410#properties.data', 'examples/route-old.svg' ],
	[ 'content/412#properties.data', 'examples/route-new.svg' ],
	[ 'content/88', 'https://example.org/tickets' ]
] );

showHeader( 'diff.html' );

const status = byId( 'status' );
const [ activeInput, stylesInput, fileInput ] = [ 'active', 'host-styles', 'file' ].map( id => byId<HTMLInputElement>( id ) );

let shown = new Uint8Array( await ( await fetchExample( 'ferry-diff.xml' ) ).arrayBuffer() );

const editor = await ClassicEditor.create( {
	...LANGUAGE_CONFIG,
	attachTo: byId( 'editor' ),
	licenseKey: 'GPL',
	plugins: [
		BlockQuote, Bold, Essentials, Heading, Image, Italic, Link, List, Paragraph, Strikethrough, Subscript, Superscript, Table, Underline,
		Differencing
	],
	toolbar: [ 'goToPreviousDifference', 'goToNextDifference', 'differenceCounter' ],
	image: { toolbar: [] },
	differencing: { active: true, resolveUrl: href => ADDRESSES.get( href ) }
} );

function show( bytes: typeof shown ): void {
	const redline = editor.plugins.get( Redline );

	redline.load( bytes );
	shown = bytes;
	status.textContent = '';

	byId( 'warnings' ).replaceChildren( ...redline.warnings.map( warning => listItem( warning.message ) ) );
}

activeInput.addEventListener( 'change', () => {
	editor.plugins.get( Differencing )[ activeInput.checked ? 'activateDifferencing' : 'deactivateDifferencing' ]();
	show( shown );
} );

stylesInput.addEventListener( 'change', () => document.body.classList.toggle( 'has-host-styles', stylesInput.checked ) );

fileInput.addEventListener( 'change', async () => {
	for ( const file of fileInput.files ?? [] ) {
		try {
			show( new Uint8Array( await file.arrayBuffer() ) );
		} catch ( error ) {
			status.className = 'is-error';
			status.textContent = `${ file.name } could not be opened. ${ ( error as Error ).message }`;
		}
	}

	fileInput.value = '';
} );

show( shown );
startFromPage( editor, { F7: 'goToNextDifference', 'Shift+F7': 'goToPreviousDifference' } );
Object.assign( window, { editor } );
