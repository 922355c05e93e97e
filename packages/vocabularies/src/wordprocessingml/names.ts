import type { Node } from '@ckeditor5-redline/document';
import { Prefixes } from '../prefixes.js';

/** The transitional and the strict spelling of a namespace. */
function ooxml( family: string, name: string ): Array<string> {
	return [ `http://schemas.openxmlformats.org/${ family }/2006/${ name }`, `http://purl.oclc.org/ooxml/${ family }/${ name }` ];
}

export const OOXML = {
	w: ooxml( 'wordprocessingml', 'main' ),
	r: ooxml( 'officeDocument', 'relationships' ),
	m: ooxml( 'officeDocument', 'math' ),
	a: ooxml( 'drawingml', 'main' ),
	wp: ooxml( 'drawingml', 'wordprocessingDrawing' ),
	w14: 'http://schemas.microsoft.com/office/word/2010/wordml',
	mc: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
	pkg: 'http://schemas.microsoft.com/office/2006/xmlPackage',
	v: 'urn:schemas-microsoft-com:vml'
} as const;

export function wordNames( nodes: ReadonlyArray<Node> ): Prefixes {
	return new Prefixes( nodes, OOXML );
}

/** Whether an element holds the properties of its parent. */
export function isWordProperties( name: string ): boolean {
	return /^w:(?:\w+Pr|tblPrEx|tblGrid)$/.test( name );
}
