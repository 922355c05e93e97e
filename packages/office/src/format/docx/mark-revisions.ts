import {
	contentMarksOf, hasMark, isContentMark, isElement, nameSet, withChildren, withMarks, type ElementNode, type Mark, type Node, type Problem,
	type Structure
} from '@ckeditor5-redline/document';
import { isWordProperties, undoneAttribute, type Prefixes } from '@ckeditor5-redline/vocabularies';
import { markWholeParagraphs } from '../whole-paragraphs.js';
import { ChangeList, type Offers } from './change-list.js';
import { Coverage } from './coverage.js';
import { markFieldCodes } from './field-codes.js';
import { Grouping } from './grouping.js';
import { CHANGE, CONTENT_REVISIONS, PROPERTY_REVISIONS, RANGE_MARKER } from './revisions.js';
import { FLOWS, wordStructure } from './word-structure.js';

/** The elements that a flag in their properties inserts or deletes. Word also copies flags to the formatting of a content control. */
const FLAGGED = nameSet( 'w:r m:r w:tr w:tc' );

interface Scope {

	/** The insertions and deletions around the node. */
	readonly marks: ReadonlyArray<Mark>;

	/** Those of them that are on a row, cell, note or formula, by type. */
	readonly owners: Offers;

	/** The changes to the columns and properties of the table around the node. */
	readonly table: Offers;
	readonly isInline: boolean;
}

/** Puts the marks of the model on a WordprocessingML tree. Give it the main part first, and then the others. */
export class RevisionMarker {
	public readonly changes: ChangeList;
	public readonly structure: Structure;
	public readonly warnings: Array<Problem> = [];
	private readonly grouping: Grouping;
	private readonly coverage: Coverage;
	private readonly blockControls = new WeakSet<object>();

	/** The changes of the ranges that are open, by kind and id. */
	private readonly ranges = new Map<string, string>();

	/** The open ranges that track the tags of content controls. */
	private readonly tagRanges = new Map<string, Mark>();

	/** The change of the tags that the next range closes. Word tracks a control's start and end with a range each. */
	private readonly openControls: Array<Mark | undefined> = [];

	/** The insertions and deletions that are around every reference to a note. */
	private readonly references = new Map<string, ReadonlyArray<Mark>>();

	/** Word stores a text box twice. These are the changes of the first copy, for the second to repeat. */
	private readonly given: Array<string> = [];
	private repeated?: Array<string>;

	/** How many tracked field characters have been read. */
	private trackedFields = 0;

	constructor( private readonly names: Prefixes ) {
		this.changes = new ChangeList( names );
		this.grouping = new Grouping( this.changes, names );
		this.structure = wordStructure( names, this.blockControls );
		this.coverage = new Coverage( names, this.structure );
	}

	public mark( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return this.flow( nodes, { marks: [], owners: new Map(), table: new Map(), isInline: false } );
	}

	private flow( nodes: ReadonlyArray<Node>, scope: Scope ): ReadonlyArray<Node> {
		const marked = this.grouping.apart( () => this.visitAll( nodes, { ...scope, isInline: false } ) );

		return markWholeParagraphs( marked, this.structure, ( ...question ) => this.coverage.hasParagraph( ...question ) );
	}

	private visitAll( nodes: ReadonlyArray<Node>, scope: Scope ): Array<Node> {
		return nodes.map( node => isElement( node ) && !isWordProperties( this.names.of( node ) ) ? this.visit( node, scope ) : node );
	}

