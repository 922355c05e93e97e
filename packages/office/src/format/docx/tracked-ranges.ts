import { withChildren, withMarks, type ElementNode, type Mark, type Node, type Problem } from '@ckeditor5-redline/document';
import { isWordProperties } from '@ckeditor5-redline/vocabularies';
import type { Grouping } from './grouping.js';
import { CONTENT_REVISIONS, RANGE_MARKER, partOf } from './revisions.js';
import type { Scope } from './scope.js';

/** Follows the revisions that are a start and an end marker: moves, and the tags of content controls. */
export class TrackedRanges {
	public readonly warnings: Array<Problem> = [];

	/** The changes of the ranges that are open, by kind and id. */
	private readonly open = new Map<string, string>();

	/** Those of them that track the tags of content controls. */
	private readonly tagRanges = new Map<string, Mark>();

	/** The change of the tags that the next range closes. Word tracks a control's start and end with a range each. */
	private readonly openControls: Array<Mark | undefined> = [];

	constructor( private readonly grouping: Grouping ) {}

	public readMarker( marker: ElementNode, scope: Scope ): ElementNode {
		const { grouping } = this;
		const { names, changes } = grouping;
		const [ , kind, edge ] = RANGE_MARKER.exec( names.of( marker ) )!;
		const id = names.attribute( marker, 'w:id' );
		const key = `${ kind } ${ id }`;
		let change = this.open.get( key );

		if ( edge === 'End' ) {
			this.open.delete( key );
			this.tagRanges.delete( key );
			grouping.endMove( `w:${ kind }` );
		} else if ( kind.startsWith( 'move' ) ) {
			this.open.set( key, change = grouping.startMove( marker, `w:${ kind }` ) );
		} else {
			const side = kind.replace( /^customXml(.)/, ( _, first: string ) => first.toLowerCase() );
			const type = CONTENT_REVISIONS.get( `w:${ side }` ) === 'insert' ? 'wrap' : 'unwrap';
			const control = this.openControls.at( -1 );

			// It is read as the revision that would stand around runs, so that a control is one change with its text.
			change = changes.byStamp( control?.type === type ? control.change : undefined, marker ) ??
				grouping.changeOf( { ...marker, name: names.spell( `w:${ side }` ) }, scope );
			this.open.set( key, change );
			this.tagRanges.set( key, { type, change } );
		}

		if ( change === undefined ) {
			this.warnings.push( { code: 'damaged-markup', message: `<${ marker.name }> with the id "${ id }" has no start. It was left out.` } );
		}

		return partOf( marker, change ?? '' );
	}

	/** A content control's own revision concerns only its tags and properties. */
	public markControl( control: ElementNode, readChildren: () => ReadonlyArray<Node> ): ElementNode {
		const marks = [ ...this.tagRanges.values() ];
		const own = marks.map( ( { type, change } ): Mark => ( { type: type === 'wrap' ? 'insert' : 'delete', change } ) );

		this.openControls.push( marks[ 0 ] );

		const children = readChildren().map( child => {
			const name = this.grouping.names.of( child );

			return withMarks( child, name === 'w:sdtContent' ? marks : isWordProperties( name ) ? own : [] );
		} );

		this.openControls.pop();

		return withMarks( withChildren( control, children ), marks );
	}
}
