import { parse, type Node } from '@ckeditor5-redline/document';

const TOKEN = new RegExp( [
	'<!--[^]*?(?:-->|$)',
	'<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)',
	'</atict:\\w+\\s*>',
	'<\\?Pub\\s+(?:Tag\\s+)?(?:(/?)(atict:\\w+))?((?:[^<>"\']|"[^"]*"|\'[^\'<>]*\')*)>'
].join( '|' ), 'g' );

/**
 * Parses a document with its `<?Pub Tag atict:…?>` instructions as the elements that they stand for. Their `source` has
 * the instructions. A tag takes the place of each, at the same length, so that errors point at the right place.
 */
export function parseTags( source: string ): ReadonlyArray<Node> {
	if ( !source.includes( '<?Pub' ) ) {
		return parse( source, 'xml' );
	}

	const tokens = [ ...source.matchAll( TOKEN ) ];
	const ends = tokens.filter( ( [ all, slash ] ) => slash || all.startsWith( '</' ) ).map( ( [ all ] ) => all ).reverse();
	let index = -1;

	const masked = source.replace( TOKEN, ( all, slash: string, name: string | undefined, rest: string | undefined ) => {
		const next = tokens[ ++index + 1 ];

		if ( !name ) {
			// SGML ends an instruction with `>` alone.
			return rest === undefined ? all : `${ all.slice( 0, -2 ) }?>`;
		}

		const holdsContent = /:(?:add|del|chgm)$/.test( name ) || next?.[ 1 ] && next[ 2 ] === name;
		const end = slash || holdsContent ? '>' : '/>';

		return `<${ slash }${ name }${ slash ? '' : rest!.replace( /\/?\??$/, '' ) }`.padEnd( all.length - end.length ) + end;
	} );

	const restore = ( node: Node ): Node => {
		if ( node.type !== 'element' ) {
			return node.type === 'instruction' ? { ...node, raw: source.slice( node.offset, node.offset! + node.raw.length ) } : node;
		}

		const { open, close, offset } = node.source!;
		const children = node.children.map( restore );

		if ( !node.name.startsWith( 'atict:' ) ) {
			return { ...node, children };
		}

		const spelled = { open: source.slice( offset, offset + open.length ), close: close && ( ends.pop() ?? close ) };

		return { ...node, children, source: { ...node.source!, ...spelled } };
	};

	return parse( masked, 'xml' ).map( restore );
}