	private visit( node: ElementNode, scope: Scope ): ElementNode {
		const name = this.names.of( node );
		const inside = ( parent: ElementNode, inner: Scope ): ElementNode =>
			withChildren( parent, FLOWS.has( name ) ? this.flow( parent.children, inner ) : this.visitAll( parent.children, inner ) );

		if ( CONTENT_REVISIONS.has( name ) ) {
			const mark = { type: CONTENT_REVISIONS.get( name )!, change: this.identify( node, scope ) };
			const inner = { ...scope, marks: [ ...scope.marks, mark ] };

			// In a formula it stands inside the run, around the properties too.
			return inside( this.markProperties( withMarks( partOf( node, mark.change ), [ mark ] ), inner ), inner );
		}

		// Outside properties, as in the character of a field that gives a number.
		if ( PROPERTY_REVISIONS.has( name ) ) {
			const change = this.identify( node, scope );

			return withMarks( partOf( node, change ), [ { type: 'note', change } ] );
		}

		if ( RANGE_MARKER.test( name ) ) {
			return this.readRangeMarker( node, name, scope );
		}

		switch ( name ) {
			case 'w:p': {
				const fields = this.trackedFields;
				const inner = inside( node, { ...scope, isInline: true } );
				const marked = fields < this.trackedFields ? markFieldCodes( inner, this.names ) : inner;

				// Its mark is at its end, though the properties come first.
				return this.passed( this.markProperties( marked, scope ), scope );
			}

			case 'w:r': {
				const marked = this.markProperties( node, scope );

				return inside( this.coverage.isEmptyRun( node ) ? marked : this.passed( marked, scope ), ownedBy( marked, scope ) );
			}

			case 'w:tbl': {
				const inner = { ...scope, table: new Map() };

				return this.markWholeTable( inside( this.markProperties( node, inner ), inner ) );
			}

			case 'w:tr':
			case 'w:tc': {
				const marked = this.markProperties( node, scope );

				return inside( name === 'w:tr' ? this.passed( marked, scope ) : marked, ownedBy( marked, scope ) );
			}

			case 'w:footnote':
			case 'w:endnote': {
				const marked = withMarks( node, this.references.get( `${ name }Reference ${ this.names.attribute( node, 'w:id' ) }` ) ?? [] );

				return inside( marked, ownedBy( marked, scope ) );
			}

			case 'w:footnoteReference':
			case 'w:endnoteReference': {
				const key = `${ name } ${ this.names.attribute( node, 'w:id' ) }`;

				this.references.set( key, scope.marks.filter( mark => hasMark( this.references.get( key ) ?? scope.marks, mark ) ) );

				return node;
			}

			case 'w:fldChar':
				this.grouping.readFieldCharacter( node, new Map( scope.marks.map( mark => [ mark.type, mark.change ] ) ) );
				this.trackedFields += scope.marks.length ? 1 : 0;

				return inside( node, scope );

			case 'w:sdt':
			case 'w:customXml':
				return this.markControl( this.markProperties( node, scope ), scope );

			case 'mc:AlternateContent':
				return this.markAlternatives( node, scope );

			default:
				return name.startsWith( 'm:' ) && this.names.child( node, `${ name }Pr`, 'm:ctrlPr' ) ?
						this.markFormula( node, scope ) :
						this.markProperties( inside( node, scope ), scope );
		}
	}

	private identify( revision: ElementNode, scope: Scope, isOfTable: boolean = false ): string {
		const { changes } = this;
		const name = this.names.of( revision );
		let change = changes.byAuthor( this.repeated?.pop(), revision );

		if ( isOfTable ) {
			// A column is a revision in each row. The grid's revision has no author, and goes with that of the table.
			const kind = CONTENT_REVISIONS.get( name ) ?? 'format';
			const key = `${ kind } ${ JSON.stringify( changes.stampOf( revision ) ) }`;

			change ??= changes.byAuthor( scope.owners.get( kind ), revision ) ??
				scope.table.get( name === 'w:tblGridChange' ? kind : key ) ?? changes.add( revision );
			scope.table.set( key, change ).set( kind, change );
		}

		change ??= name === 'w:rPrChange' || CONTENT_REVISIONS.has( name ) ?
				this.grouping.changeOf( revision, scope.owners ) :
				changes.add( revision );
		this.given.push( change );

		return change;
	}

	private passed( node: ElementNode, scope: Scope ): ElementNode {
		this.grouping.pass( [ ...scope.marks, ...node.marks ].map( mark => mark.change ) );

		return node;
	}

	/** Marks an element for the revisions in its properties. */
	private markProperties( owner: ElementNode, scope: Scope ): ElementNode {
		const { names } = this;
		const marks: Array<Mark> = [];
		const added: Record<string, string> = {};

		const visit = ( properties: ElementNode ): ElementNode => withChildren( properties, properties.children.map( child => {
			const [ parent, name ] = [ names.of( properties ), names.of( child ) ];

			if ( !isElement( child ) || !CONTENT_REVISIONS.has( name ) && !PROPERTY_REVISIONS.has( name ) ) {
				return isWordProperties( name ) ? visit( child as ElementNode ) : child;
			}

			const type = parent === 'w:numPr' ? undefined : CONTENT_REVISIONS.get( name );
			const change = parent === 'w:trPr' && this.grouping.moveOfRow( child ) ||
				this.identify( child, scope, /^w:(?:cell|tbl|t[rc]PrChange)/.test( name ) );

			if ( !type ) {
				marks.push( { type: 'format', change, attributes: { [ undoneAttribute( parent, name ) ]: 'true' } } );
				added[ undoneAttribute( parent, name ) ] = '';
			} else if ( names.of( owner ) === 'w:p' ) {
				marks.push( { type: type === 'insert' ? 'split' : 'join', change } );

				// A paragraph's properties are those of its mark, so of two that join, the second gives them.
				this.changes.amend( change, { keepsSecond: true } );
			} else {
				marks.push( { type: FLAGGED.has( names.of( owner ) ) ? type : 'note', change } );
			}

			return partOf( child, change );
		} ) );

		const children = owner.children.map( child => isWordProperties( names.of( child ) ) ? visit( child as ElementNode ) : child );

		return marks.length ? withMarks( { ...owner, attributes: { ...owner.attributes, ...added }, children }, marks ) : owner;
	}

