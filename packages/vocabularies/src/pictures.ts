/** The pictures that browsers show, by how their base64 begins. File names and declared types are often wrong or missing. */
const SIGNATURES: ReadonlyArray<[RegExp, string]> = [
	[ /^iVBOR/, 'png' ], [ /^\/9j\//, 'jpeg' ], [ /^R0lGOD/, 'gif' ], [ /^UklGR/, 'webp' ], [ /^Qk/, 'bmp' ], [ /^(?:PHN2Z|PD94b|77u\/P)/, 'svg+xml' ]
];

/** Few enough to be a function's arguments, and a multiple of three, so that the pieces of base64 need no padding. */
const CHUNK_BYTES = 3 * 4096;

export function toBase64( bytes: Uint8Array ): string {
	let base64 = '';

	for ( let start = 0; start < bytes.length; start += CHUNK_BYTES ) {
		base64 += btoa( String.fromCharCode( ...bytes.subarray( start, start + CHUNK_BYTES ) ) );
	}

	return base64;
}

export function toDataUrl( base64: string ): string | undefined {
	const type = SIGNATURES.find( ( [ signature ] ) => signature.test( base64 ) )?.[ 1 ];

	return type && `data:image/${ type };base64,${ base64 }`;
}
