import { HTML_INLINE, nameSet } from './syntax.js';

/* HTML's rules on which tag ends which element. https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody */

const FORMATTING_NAMES = 'a b big code em font i nobr s small strike strong tt u';
const HEADING_NAMES = 'h1 h2 h3 h4 h5 h6';
const BLOCK_NAMES = `${ HEADING_NAMES } address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer
	form header hgroup hr li listing main menu nav ol p pre search section summary table ul xmp`;

/** Formatting that a browser opens again when another tag has ended it. */
export const REOPENED = nameSet( FORMATTING_NAMES );

export const HEADINGS = nameSet( HEADING_NAMES );
export const BLOCKS = nameSet( BLOCK_NAMES );
export const TABLE_PARTS = nameSet( 'table caption colgroup col thead tbody tfoot tr td th' );

/** Formatting does not reach into these or out of them, nor does an end tag from inside, but for those of table parts. */
export const SCOPES = nameSet( 'table caption td th object template' );

export const FOREIGN_ROOTS = nameSet( 'svg math' );

/** Elements of SVG and MathML that hold HTML. */
export const HTML_HOSTS = nameSet( 'mi mo mn ms mtext annotation-xml foreignobject desc title' );

/** A start tag ends the outermost of the open `targets` that it can reach from where it stands. */
export interface ImpliedEnd {
	readonly targets: ReadonlySet<string>;
	readonly passes: ( name: string ) => boolean;
}

function ends( targets: string, through = '' ): ImpliedEnd {
	const passed = nameSet( `${ targets } ${ through }` );

	return { targets: nameSet( targets ), passes: name => passed.has( name ) };
}

/** It does not pass an unknown element, which may be a format's store of deleted rows. */
function endsInTable( targets: string ): ImpliedEnd {
	return {
		targets: nameSet( targets ),
		passes: name => name !== 'table' && name !== 'template' && ( TABLE_PARTS.has( name ) || BLOCKS.has( name ) || HTML_INLINE.has( name ) )
	};
}

/**
 * A browser also passes through `<span>`, `<ins>`, `<del>` and unknown elements on its way to a paragraph or an item. Formats put
 * those around blocks to mark them, so here they keep what they hold.
 */
const RULES: ReadonlyArray<[ starts: string, end: ImpliedEnd ]> = [
	[ 'li', ends( 'li', `p div address ${ FORMATTING_NAMES }` ) ],
	[ 'dd dt', ends( 'dd dt', `p div address ${ FORMATTING_NAMES }` ) ],
	[ BLOCK_NAMES, ends( 'p', FORMATTING_NAMES ) ],
	[ HEADING_NAMES, ends( HEADING_NAMES ) ],
	[ `body ${ BLOCK_NAMES } ${ FORMATTING_NAMES } br img span`, ends( 'head' ) ],
	[ 'td th', endsInTable( 'td th caption colgroup' ) ],
	[ 'tr', endsInTable( 'tr td th caption colgroup' ) ],
	[ 'thead tbody tfoot caption colgroup', endsInTable( 'thead tbody tfoot tr td th caption colgroup' ) ],
	[ 'col', ends( 'caption' ) ],
	[ 'a', ends( 'a', FORMATTING_NAMES ) ],
	[ 'button', ends( 'button', FORMATTING_NAMES ) ],
	[ 'option', ends( 'option' ) ],
	[ 'optgroup', ends( 'option optgroup' ) ],
	[ 'rt rp', ends( 'rb rt rp' ) ]
];

/** By the name of the start tag, in the order in which they apply. */
export const IMPLIED_ENDS = new Map<string, Array<ImpliedEnd>>();

for ( const [ starts, end ] of RULES ) {
	nameSet( starts ).forEach( name => IMPLIED_ENDS.set( name, [ ...IMPLIED_ENDS.get( name ) ?? [], end ] ) );
}
