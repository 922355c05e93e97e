import type { Format } from './format.js';
import { isBlock, isPreformatted, roleOf } from './html-structure.js';
import { nameSet } from './markup/syntax.js';
import type { Node } from './nodes.js';

const UNSEEN = nameSet( 'head title script style template' );

/** The accepted version as plain text, a line per block. */
export const textFormat: Format = {
	name: 'text',
	writesHtml: true,

	write( document, { onWarning } ) {
		const accepted = document.version( 'accept' );

		accepted.warnings.slice( document.warnings.length ).forEach( warning => onWarning?.( warning ) );

		return linesOf( accepted.content ).join( '\n' );
	}
};

function linesOf( nodes: ReadonlyArray<Node> ): Array<string> {
	const lines: Array<string> = [];
	let line = '';
	let endsInSoftSpace = false;

	const endLine = ( keepEmpty: boolean ): void => {
		const content = endsInSoftSpace ? line.slice( 0, -1 ) : line;

		if ( content || keepEmpty ) {
			lines.push( content === '\u00A0' ? '' : content );
		}

		line = '';
		endsInSoftSpace = false;
	};

	const visit = ( node: Node, keepsSpaces: boolean ): void => {
		if ( node.type === 'text' && keepsSpaces ) {
			line += node.value;
			endsInSoftSpace &&= !node.value;
		} else if ( node.type === 'text' ) {
			const collapsed = node.value.replace( /[ \t\r\n\f]+/g, ' ' );
			const added = collapsed.startsWith( ' ' ) && ( endsInSoftSpace || !line ) ? collapsed.slice( 1 ) : collapsed;

			line += added;
			endsInSoftSpace = added ? added.endsWith( ' ' ) : endsInSoftSpace;
		} else if ( node.type === 'element' && node.name === 'br' ) {
			endLine( true );
		} else if ( node.type === 'element' && !UNSEEN.has( node.name ) ) {
			const startsBlock = isBlock( node );

			if ( startsBlock ) {
				endLine( false );
			}

			const count = lines.length;

			node.children.forEach( child => visit( child, keepsSpaces || isPreformatted( node ) ) );

			if ( startsBlock ) {
				endLine( lines.length === count && roleOf( node ) === 'text' );
			}
		}
	};

	nodes.forEach( node => visit( node, false ) );
	endLine( false );

	return lines;
}
