import type { Editor } from 'ckeditor5';
import { formatNames, read, write, type FormatName, type Problem } from '../../src/headless.js';
import { Redline } from '../../src/index.js';
import { byId, listItem } from './page.js';

/** Showing more than this only makes the page slow. The download is whole. */
const MAX_SHOWN = 200_000;

const EXTENSIONS: Record<string, string> = { '': 'html', html: 'html', editlive: 'html', text: 'txt', docx: 'docx', odf: 'odt', 'odf-ops': 'odt' };

/** Runs the "Saved data" section. It works only while it is open, and after a pause in typing. */
export function setUpSavedData( editor: Editor, fileName: () => string ): void {
	const section = byId<HTMLDetailsElement>( 'saved' );
	const [ format, version ] = [ byId<HTMLSelectElement>( 'format' ), byId<HTMLSelectElement>( 'version' ) ];
	const download = byId<HTMLButtonElement>( 'download' );
	let timer = 0;

	const save = ( onWarning?: ( warning: Problem ) => void ): string | Uint8Array => {
		const redline = editor.plugins.get( Redline );

		if ( format.value === 'original' ) {
			const original = redline.applyDecisions();

			redline.warnings.filter( warning => warning.code === 'edits-not-applied' ).forEach( warning => onWarning?.( warning ) );

			return original;
		}

		const data = editor.getData( version.value ? { changes: version.value } : {} );

		return format.value ? write( read( data ), { format: format.value as FormatName, onWarning } ) : data;
	};

	const show = (): void => {
		const messages: Array<string> = [];
		let data: string | Uint8Array | undefined;

		try {
			data = save( warning => messages.push( warning.message ) );
		} catch ( error ) {
			messages.push( `It cannot be saved in this way. ${ ( error as Error ).message }` );
		}

		version.disabled = format.value === 'original';
		download.disabled = data === undefined;
		byId( 'save-warnings' ).replaceChildren( ...messages.map( listItem ) );
		byId( 'output' ).textContent = textOf( data ?? '' ).slice( 0, MAX_SHOWN );
	};

	format.append( ...formatNames( 'write' ).map( name => new Option( name ) ) );

	editor.model.document.on( 'change:data', () => {
		clearTimeout( timer );
		timer = section.open ? window.setTimeout( show, 300 ) : 0;
	} );

	section.addEventListener( 'toggle', () => section.open && show() );
	section.addEventListener( 'change', show );

	download.addEventListener( 'click', () => {
		const name = format.value === 'original' ? fileName() : `${ fileName().replace( /\.\w+$/, '' ) }.${ EXTENSIONS[ format.value ] ?? 'xml' }`;
		const href = URL.createObjectURL( new Blob( [ save() as BlobPart ] ) );

		Object.assign( document.createElement( 'a' ), { href, download: name } ).click();
		setTimeout( () => URL.revokeObjectURL( href ), 10_000 );
	} );
}

function textOf( data: string | Uint8Array ): string {
	if ( typeof data === 'string' ) {
		return data;
	}

	return data[ 0 ] === 0x50 && data[ 1 ] === 0x4B ? `A zip archive of ${ data.length } bytes.` : new TextDecoder().decode( data );
}
