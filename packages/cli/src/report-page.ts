import { write, type TrackedDocument } from '../../../src/headless.js';

type Node = TrackedDocument[ 'content' ][ number ];
type Element = Extract<Node, { type: 'element' }>;

/** What would run, load another page or restyle the report. The page's policy forbids scripts too. */
const LEFT_OUT = new Set( 'script style link meta base title iframe frame frameset object embed noscript noembed noframes plaintext'.split( ' ' ) );

const POLICY = 'default-src \'none\'; style-src \'unsafe-inline\'; img-src * data: file:; form-action \'none\'; base-uri \'none\'';

const STYLE = `
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; color: #1f2328; font: 1rem/1.6 system-ui, sans-serif; }
body > header { margin-bottom: 2rem; border-bottom: 1px solid #d0d7de; }
body > header h1 { font-size: 1.25rem; overflow-wrap: anywhere; }
body > header li { display: inline; margin-right: 1em; }
body > header ul { padding: 0; }
table { border-collapse: collapse; }
td, th { padding: .25em .6em; border: 1px solid #d0d7de; }
img { max-width: 100%; }
pre { white-space: pre-wrap; }
ins[data-redline-id], [data-shown~="insert"] { background: #dafbe1; color: #0b5423; text-decoration: underline; }
del[data-redline-id], [data-shown~="delete"] { background: #ffebe9; color: #a0111f; text-decoration: line-through; }
:is(ins, del)[data-redline-id] img { outline: 3px solid; }
del[data-redline-id] img { opacity: .5; }
[data-shown~="move"], [data-shown~="move"] :is(ins, del)[data-redline-id] { background: #ddf4ff; color: #0a4a9e; text-decoration-style: double; }
[data-shown~="format"] { outline: 1px dashed #8250df; background: #fbefff; }
[data-shown~="split"]::after { content: "¶"; background: #dafbe1; color: #0b5423; }
[data-shown~="join"]::after { content: "¶"; background: #ffebe9; color: #a0111f; text-decoration: line-through; }
[data-redline-role="line"] { display: block; }
@media print { * { print-color-adjust: exact; } }
`;

const LEGEND = [
	[ 'insertion', 'insert' ], [ 'deletion', 'delete' ], [ 'replacement', '' ], [ 'move', 'move' ], [ 'format', 'format' ]
] as const;

/** A page that shows a comparison with no script and no other file. */
export function reportPage( compared: TrackedDocument, oldName: string, newName: string ): string {
	const moves = new Set( compared.changes.filter( change => change.kind === 'move' ).map( change => change.id ) );
	const page = compared.content.find( node => node.type === 'element' && node.name === 'html' ) as Element | undefined;
	const body = page?.children.find( node => node.type === 'element' && node.name === 'body' ) as Element | undefined;
	const shown = compared.with( { content: present( body?.children ?? compared.content, moves ) } );
	const hidden = compared.changes.length - shown.changes.length;
	const title = escape( `${ oldName } → ${ newName }` );

	const counts = LEGEND.flatMap( ( [ kind, style ] ) => {
		const { length } = compared.changes.filter( change => change.kind === kind );

		return length ? `<li data-shown="${ style }">${ length } ${ kind.replace( 'format', 'format change' ) }${ length > 1 ? 's' : '' }</li>` : [];
	} );

	return [
		'<!DOCTYPE html>',
		`<html${ page?.attributes.lang ? ` lang="${ escape( page.attributes.lang ) }"` : '' }><head><meta charset="utf-8">`,
		`<meta http-equiv="Content-Security-Policy" content="${ POLICY }">`,
		'<meta name="viewport" content="width=device-width, initial-scale=1">',
		`<title>${ title }</title><style>${ STYLE }</style></head><body>`,
		`<header lang="en"><h1>${ title }</h1><ul>${ counts.join( ' ' ) || '<li>No differences</li>' }</ul>`,
		`${ hidden ? `<p>Not shown: ${ hidden } in the page's head, scripts, styles or frames.</p>` : '' }</header>`,
		`<main dir="auto">${ write( shown ) }</main>`,
		'</body></html>\n'
	].join( '\n' );
}

/** Says on each marked element how to style it, and what its tags were. */
function present( nodes: ReadonlyArray<Node>, moves: ReadonlySet<string> ): Array<Node> {
	return nodes.filter( node => node.type !== 'element' || !LEFT_OUT.has( node.name ) ).map( ( node ): Node => {
		const kinds = node.marks.flatMap( ( { type, change } ) => [ type === 'place' ? 'format' : type, ...moves.has( change ) ? [ 'move' ] : [] ] );
		const title = node.marks.flatMap( describeOld ).join( '; ' );
		const added = { ...kinds.length && { 'data-shown': kinds.join( ' ' ) }, ...title && { title: `Before: ${ title }` } };

		if ( node.type !== 'element' ) {
			return title ? { type: 'element', name: 'span', attributes: added, children: [ node ], marks: [] } : node;
		}

		const kept = Object.entries( node.attributes ).filter( ( [ name, value ] ) => !name.startsWith( 'on' ) && !/^\s*javascript:/i.test( value ) );

		return { ...node, attributes: { ...Object.fromEntries( kept ), ...added }, children: present( node.children, moves ) };
	} );
}

function describeOld( mark: Node[ 'marks' ][ number ] ): Array<string> {
	const spell = ( attributes: Readonly<Record<string, string | null>> = {} ): Array<string> =>
		Object.entries( attributes ).map( ( [ name, value ] ) => value === null ? `no ${ name }` : `${ name }="${ value }"` );

	if ( mark.type === 'format' ) {
		return [ ...mark.name && mark.name !== '#line' ? [ `<${ mark.name }>` ] : [], ...spell( mark.attributes ) ];
	}

	return mark.type !== 'place' ? [] :
			[ mark.path.map( ( { name, attributes } ) => `<${ [ name, ...spell( attributes ) ].join( ' ' ) }>` ).join( '' ) || 'plain' ];
}

function escape( value: string ): string {
	return value.replace( /[&<>"]/g, character => `&#${ character.charCodeAt( 0 ) };` );
}
