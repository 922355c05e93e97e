import {
	RedlineError, escapeText, isBlank, isElement, localOf, text, textOf, walk, type ElementNode, type Namespaces, type Node, type Place,
	type Problem, type TextNode
} from '@ckeditor5-redline/document';
import { isDeclaration } from '../declarations.js';
import { DELTA, DELTA_URIS, deltaNameOf, groupsOf } from './names.js';
import { isGroup, variantsOf } from './variants.js';

const squeeze = ( value: string ): string => value.replace( /\s+/g, '' );

/** Makes a full-context delta of a changes-only one, by taking what it leaves out from one of the compared documents. */
export class DeltaFiller {
	public readonly warnings: Array<Problem> = [];
	private readonly usedPrefixes = new Set<string>();

	/** @param version The one that the base is. */
	constructor( private readonly version: string, private readonly locate: ( node: ElementNode ) => Partial<Place> ) {}

	public fillIn( delta: ReadonlyArray<Node>, base: ReadonlyArray<Node>, namespaces: Namespaces ): Array<Node> {
		walk( delta, node => ( isElement( node ) ? [ node.name, ...Object.keys( node.attributes ) ] : [] )
			.forEach( name => this.usedPrefixes.add( name.includes( ':' ) ? `xmlns:${ name.split( ':' )[ 0 ] }` : 'xmlns' ) ) );

		return this.fillChildren( delta.find( isElement )!, delta.filter( isElement ), base, namespaces );
	}

	private fillChildren( parent: ElementNode, nodes: ReadonlyArray<Node>, base: ReadonlyArray<Node>, outer: Namespaces ): Array<Node> {
		const cursor = new BaseCursor( base );
		const { output } = cursor;

		// A delta may leave unchanged text out. Text that is then inserted has no exact place.
		const hasContext = nodes.some( node => node.type === 'text' && !isBlank( node ) );

		for ( const node of nodes ) {
			if ( node.type !== 'element' ) {
				if ( node.type === 'text' && !cursor.pass( node.value, true ) ) {
					throw this.mismatch( parent, `the text "${ node.value.trim().slice( 0, 40 ) }"` );
				}

				continue;
			}

			const namespaces = outer.enter( node );
			const name = deltaNameOf( node, namespaces );
			const groups = groupsOf( node, namespaces );

			if ( isGroup( name ) ) {
				const own = variantsOf( node, namespaces ).find( variant => variant.versions.includes( this.version ) )?.content ?? [];

				if ( !hasContext && cursor.isAmbiguous( textOf( own ) ) ) {
					const message = 'The delta does not say where in the text around it this change is. It is put at the first place that fits.';

					this.warnings.push( { code: 'damaged-markup', message, ...this.locate( node ) } );
				}

				own.forEach( part => this.skip( cursor, part, node ) );
			} else if ( name === undefined && ( !groups || groups.flat().includes( this.version ) ) ) {
				output.push( this.fillElement( node, namespaces, this.counterpartOf( node, cursor ) ) );
				continue;
			}

			output.push( node );
		}

		const extra = cursor.nextElement();

		if ( extra ) {
			throw this.mismatch( parent, `an end where it has <${ extra.name }>` );
		}

		return output;
	}

	private counterpartOf( node: ElementNode, cursor: BaseCursor ): ElementNode {
		const found = cursor.nextElement();

		if ( !found || localOf( found.name ) !== localOf( node.name ) ) {
			throw this.mismatch( node, `<${ node.name }>` );
		}

		return found;
	}

	/** Passes over something that the delta holds in full. */
	private skip( cursor: BaseCursor, node: Node, at: ElementNode ): void {
		if ( node.type === 'element' ) {
			this.counterpartOf( node, cursor );
		} else if ( !( node.type === 'text' ? cursor.pass( node.value, false ) : cursor.skipRaw( node.raw ) ) ) {
			throw this.mismatch( at, `"${ ( node.type === 'text' ? node.value : node.raw ).slice( 0, 40 ) }"` );
		}
	}

