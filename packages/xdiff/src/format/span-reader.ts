import {
	Namespaces, createLocator, element, hasMark, isBlank, isBlock, isElement, isFormatting, toIsoTime, withChildren, withMarks,
	withoutAttributes, type ChangeInit, type ChangeKind, type ElementNode, type Mark, type Node, type Problem, type SimpleMark
} from '@ckeditor5-redline/document';
import { BREAK } from './breaks.js';
import { descriptionAsText } from './description.js';
import { DATA, KINDS, RICH_TEXT, XDIFF, XLINK, typeIn, type DifferenceType } from './names.js';
import { fromRichText, fromRichTextText } from './rich-text.js';

const MARK_TYPES = { added: 'insert', removed: 'delete', changed: 'note', conflict: 'note' } as const;

/** An element's difference attributes, by lower-case local name. */
type Fields = Partial<Record<string, string>>;

interface Scope {
	readonly namespaces: Namespaces;

	/** The types of the spans around. */
	readonly types: ReadonlyArray<DifferenceType>;

	/** The marks that the blocks around have for themselves. The spans inside repeat them only for the eye. */
	readonly onBlocks: ReadonlyArray<Mark>;
}

/** Turns the spans and marked images of both spellings into marks. An empty span becomes a `BREAK`. */
export class SpanReader {
	public readonly changes = new Map<string, ChangeInit>();
	public readonly warnings: Array<Problem> = [];

	/** The marks of spans which say that their block is older than they are, or stays. */
	public readonly textOnly = new Set<Mark>();

	private readonly locate: ReturnType<typeof createLocator>;
	private unnamed = 0;
	private stem?: string;

	constructor( private readonly source: string, private readonly isRichText: boolean ) {
		this.locate = createLocator( source );
	}

	public read( nodes: ReadonlyArray<Node> ): Array<Node> {
		const content = this.readAll( nodes, { namespaces: new Namespaces( { xdiff: XDIFF, xlink: XLINK } ), types: [], onBlocks: [] } );

		// The XML declaration and the doctype are those of RichText, not of its content.
		return this.isRichText ? content.filter( node => node.type !== 'instruction' && node.type !== 'declaration' ) : content;
	}

	private readAll( nodes: ReadonlyArray<Node>, scope: Scope ): Array<Node> {
		return nodes.flatMap( node => {
			if ( isElement( node ) ) {
				return this.readElement( node, { ...scope, namespaces: scope.namespaces.enter( node ) } );
			}

			return node.type === 'text' && this.isRichText ? fromRichTextText( node ) : node;
		} );
	}

	private readElement( node: ElementNode, scope: Scope ): Node | Array<Node> {
		const { namespaces } = scope;
		const { uri, local } = namespaces.ofElement( node.name );
		const isSpan = uri === XDIFF || node.name === 'span' && !!typeIn( node.attributes.class );
		const fields = fieldsOf( node, namespaces, isSpan );

		if ( isSpan ) {
			return this.readSpan( node, fields, scope );
		}

		if ( uri === RICH_TEXT && local.toLowerCase() === 'div' ) {
			return this.readAll( node.children, scope );
		}

		const imageType = typeIn( fields.changetype ?? node.attributes.changetype );
		const own = ( [ 'added', 'removed' ] as const ).flatMap(
			( type ): Mark | Array<Mark> => fields[ type ] ? { type: MARK_TYPES[ type ], change: fields[ type ] } : []
		);

		const marks = imageType && !scope.types.includes( imageType ) ? [ this.declare( imageType, fields ) ] : own;
		const children = this.readAll( node.children, own.length ? { ...scope, onBlocks: [ ...scope.onBlocks, ...own ] } : scope );
		const plain = withoutAttributes( node, name => namespaces.ofAttribute( name ).uri === XDIFF ||
			name.startsWith( 'xmlns' ) && node.attributes[ name ] === XDIFF || !!imageType && name === 'changetype' );

		return withMarks( withChildren( this.isRichText ? fromRichText( plain, namespaces ) : plain, children ), marks );
	}

