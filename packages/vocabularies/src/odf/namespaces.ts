const BASE = 'urn:oasis:names:tc:opendocument:xmlns:';

/** ODF's namespaces under their usual prefixes. */
export const ODF = {
	office: `${ BASE }office:1.0`,
	text: `${ BASE }text:1.0`,
	table: `${ BASE }table:1.0`,
	style: `${ BASE }style:1.0`,
	draw: `${ BASE }drawing:1.0`,
	fo: `${ BASE }xsl-fo-compatible:1.0`,
	svg: `${ BASE }svg-compatible:1.0`,
	xlink: 'http://www.w3.org/1999/xlink'
} as const;

/** With those of metadata and of LibreOffice's extensions. */
export const EXTENDED_ODF = {
	...ODF,
	dc: 'http://purl.org/dc/elements/1.1/',
	loext: 'urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0',
	field: 'urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0'
} as const;