	private markWholeTable( table: ElementNode ): ElementNode {
		const marks = this.coverage.ofTable( table );

		// The table's change may take over the break before it.
		marks.forEach( mark => this.changes.amend( mark.change, { keepsSecond: true } ) );

		return withMarks( table, marks );
	}

	/** A fraction, root or the like has its revisions on its sign. */
	private markFormula( formula: ElementNode, scope: Scope ): ElementNode {
		const { names } = this;
		const source = names.child( formula, `${ names.of( formula ) }Pr` )!;
		const properties = this.visit( source, scope );
		const flags = names.child( properties, 'm:ctrlPr' )!.children.filter( isElement );
		const marks = contentMarksOf( flags.flatMap( flag => [ flag, ...flag.children ] ) );
		const own = ownedBy( { ...formula, marks }, scope );
		const marked = withChildren( formula, formula.children.flatMap( child => child === source ? properties : this.visitAll( [ child ], own ) ) );

		return withMarks( marked, this.coverage.ofFormula( marked, marks ) );
	}

	private readRangeMarker( marker: ElementNode, name: string, scope: Scope ): ElementNode {
		const [ , kind, edge ] = RANGE_MARKER.exec( name )!;
		const id = this.names.attribute( marker, 'w:id' );
		const key = `${ kind } ${ id }`;
		const isMove = kind.startsWith( 'move' );
		let change = this.ranges.get( key );

		if ( edge === 'End' ) {
			this.ranges.delete( key );
			this.tagRanges.delete( key );
			this.grouping.endMove( `w:${ kind }` );
		} else if ( isMove ) {
			this.ranges.set( key, change = this.grouping.startMove( marker, `w:${ kind }` ) );
		} else {
			const side = kind.replace( /^customXml(.)/, ( _, first: string ) => first.toLowerCase() );
			const type = CONTENT_REVISIONS.get( `w:${ side }` ) === 'insert' ? 'wrap' : 'unwrap';
			const control = this.openControls.at( -1 );

			// It is read as the revision that would stand around runs, so that a control is one change with its text.
			change = this.changes.byStamp( control?.type === type ? control.change : undefined, marker ) ??
				this.identify( { ...marker, name: this.names.spell( `w:${ side }` ) }, scope );
			this.ranges.set( key, change );
			this.tagRanges.set( key, { type, change } );
		}

		if ( change === undefined ) {
			this.warnings.push( { code: 'damaged-markup', message: `<${ marker.name }> with the id "${ id }" has no start. It was left out.` } );
		}

		return partOf( marker, change ?? '' );
	}

	/** A content control's own revision concerns only its tags and properties. */
	private markControl( control: ElementNode, scope: Scope ): ElementNode {
		const marks = [ ...this.tagRanges.values() ];
		const own = marks.map( ( { type, change } ): Mark => ( { type: type === 'wrap' ? 'insert' : 'delete', change } ) );

		this.openControls.push( marks[ 0 ] );

		const children = this.visitAll( control.children, scope ).map( child => {
			const name = this.names.of( child );

			return withMarks( child, name === 'w:sdtContent' ? marks : isWordProperties( name ) ? own : [] );
		} );

		this.openControls.pop();

		for ( const node of scope.isInline ? [] : [ control, ...this.names.children( control, 'w:sdtContent' ) ] ) {
			this.blockControls.add( node.source! );
		}

		return withMarks( withChildren( control, children ), marks );
	}

	private markAlternatives( node: ElementNode, scope: Scope ): ElementNode {
		let first: Array<string> | undefined;

		return withChildren( node, node.children.map( child => {
			if ( !isElement( child ) ) {
				return child;
			}

			const [ outer, start ] = [ this.repeated, this.given.length ];

			this.repeated = first?.slice().reverse() ?? outer;

			const marked = this.visit( child, scope );

			first ??= this.given.slice( start );
			this.repeated = outer;

			return marked;
		} ) );
	}
}

function partOf( revision: ElementNode, change: string ): ElementNode {
	return { ...revision, attributes: { ...revision.attributes, [ CHANGE ]: change } };
}

function ownedBy( node: ElementNode, scope: Scope ): Scope {
	const marks = node.marks.filter( isContentMark );

	return !marks.length ? scope : {
		...scope,
		marks: [ ...scope.marks, ...marks ],
		owners: new Map( [ ...scope.owners, ...marks.map( mark => [ mark.type, mark.change ] as const ) ] )
	};
}
