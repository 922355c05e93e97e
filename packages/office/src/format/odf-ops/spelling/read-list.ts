import type { OperationList } from '../operation.js';
import { readJsonOperations } from './read-json.js';
import { readXmlOperations } from './read-xml.js';

/** How far into a list its first operation must be. */
const HEAD = 4096;

const NAMES = 'add(?:Paragraph|Text|Tab|LineBreak|Drawing|Table|Rows|Cells|Column|Style|FontDecl)|(?:split|merge)Paragraph|deleteColumns|' +
	'documentLayout|noOp';

const JSON_LIST = new RegExp( `^\\s*(?:\\{[^[]*"(?:changes|operations)"\\s*:\\s*)?\\[\\s*\\{[^]*(?:"name"\\s*:\\s*"(?:${ NAMES })"|` +
	'"name"\\s*:\\s*"(?:delete|format|move)"[^]*"start"\\s*:\\s*\\[|"start"\\s*:\\s*\\[[^]*"name"\\s*:\\s*"(?:delete|format|move)")' );

const EMPTY_LIST = /^\s*(?:\{\s*(?:"standalone"\s*:\s*true\s*,\s*)?"changes"\s*:\s*\[\s*\]\s*\}|<operations\b[^<>]*(?:\/>|>\s*<\/operations>))\s*$/;
const PROLOG = /^(?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^<>]*>)+/;

/** `<del>` is HTML too, so the first operation must have a path, or be a style. */
const XML_LIST = /^(?:<[\w:.-]+(?:\s[^<>]*)?>\s*)?<(?:[\w.-]+:)?(?:(?:add|del|split|merge)\s(?:[^<>]*\s)?s\s*=\s*["']\s*(?:\/|\d)|add\s(?:[^<>]*\s)?type\s*=\s*["'](?:style|paragraph|text|property|image)["'])/;

export function isOperationList( source: string ): boolean {
	const head = source.slice( 0, HEAD ).replace( PROLOG, '' );

	return JSON_LIST.test( head ) || EMPTY_LIST.test( head ) || XML_LIST.test( head.replace( /<!--[^]*?-->/g, '' ) );
}

export function readList( source: string ): OperationList {
	return /^\s*[[{]/.test( source ) ? readJsonOperations( source ) : readXmlOperations( source );
}