	private fillElement( node: ElementNode, namespaces: Namespaces, found: ElementNode ): ElementNode {
		const isEdited = groupsOf( node, namespaces )?.length !== 1;

		const own = Object.entries( node.attributes ).filter( ( [ name, value ] ) => isDeclaration( name ) ?
			DELTA_URIS.has( value ) || this.usedPrefixes.has( name ) :
				DELTA_URIS.has( namespaces.ofAttribute( name ).uri ) );

		if ( isEdited && namespaces.attribute( node, DELTA.deltaxml, 'ordered' ) === 'false' ) {
			throw new RedlineError( 'unsupported-format', `The children of <${ node.name }> were compared in any order, so they cannot be found in ` +
				'the base. Use a full-context delta.', this.locate( node ) );
		}

		if ( !isEdited && squeeze( textOf( node.children ) ) && squeeze( textOf( node.children ) ) !== squeeze( textOf( found.children ) ) ) {
			throw this.mismatch( node, `the text of <${ node.name }>` );
		}

		return {
			...found,
			attributes: { ...found.attributes, ...Object.fromEntries( own ) },
			children: isEdited ? this.fillChildren( node, node.children, found.children, namespaces ) : found.children
		};
	}

	private mismatch( at: ElementNode, expected: string ): RedlineError {
		return new RedlineError( 'base-mismatch', `The delta was not made from this base, which lacks ${ expected }.`, this.locate( at ) );
	}
}

/** Goes through the children of an element of the base. What it passes without a match is unchanged, and goes to `output`. */
class BaseCursor {
	public readonly output: Array<Node> = [];

	/** What is still to come, last first. */
	private readonly rest: Array<Node>;

	constructor( nodes: ReadonlyArray<Node> ) {
		this.rest = [ ...nodes ].reverse();
	}

	public nextElement(): ElementNode | undefined {
		while ( this.rest.length && !isElement( this.rest.at( -1 ) ) ) {
			this.output.push( this.rest.pop()! );
		}

		return this.rest.pop() as ElementNode | undefined;
	}

	public skipRaw( raw: string ): boolean {
		for ( let node; ( node = this.rest.at( -1 ) ) && !isElement( node ); this.output.push( node ) ) {
			if ( ( this.rest.pop() as TextNode ).raw === raw ) {
				return true;
			}
		}

		return false;
	}

	/** Whether text could be at several places in the text that comes next. */
	public isAmbiguous( value: string ): boolean {
		const next = this.rest.at( -1 );
		const [ wanted, ahead ] = [ value, next?.type === 'text' ? next.value : '' ].map( squeeze );

		return ahead.indexOf( wanted ) !== ahead.lastIndexOf( wanted );
	}

	/** Goes to the end of some text. A delta may be indented, so white space need not match. */
	public pass( value: string, isKept: boolean ): boolean {
		const wanted = squeeze( value );

		for ( let node; ( node = this.rest.at( -1 ) ) && !isElement( node ); this.output.push( this.rest.pop()! ) ) {
			const range = node.type === 'text' ? find( node.value, value, wanted ) : undefined;

			if ( range ) {
				const [ start, end ] = range;

				this.rest.pop();
				this.output.push( ...slice( node as TextNode, 0, isKept ? end : start ) );
				this.rest.push( ...slice( node as TextNode, end ) );

				return true;
			}

			if ( !wanted ) {
				break;
			}
		}

		return !wanted;
	}
}

function find( source: string, value: string, wanted: string ): [start: number, end: number] | undefined {
	const exact = source.startsWith( value ) ? 0 : wanted ? source.indexOf( value ) : -1;

	if ( exact === 0 || !wanted ) {
		return exact === 0 ? [ 0, value.length ] : undefined;
	}

	const index = squeeze( source ).indexOf( wanted );
	const offsets = Array.from( source.matchAll( /\S/g ), match => match.index );
	const start = offsets[ index ];

	if ( index < 0 ) {
		return undefined;
	}

	return exact >= 0 && exact <= start ? [ exact, exact + value.length ] : [ start, offsets[ index + wanted.length - 1 ] + 1 ];
}

/** References to entities that a doctype declares are not expanded in `value`, and must not be escaped. */
function slice( node: TextNode, start: number, end = node.value.length ): Array<TextNode> {
	const value = node.value.slice( start, end );

	if ( !value || value === node.value ) {
		return value ? [ node ] : [];
	}

	const raw = node.raw === node.value ? value :
			escapeText( value, 'xml' ).replace( /&amp;([\w.-]+;)/g, ( escaped, name ) => node.raw?.includes( escaped ) ? escaped : `&${ name }` );

	return [ { ...text( value ), raw } ];
}
