import {
	contentMarksOf, isElement, withChildren, withMarks, type ElementNode, type Node, type Problem, type Structure
} from '@ckeditor5-redline/document';
import { isWordProperties, type Prefixes } from '@ckeditor5-redline/vocabularies';
import { markWholeParagraphs } from '../whole-paragraphs.js';
import { ChangeList } from './change-list.js';
import { Coverage } from './coverage.js';
import { markBinding } from './data-bindings.js';
import { markFieldCodes } from './field-codes.js';
import { Grouping } from './grouping.js';
import { markProperties } from './mark-properties.js';
import { References } from './references.js';
import { CONTENT_REVISIONS, PROPERTY_REVISIONS, RANGE_MARKER, partOf } from './revisions.js';
import { ownedBy, type Scope } from './scope.js';
import { TrackedRanges } from './tracked-ranges.js';
import { FLOWS, wordStructure } from './word-structure.js';

/** Puts the marks of the model on a WordprocessingML tree. Give it the main part first, and then the others. */
export class RevisionMarker {
	public readonly changes: ChangeList;
	public readonly structure: Structure;
	private readonly grouping: Grouping;
	private readonly coverage: Coverage;
	private readonly ranges: TrackedRanges;
	private readonly references: References;
	private readonly blockControls = new WeakSet<object>();

	/** How many tracked field characters have been read. */
	private trackedFields = 0;

	constructor( private readonly names: Prefixes ) {
		this.changes = new ChangeList( names );
		this.grouping = new Grouping( this.changes, names );
		this.structure = wordStructure( names, this.blockControls );
		this.coverage = new Coverage( names, this.structure );
		this.ranges = new TrackedRanges( this.grouping );
		this.references = new References( names );
	}

	public get warnings(): ReadonlyArray<Problem> {
		return this.ranges.warnings;
	}

	public mark( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return this.references.markCommentRanges( this.flow( nodes, { marks: [], owners: new Map(), table: new Map(), isInline: false } ) );
	}

	private flow( nodes: ReadonlyArray<Node>, scope: Scope ): ReadonlyArray<Node> {
		const marked = this.grouping.apart( () => this.visitAll( nodes, { ...scope, isInline: false } ) );

		return markWholeParagraphs( marked, this.structure, ( ...question ) => this.coverage.hasParagraph( ...question ) );
	}

	private visitAll( nodes: ReadonlyArray<Node>, scope: Scope ): Array<Node> {
		return nodes.map( node => isElement( node ) && !isWordProperties( this.names.of( node ) ) ? this.visit( node, scope ) : node );
	}

	private inside( node: ElementNode, scope: Scope ): ElementNode {
		return withChildren( node, FLOWS.has( this.names.of( node ) ) ? this.flow( node.children, scope ) : this.visitAll( node.children, scope ) );
	}

	private visit( node: ElementNode, scope: Scope ): ElementNode {
		const { names, grouping, coverage } = this;
		const name = names.of( node );

		if ( CONTENT_REVISIONS.has( name ) ) {
			const mark = { type: CONTENT_REVISIONS.get( name )!, change: grouping.changeOf( node, scope ) };
			const inner = { ...scope, marks: [ ...scope.marks, mark ] };

			// In a formula it stands inside the run, around the properties too.
			return coverage.markRevision( this.inside( markProperties( partOf( node, mark.change ), inner, grouping ), inner ), mark );
		}

		// Outside properties, as in the character of a field that gives a number.
		if ( PROPERTY_REVISIONS.has( name ) ) {
			const change = grouping.changeOf( node, scope );

			return withMarks( partOf( node, change ), [ { type: 'note', change } ] );
		}

		if ( RANGE_MARKER.test( name ) ) {
			return this.ranges.readMarker( node, scope );
		}

		switch ( name ) {
			case 'w:p': {
				const fields = this.trackedFields;
				const inner = this.inside( node, { ...scope, isInline: true } );
				const marked = fields < this.trackedFields ? markFieldCodes( inner, names ) : inner;

				// Its mark is at its end, though the properties come first.
				return this.passed( markProperties( marked, scope, grouping ), scope );
			}

			case 'w:r': {
				const marked = markProperties( node, scope, grouping );
				const run = this.inside( coverage.isEmptyRun( node ) ? marked : this.passed( marked, scope ), ownedBy( marked.marks, scope ) );

				return withMarks( run, coverage.ofRuby( run ) );
			}

			case 'w:tbl': {
				const inner = { ...scope, table: new Map() };

				return this.markWholeTable( this.inside( markProperties( node, inner, grouping ), inner ) );
			}

			case 'w:tr':
			case 'w:tc': {
				const marked = markProperties( node, scope, grouping );

				return this.inside( name === 'w:tr' ? this.passed( marked, scope ) : marked, ownedBy( marked.marks, scope ) );
			}

			case 'w:txbxContent':
				return this.inside( node, ownedBy( scope.marks, scope ) );

			case 'w:footnote':
			case 'w:endnote': {
				const marked = this.references.markNote( node );

				return this.inside( marked, ownedBy( marked.marks, scope ) );
			}

			case 'w:footnoteReference':
			case 'w:endnoteReference':
			case 'w:commentReference':
				this.references.add( node, scope.marks );

				return node;

			case 'w:fldChar':
				grouping.readFieldCharacter( node, new Map( scope.marks.map( mark => [ mark.type, mark.change ] ) ) );
				this.trackedFields += scope.marks.length ? 1 : 0;

				return this.inside( node, scope );

			case 'w:sdt':
			case 'w:customXml':
				return this.markControl( markProperties( node, scope, grouping ), scope );

			case 'mc:AlternateContent':
				return withChildren( node, grouping.alternatives( node.children, choice => this.visit( choice, scope ) ) );

			default:
				return name.startsWith( 'm:' ) && names.child( node, `${ name }Pr`, 'm:ctrlPr' ) ?
						this.markFormula( node, scope ) :
						markProperties( this.inside( node, scope ), scope, grouping );
		}
	}

	private passed( node: ElementNode, scope: Scope ): ElementNode {
		this.grouping.pass( [ ...scope.marks, ...node.marks ].map( mark => mark.change ) );

		return node;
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
		const own = ownedBy( marks, scope );
		const marked = withChildren( formula, formula.children.flatMap( child => child === source ? properties : this.visitAll( [ child ], own ) ) );

		return withMarks( marked, this.coverage.ofFormula( marked, marks ) );
	}

	private markControl( control: ElementNode, scope: Scope ): ElementNode {
		for ( const node of scope.isInline ? [] : [ control, ...this.names.children( control, 'w:sdtContent' ) ] ) {
			this.blockControls.add( node.source! );
		}

		return markBinding( this.ranges.markControl( control, () => this.visitAll( control.children, scope ) ), this.names );
	}
}
