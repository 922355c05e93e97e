import { parse, serialize } from 'parse5';

/** What a browser makes of the markup, spelled so that any parser reads it the same. */
export function asBrowser( html ) {
	return serialize( parse( html ) );
}
