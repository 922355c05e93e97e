import {
	LINE, applyDecision, isBlank, isBlock, isContentMark, isDeath, isElement, isFormatting, markTypesByChange, roleOf,
	type ChangeInit, type ElementNode, type Mark, type Node, type Verdict
} from '@ckeditor5-redline/document';

/** Content with all of its changes decided. */
export function versionOf( nodes: ReadonlyArray<Node>, verdict: Verdict, keepSecond?: ReadonlySet<string> ): ReadonlyArray<Node> {
	return applyDecision( nodes, { verdict, ids: new Set( markTypesByChange( nodes ).keys() ), keepSecond }, 'html' );
}

/** The ids of the changes that have `keepsSecond`. */
export function keepingSecond( changes: ReadonlyArray<ChangeInit> ): ReadonlySet<string> {
	return new Set( changes.filter( change => change.keepsSecond ).map( change => change.id ) );
}

/** A string that is equal for content that shows alike, however it is indented and wherever its formatting is cut. */
export function outlineOf( nodes: ReadonlyArray<Node> ): string {
	let outline = '';
	let line: Array<{ format: string; value: string }> = [];

	const endLine = (): void => {
		const last = line.at( -1 );

		if ( last?.value === ' ' ) {
			line.pop();
		}

		// A lone no-break space only keeps an empty block open.
		if ( line.length !== 1 || line[ 0 ].value !== '\u00A0' ) {
			line.forEach( ( { format, value }, index ) => {
				outline += format === line[ index - 1 ]?.format ? value : `\0${ format }\0${ value }`;
			} );
		}

		line = [];
	};

	const visit = ( node: Node, format: string, isPreformatted: boolean ): void => {
		if ( node.type === 'text' ) {
			for ( const word of node.value.match( /[ \t\r\n\f]+|[^ \t\r\n\f]+/g ) ?? [] ) {
				const value = /^[ \t\r\n\f]/.test( word ) ? isPreformatted ? `\x01${ [ ...word ].join( '\x01' ) }` : ' ' : word;

				if ( value !== ' ' || line.length && line.at( -1 )!.value !== ' ' ) {
					line.push( { format, value } );
				}
			}
		} else if ( isFormatting( node ) && node.children.length ) {
			node.children.forEach( child => visit( child, format + spellTag( node ), isPreformatted ) );
		} else if ( isElement( node ) && node.name === 'br' ) {
			endLine();
			outline += `\0${ format }${ spellTag( node ) }`;
		} else if ( isElement( node ) && !isBlock( node ) ) {
			line.push( { format, value: `\0${ spellTag( node ) }${ outlineOf( node.children ) }\0` } );
		} else if ( isElement( node ) ) {
			endLine();
			outline += node.name === LINE ? '' : `\0${ spellTag( node ) }`;
			node.children.forEach( child => visit( child, '', isPreformatted || node.name === 'pre' ) );
			endLine();
			outline += node.name === LINE ? '' : '\0/';
		}
	};

	nodes.forEach( node => visit( node, '', false ) );
	endLine();

	return outline;
}

/** A string that is equal where the same changes own the same text, objects, breaks and attributes. */
export function ownershipOf( nodes: ReadonlyArray<Node> ): string {
	let result = '';
	let previous = '';

	const add = ( marks: ReadonlyArray<Mark>, value: string ): void => {
		const owners = [
			...new Set( marks.map( mark => ( mark.type === 'note' ? '?' : isDeath( mark ) ? '-' : '+' ) + mark.change ) )
		].sort().join();

		result += owners === previous ? value : `\0${ owners }\0${ value }`;
		previous = owners;
	};

	const visit = ( node: Node, inherited: ReadonlyArray<Mark> ): void => {
		const around = [ ...inherited, ...node.marks.filter( mark => isContentMark( mark ) || mark.type === 'note' ) ];

		for ( const mark of node.marks ) {
			result += mark.type === 'format' ? JSON.stringify( [ mark.change, mark.name, Object.entries( mark.attributes ?? {} ).sort() ] ) : '';
		}

		if ( isElement( node ) ) {
			const breaks = node.marks.filter( mark => mark.type === 'split' || mark.type === 'join' );

			node.children.forEach( child => visit( child, around ) );

			if ( roleOf( node ) === 'text' && node.name !== LINE || breaks.length ) {
				add( [ ...around.filter( isContentMark ), ...breaks ], '¶' );
			} else if ( !isBlock( node ) && !node.children.length ) {
				add( around, node.name );
			}
		} else if ( node.type === 'text' && !isBlank( node ) && /\S/.test( node.value ) ) {
			add( around, node.value.replace( /\s/g, '' ) );
		}
	};

	nodes.forEach( node => visit( node, [] ) );

	return result;
}

function spellTag( { name, attributes }: ElementNode ): string {
	return JSON.stringify( [ name, Object.entries( attributes ).sort() ] );
}
