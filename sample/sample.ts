import {
	Alignment, BlockQuote, Bold, ClassicEditor, CodeBlock, Essentials, Font, GeneralHtmlSupport, Heading, HorizontalLine, Image,
	ImageCaption, Italic, Link, List, Paragraph, Strikethrough, Subscript, Superscript, Table, Underline
} from 'ckeditor5';
import { Differencing, Redline, RedlineDeltaXml, RedlineEditLive, RedlineReview } from '../src/index.js';

const status = document.querySelector<HTMLElement>( '#status' )!;
const fileInput = document.querySelector<HTMLInputElement>( '#file' )!;

const editor = await ClassicEditor.create( {
	attachTo: document.querySelector<HTMLElement>( '#editor' )!,
	licenseKey: 'GPL',
	plugins: [
		Alignment,
		BlockQuote,
		Bold,
		CodeBlock,
		Essentials,
		Font,
		GeneralHtmlSupport,
		Heading,
		HorizontalLine,
		Image,
		ImageCaption,
		Italic,
		Link,
		List,
		Paragraph,
		Strikethrough,
		Subscript,
		Superscript,
		Table,
		Underline,
		Differencing,
		RedlineDeltaXml,
		RedlineEditLive,
		RedlineReview
	],
	toolbar: [
		'acceptChange',
		'rejectChange',
		'acceptAllChanges',
		'rejectAllChanges',
		'|',
		'undo',
		'redo',
		'|',
		'heading',
		'bold',
		'italic',
		'link',
		'bulletedList',
		'numberedList',
		'insertTable'
	],
	htmlSupport: { allow: [ { name: /^(p|h[1-6]|span)$/, classes: true } ] }
} );

const redline = editor.plugins.get( Redline );
let documentName = '';

function showState(): void {
	const count = redline.changes.length;

	status.className = '';
	status.textContent = `${ documentName }: ${ count } pending ${ count === 1 ? 'change' : 'changes' }`;

	document.querySelector( '#warnings' )!.replaceChildren(
		...redline.warnings.map( ( { message } ) => Object.assign( document.createElement( 'li' ), { textContent: message } ) )
	);
}

async function open( name: string, content: Promise<Blob | Response> ): Promise<void> {
	try {
		redline.load( new Uint8Array( await ( await content ).arrayBuffer() ) );
		documentName = name;
		showState();
	} catch ( error ) {
		status.className = 'is-error';
		status.textContent = `${ name } could not be opened. ${ ( error as Error ).message }`;
	}
}

function openExample( name: string ): Promise<void> {
	return open( name, fetch( `examples/${ name }` ) );
}

editor.plugins.get( Differencing ).activateDifferencing();
editor.model.document.on( 'change:data', showState );
redline.on( 'warning', showState );

for ( const button of document.querySelectorAll<HTMLElement>( '[data-example]' ) ) {
	button.addEventListener( 'click', () => openExample( button.dataset.example! ) );
}

fileInput.addEventListener( 'change', async () => {
	for ( const file of fileInput.files ?? [] ) {
		await open( file.name, Promise.resolve( file ) );
	}

	fileInput.value = '';
} );

Object.assign( window, { editor } );
await openExample( 'editlive.html' );
