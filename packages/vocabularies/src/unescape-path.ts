/** A file's name from the URI that refers to it. Some programs do not escape names, so a stray `%` is taken as it is. */
export function unescapePath( path: string ): string {
	try {
		return decodeURIComponent( path );
	} catch {
		return path;
	}
}
