import type { Editor } from 'ckeditor5';
import { read, write, type FormatName, type Problem } from '../../src/headless.js';
import { byId, listItem } from './page.js';

/** Showing more than this only makes the page slow. The download is whole. */
const MAX_SHOWN = 200_000;

/** Runs the "Saved data" section. It works only while it is open, and after a pause in typing. */
export function setUpSavedData( editor: Editor, fileName: () => string ): void {
	const section = byId<HTMLDetailsElement>( 'saved' );
	const [ format, version ] = [ byId<HTMLSelectElement>( 'format' ), byId<HTMLSelectElement>( 'version' ) ];
	const download = byId<HTMLButtonElement>( 'download' );
	let timer = 0;

	const save = ( onWarning?: ( warning: Problem ) => void ): string | Uint8Array => {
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

		download.disabled = data === undefined;
		byId( 'save-warnings' ).replaceChildren( ...messages.map( listItem ) );
		byId( 'output' ).textContent = typeof data === 'object' ? `A zip archive of ${ data.length } bytes.` : data?.slice( 0, MAX_SHOWN ) ?? '';
	};

	editor.model.document.on( 'change:data', () => {
		clearTimeout( timer );
		timer = section.open ? window.setTimeout( show, 300 ) : 0;
	} );

	section.addEventListener( 'toggle', () => section.open && show() );
	section.addEventListener( 'change', show );

	download.addEventListener( 'click', () => {
		const extension = format.selectedOptions[ 0 ].dataset.extension ?? 'xml';
		const href = URL.createObjectURL( new Blob( [ save() as BlobPart ] ) );

		Object.assign( document.createElement( 'a' ), { href, download: `${ fileName().replace( /\.\w+$/, '' ) }.${ extension }` } ).click();
		setTimeout( () => URL.revokeObjectURL( href ), 10_000 );
	} );
}
