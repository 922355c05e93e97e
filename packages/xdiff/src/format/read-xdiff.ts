import {
	Namespaces, TrackedDocument, dissolveLines, element, groupLines, isBlank, isBlock, isElement, parse, roleOf, textOf, withChildren,
	withMarks, withoutAttributes, type ChangeInit, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';

const XDIFF = 'http://www.coremedia.com/2015/xdiff';
const RICH_TEXT = 'http://www.coremedia.com/2003/richtext-1.0';

const MARK_TYPES: Readonly<Record<string, 'insert' | 'delete' | undefined>> = { added: 'insert', removed: 'delete' };

/** Stands for an empty span until the line that it ends is known. */
const BREAK = '#break';

export function readXdiff( source: string ): TrackedDocument {
	const changes = new Map<string, ChangeInit>();

	const read = ( nodes: ReadonlyArray<Node>, outer: Namespaces ): Array<Node> => nodes.flatMap( node => {
		if ( node.type !== 'element' ) {
			return node;
		}

		const namespaces = outer.enter( node );
		const { uri, local } = namespaces.ofElement( node.name );
		const children = read( node.children, namespaces );

		if ( uri !== XDIFF ) {
			const plain = withoutAttributes( node, name => namespaces.ofAttribute( name ).uri === XDIFF || node.attributes[ name ] === XDIFF );

			return uri === RICH_TEXT && local === 'div' ? children : withChildren( plain, children );
		}

		const value = ( name: string ): string | undefined => namespaces.attribute( node, XDIFF, name );
		const type = value( 'class' )?.replace( 'diff-html-', '' ) ?? 'changed';
		const id = value( 'changeid' ) ?? value( 'id' ) ?? `diff-${ changes.size }`;
		const mark: Mark = { type: MARK_TYPES[ type ] ?? 'note', change: id };

		changes.set( id, {
			id,
			kind: type === 'conflict' ? 'conflict' : undefined,
			irreversible: mark.type === 'note',
			description: textOf( parse( value( 'changes' ) ?? '', 'html' ) )
		} );

		return children.length ? children.map( child => withMarks( child, [ mark ] ) ) : element( BREAK, {}, [], [ mark ] );
	} );

	const content = placeBreaks( read( parse( source, 'html' ), new Namespaces( { xdiff: XDIFF } ) ) );

	return new TrackedDocument( { format: 'xdiff', syntax: 'html', content, changes: [ ...changes.values() ] } );
}

/** An empty span marks the break at the end of its line. */
function placeBreaks( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return dissolveLines( groupLines( nodes ).map( node => {
		if ( !isElement( node ) || !isBlock( node ) ) {
			return node;
		}

		return roleOf( node ) === 'text' ? endLine( node ) : withChildren( node, placeBreaks( node.children ) );
	} ) );
}

function endLine( line: ElementNode ): ElementNode {
	const marks: Array<Mark> = [];

	const strip = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( node => {
		if ( isElement( node ) && node.name === BREAK ) {
			marks.push( ...node.marks );

			return [];
		}

		return isElement( node ) ? withChildren( node, strip( node.children ) ) : node;
	} );

	const children = strip( line.children );
	const isEmpty = children.every( isBlank );

	return withMarks( withChildren( line, children ), marks.map( ( { type, change } ): Mark => {
		if ( type === 'note' || isEmpty ) {
			return { type, change } as Mark;
		}

		return { type: type === 'insert' ? 'split' : 'join', change };
	} ) );
}
