export const files = window.__karma__.config.corpusFiles;

/** Synchronous, so that a test can be written once for Node.js and the browser. */
export function readBytes( file ) {
	const request = new XMLHttpRequest();

	request.open( 'GET', `/shared/${ file }`, false );
	request.send();

	if ( request.status !== 200 ) {
		throw new Error( `The corpus has no file ${ file }.` );
	}

	return Uint8Array.from( atob( request.responseText ), character => character.charCodeAt( 0 ) );
}
