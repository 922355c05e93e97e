const BASE = 'http://www.deltaxml.com/ns/track-changes/';

/** The namespaces of generic change tracking under their usual prefixes, which a fragment may leave undeclared. */
export const GCT = {
	delta: `${ BASE }delta-namespace`,
	ac: `${ BASE }attribute-change-namespace`,
	split: `${ BASE }split-namespace`,
	dc: 'http://purl.org/dc/elements/1.1/'
} as const;

export const TRACKING_URIS: ReadonlySet<string> = new Set( [ GCT.delta, GCT.ac, GCT.split ] );
