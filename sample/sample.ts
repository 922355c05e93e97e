import { ClassicEditor, WordCount } from 'ckeditor5';
import {
	Differencing, Redline, RedlineDeltaXml, RedlineEditLive, RedlineOffice, RedlineRecorder, RedlineReview, RedlineXmlEditors
} from '../src/index.js';
import { COMMON_CONFIG, FEATURES } from './site/features.js';
import { onFileDrop } from './site/file-drop.js';
import { showHeader } from './site/header.js';
import { byId, count, fetchExample } from './site/page.js';
import { REVIEW_KEYS, startFromPage } from './site/page-keys.js';
import { setUpSavedData } from './site/saved-data.js';

const status = byId( 'status' );
const fileInput = byId<HTMLInputElement>( 'file' );
const author = byId<HTMLSelectElement>( 'author' );
const examples = document.querySelectorAll<HTMLElement>( '[data-example]' );

showHeader( './' );

const editor = await ClassicEditor.create( {
	...COMMON_CONFIG,
	attachTo: byId( 'editor' ),
	plugins: [
		...FEATURES,
		...[ WordCount, RedlineReview, RedlineRecorder ],
		...[ RedlineEditLive, RedlineDeltaXml, RedlineOffice, RedlineXmlEditors, Differencing ]
	],
	menuBar: { isVisible: true },
	toolbar: [
		...[ 'recordChanges', 'goToPreviousChange', 'goToNextChange', 'acceptChange', 'rejectChange', 'reviewChanges', 'changeDisplay', '|' ],
		...[ 'undo', 'redo', '|', 'heading', 'bold', 'italic', 'link', 'bulletedList', 'numberedList', 'insertTable' ]
	],
	wordCount: { container: byId( 'word-count' ), displayCharacters: false },
	differencing: { active: true, readOnly: false },
	redline: { author: author.value, record: true, panel: { container: byId( 'panel' ) } }
} );

const redline = editor.plugins.get( Redline );
let documentName = '';

function showState(): void {
	const text = `${ documentName }: ${ count( redline.changes.length, 'pending change' ) }`;

	// It is a live region, and must not speak on every keystroke.
	if ( status.textContent !== text ) {
		status.className = '';
		status.textContent = text;
	}
}

async function open( name: string, content: Promise<Blob | Response> ): Promise<void> {
	try {
		const bytes = new Uint8Array( await ( await content ).arrayBuffer() );

		checkIsDocument( bytes );
		redline.load( bytes );
		documentName = name;
		examples.forEach( button => button.setAttribute( 'aria-pressed', `${ button.dataset.example === name }` ) );
		showState();
	} catch ( error ) {
		status.className = 'is-error';
		status.textContent = `${ name } could not be opened. ${ ( error as Error ).message }`;
	}
}

/** Whatever has no change markup loads as HTML, so a picture or a PDF would show as gibberish. */
function checkIsDocument( bytes: Uint8Array ): void {
	const start = String.fromCharCode( ...bytes.subarray( 0, 512 ) );
	const mayHoldZeros = /^(PK|\xFF\xFE|\xFE\xFF|<\0|\0<)/.test( start );

	if ( !bytes.length ) {
		throw new Error( 'It is empty.' );
	}

	if ( /^(%PDF|\{\\rtf)/.test( start ) || start.includes( '\0' ) && !mayHoldZeros ) {
		throw new Error( 'It is not an HTML, XML, .odt or .docx file.' );
	}
}

function openExample( name: string ): Promise<void> {
	return open( name, fetchExample( name ) );
}

editor.model.document.on( 'change:data', showState );
examples.forEach( button => button.addEventListener( 'click', () => openExample( button.dataset.example! ) ) );
author.addEventListener( 'change', () => ( redline.author = author.value ) );
onFileDrop( file => open( file.name, Promise.resolve( file ) ) );
setUpSavedData( editor, () => documentName );

fileInput.addEventListener( 'change', async () => {
	for ( const file of fileInput.files ?? [] ) {
		await open( file.name, Promise.resolve( file ) );
	}

	fileInput.value = '';
} );

startFromPage( editor, REVIEW_KEYS );
Object.assign( window, { editor } );
await openExample( 'agreement.html' );