	private readSpan( node: ElementNode, fields: Fields, scope: Scope ): Node | Array<Node> {
		const type = typeIn( fields.class ) ?? 'changed';
		const mark = this.declare( type, fields );
		const children = this.readAll( node.children, { ...scope, types: [ ...scope.types, type ] } );

		if ( !typeIn( fields.class ) ) {
			this.warn( node, mark, `has the unknown class "${ fields.class ?? '' }", and was read as changed` );
		}

		if ( node.source && !node.source.close && !node.source.open.endsWith( '/>' ) ) {
			this.warn( node, mark, 'has no end tag, and was read up to the end of the element around it' );
		}

		if ( fields.scope === 'text' ) {
			this.textOnly.add( mark );
		}

		if ( children.every( child => child.type === 'comment' ) ) {
			const marks = [ fields.scope === 'note' ? { ...mark, type: 'note' } as const : mark ];

			return fields.scope === 'block' ? children : [ ...children, element( BREAK, {}, [], marks ) ];
		}

		return hasMark( scope.onBlocks, mark ) ? children : markAll( children, mark );
	}

	private declare( type: DifferenceType, fields: Fields ): SimpleMark {
		const id = this.idFor( type, fields );
		const known = this.changes.get( id );
		const data = Object.entries( DATA ).map( ( [ field, key ] ) => [ key, field === 'class' ? `diff-html-${ type }` : fields[ field ] ] );

		this.changes.set( id, {
			id,
			kind: combineKinds( known?.kind, fields.kind === 'move' ? 'move' : KINDS[ type ] ),
			author: known?.author ?? fields.author,
			time: known?.time ?? toIsoTime( fields.time ),
			irreversible: known?.irreversible || MARK_TYPES[ type ] === 'note',
			keepsSecond: known?.keepsSecond || fields.keeps === 'second',
			description: known?.description || fields.changes && descriptionAsText( fields.changes ),
			data: { ...Object.fromEntries( data.filter( ( [ , value ] ) => value ) ), ...known?.data }
		} );

		return { type: MARK_TYPES[ type ], change: id };
	}

	/** Spans are one change when they share a `changeId`, or an `id` and a class. */
	private idFor( type: DifferenceType, { changeid, id }: Fields ): string {
		if ( changeid ) {
			return changeid;
		}

		if ( id ) {
			const known = this.changes.get( id );

			return !known || typeIn( known.data![ DATA.class ] ) === type ? id : `${ id }-${ type }`;
		}

		// A stem that the source does not use, so that a later span cannot have the same id.
		this.stem ??= [ 'diff', 'unnamed' ].find( stem => !new RegExp( `["'=]${ stem }-\\d` ).test( this.source ) ) ?? `diff${ this.source.length }`;

		return `${ this.stem }-${ this.unnamed++ }`;
	}

	private warn( node: ElementNode, { change: id }: Mark, what: string ): void {
		this.warnings.push( { code: 'damaged-markup', id, message: `The difference "${ id }" ${ what }.`, ...this.locate( node.source?.offset ) } );
	}
}

/** The kind of a change that has spans of both kinds. */
function combineKinds( a: ChangeKind | undefined, b: ChangeKind ): ChangeKind {
	const kinds = new Set( [ a, b ] );

	if ( kinds.has( 'insertion' ) && kinds.has( 'deletion' ) ) {
		return 'replacement';
	}

	return ( [ 'conflict', 'move', 'replacement', 'insertion', 'deletion' ] as const ).find( kind => kinds.has( kind ) ) ?? b;
}

/** @param takesPlain Whether attributes with no prefix count, as in DaisyDiff's spans. */
function fieldsOf( node: ElementNode, namespaces: Namespaces, takesPlain: boolean ): Fields {
	const fields: Fields = {};

	for ( const [ name, value ] of Object.entries( node.attributes ) ) {
		const { uri, local } = namespaces.ofAttribute( name );

		if ( uri === XDIFF || takesPlain && local === name ) {
			fields[ local.toLowerCase() ] = value;
		}
	}

	return fields;
}

/** A note goes down to the text, where it can be seen. */
function markAll( nodes: ReadonlyArray<Node>, mark: Mark ): Array<Node> {
	const hasBlocks = nodes.some( isBlock );

	return nodes.map( node => {
		if ( isElement( node ) && node.children.length && ( isFormatting( node ) || mark.type === 'note' && isBlock( node ) ) ) {
			return withChildren( node, markAll( node.children, mark ) );
		}

		return hasBlocks && isBlank( node ) ? node : withMarks( node, [ mark ] );
	} );
}
