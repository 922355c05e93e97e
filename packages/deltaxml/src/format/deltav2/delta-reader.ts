import {
	isBlank, isElement, textOf, withMarks, withoutAttributes, type ElementNode, type FormatMark, type Mark, type Namespaces, type Node
} from '@ckeditor5-redline/document';
import { declarationsOf, isDeclaration, withAttributes } from '../declarations.js';
import { ChangedCells } from './changed-cells.js';
import type { Carrier, DeltaChanges } from './delta-changes.js';
import { DELTA, DELTA_URIS, deltaNameOf, groupsOf } from './names.js';
import { fuseParts, type Run } from './tag-runs.js';
import { isGroup, variantsOf, type Variant } from './variants.js';

/** The versions that have the element around a place, in their order. */
type Scope = ReadonlyArray<string>;

/** What some versions made of a group: one of its variants, or nothing. */
interface Outcome {
	readonly id: string;
	readonly variant?: Variant;
}

/** Builds the tree of every version from a full-context delta. */
export class DeltaReader {
	private readonly runMarks = new Map<Run, { key?: string; marks: Array<Mark> }>();

	/** By the versions that made it: the change to the tags of an element with `deltaTag` attributes. */
	private readonly tagChanges = new Map<ElementNode, Map<string, string>>();
	private readonly cells = new ChangedCells();
	private readonly ancestor: string;

	constructor(
		private readonly changes: DeltaChanges,
		private readonly runs: ReadonlyMap<ElementNode, ReadonlyArray<Run>>,
		private readonly known: ReadonlyArray<string>,
		private readonly onDamage: ( node: ElementNode, message: string ) => void
	) {
		this.ancestor = changes.versions[ 0 ];
	}

	public read( nodes: ReadonlyArray<Node>, outer: Namespaces, scope: Scope ): ReadonlyArray<Node> {
		const read = nodes.flatMap( node => {
			if ( node.type !== 'element' ) {
				return node;
			}

			const namespaces = outer.enter( node );
			const name = deltaNameOf( node, namespaces );

			if ( isGroup( name ) ) {
				return this.readGroup( { node, namespaces }, scope );
			}

			if ( name !== undefined && name !== 'attributes' ) {
				this.onDamage( node, `<${ node.name }> has no meaning here. Its content is kept.` );
			}

			return name === 'attributes' ? [] : this.readElement( { node, namespaces }, scope, name !== undefined );
		} );

		return this.runs.size ? fuseParts( read ) : read;
	}

	private readElement( carrier: Carrier, outer: Scope, isTagless: boolean ): ReadonlyArray<Node> {
		const { node, namespaces } = carrier;
		const stated = groupsOf( node, namespaces );
		const groups = stated && this.areKnown( node, stated.flat() ) ? stated : [ outer ];
		const scope = outer.filter( version => groups.some( group => group.includes( version ) ) );

		if ( !scope.length ) {
			return [];
		}

		const isEdited = !groups.some( group => scope.every( version => group.includes( version ) ) );
		const hasId = namespaces.attribute( node, DELTA.redline, 'id' ) !== undefined;
		const marks = ( hasId ? undefined : this.cells.marksOf( node, scope, outer ) ) ??
			this.presence( scope, outer, ( changedIn, isConflict ) => this.changes.addElement( changedIn, isConflict, carrier ), isEdited );

		const tags = isTagless ? [] : this.tagsOf( carrier, scope );
		const content = this.cells.inside( node, scope, marks, () => this.read( node.children, namespaces, scope ) );

		return tags.reduceRight( ( children, tag ) => [ { ...tag, children } ], content ).map( result => withMarks( result, marks ) );
	}

	private areKnown( node: ElementNode, versions: ReadonlyArray<string> ): boolean {
		const unknown = versions.length ? versions.find( version => !this.known.includes( version ) ) : '';

		if ( unknown !== undefined ) {
			this.onDamage( node, `<${ node.name }> names the version "${ unknown }", which the delta does not have. It is kept in all versions.` );
		}

		return unknown === undefined;
	}

	/**
	 * The mark for something that only some versions have.
	 *
	 * @param isEdited Whether those versions differ. To remove what another version edits is a conflict.
	 */
	private presence( scope: Scope, outer: Scope, declare: ( changedIn: Scope, isConflict: boolean ) => string, isEdited = false ): Array<Mark> {
		if ( scope.length === outer.length ) {
			return [];
		}

		// Where the ancestor has nothing, versions that differ have added different things.
		return scope.includes( this.ancestor ) ?
				[ { type: 'delete', change: declare( outer.filter( version => !scope.includes( version ) ), isEdited ) } ] :
				[ { type: 'insert', change: declare( scope, !outer.includes( this.ancestor ) ) } ];
	}

	/** The pairs of tags that an element stands for, outermost first. */
	private tagsOf( carrier: Carrier, scope: Scope ): Array<ElementNode> {
		const runs = this.runs.get( carrier.node );

		if ( !runs ) {
			return [ this.tagIn( carrier, scope ) ];
		}

		return [ ...runs ].sort( ( a, b ) => b.elements.length - a.elements.length ).flatMap( run => {
			const versions = scope.filter( version => run.versions.includes( version ) );

			if ( !versions.length ) {
				return [];
			}

			const { key, marks } = this.marksOfRun( run, carrier, versions, scope );

			return withMarks( { ...this.tagIn( carrier, versions ), ...key !== undefined && { key } }, marks );
		} );
	}

	/** Old and new tags that share an element are one change: they are the same tags, with another extent. */
	private marksOfRun( run: Run, carrier: Carrier, versions: Scope, scope: Scope ): { key?: string; marks: Array<Mark> } {
		if ( !this.runMarks.has( run ) ) {
			const marks = this.presence( versions, run.elements.length > 1 ? this.changes.versions : scope, ( changedIn, isConflict ) => {
				const label = changedIn.join();
				const id = run.elements.map( node => this.tagChanges.get( node )?.get( label ) ).find( found => found ) ??
					this.changes.add( changedIn, isConflict, carrier );

				run.elements.forEach( node => this.tagChanges.set( node, ( this.tagChanges.get( node ) ?? new Map() ).set( label, id ) ) );

				return id;
			} );

			this.runMarks.set( run, {
				key: run.elements.length > 1 ? `t${ this.runMarks.size }` : undefined,
				marks: marks.map( ( { type, change } ) => ( { type: type === 'insert' ? 'wrap' : 'unwrap', change } ) )
			} );
		}

		return this.runMarks.get( run )!;
	}

	/** An element's tag, with the history of its attributes. */
	private tagIn( { node, namespaces }: Carrier, scope: Scope ): ElementNode {
		const uriOf = ( name: string ): string => isDeclaration( name ) ? node.attributes[ name ] : namespaces.ofAttribute( name ).uri;
		const plain = withoutAttributes( node, name => DELTA_URIS.has( uriOf( name ) ) );
		const lists = node.children.filter( isElement ).filter( child => deltaNameOf( child, namespaces.enter( child ) ) === 'attributes' );

		if ( !lists.length ) {
			return plain;
		}

		const attributes = new Map( Object.entries( plain.attributes ) );
		const marks = new Map<string, FormatMark>();

		// The value on the list only sums up those of its children.
		for ( const [ list, changed ] of lists.flatMap( parent => parent.children.filter( isElement ).map( child => [ parent, child ] ) ) ) {
			const inner = namespaces.enter( list ).enter( changed );
			const name = attributeNameOf( changed, inner, namespaces, attributes );

			if ( name === undefined ) {
				continue;
			}

			const { original, outcomes } = this.resolve( { node: changed, namespaces: inner }, scope, () => true );
			let value = original ? textOf( original.content ) : null;

			for ( const { id, variant } of outcomes ) {
				marks.set( id, { type: 'format', change: id, attributes: { ...marks.get( id )?.attributes, [ name ]: value } } );
				value = variant ? textOf( variant.content ) : null;
			}

			if ( value === null ) {
				attributes.delete( name );
			} else {
				attributes.set( name, value );
			}
		}

		return { ...plain, attributes: Object.fromEntries( attributes ), marks: [ ...marks.values() ] };
	}

	private readGroup( carrier: Carrier, scope: Scope ): Array<Node> {
		const { original, outcomes } = this.resolve( carrier, scope, variant => variant.content.length > 0 );

		const contentOf = ( variant: Variant | undefined, marks: ReadonlyArray<Mark> ): Array<Node> => {
			if ( !variant ) {
				return [];
			}

			const declared = Object.assign( {}, ...[ carrier, variant ]
				.map( ( { node } ) => declarationsOf( node, uri => !DELTA_URIS.has( uri ) ) ) );

			return this.read( variant.content, variant.namespaces, scope.filter( version => variant.versions.includes( version ) ) )
				.map( node => withMarks( isElement( node ) ? withAttributes( node, declared ) : node, marks ) );
		};

		// Text that is in no variant cannot be given to a version.
		const loose = carrier.node.children.filter( child => child.type === 'text' && !isBlank( child ) );

		if ( loose.length ) {
			this.onDamage( carrier.node, `<${ carrier.node.name }> has text outside its variants. It is kept in all versions.` );
		}

		return [
			...loose,
			...contentOf( original, outcomes.map( ( { id } ) => ( { type: 'delete', change: id } ) ) ),
			...outcomes.flatMap( ( { id, variant } ) => contentOf( variant, [ { type: 'insert', change: id } ] ) )
		];
	}

	/** What a group was, and each different thing that versions made of it. More than one is a conflict. */
	private resolve( group: Carrier, scope: Scope, counts: ( variant: Variant ) => boolean ): { original?: Variant; outcomes: Array<Outcome> } {
		const variants = variantsOf( group.node, group.namespaces ).filter( counts )
			.map( variant => this.areKnown( variant.node, variant.versions ) ? variant : { ...variant, versions: scope } );

		const variantIn = ( version: string ): Variant | undefined => variants.find( variant => variant.versions.includes( version ) );
		const found = [ ...new Set( scope.map( variantIn ) ) ];
		const original = found.length === 1 || scope.includes( this.ancestor ) ? found[ 0 ] : undefined;

		for ( const { node } of variants.filter( variant => variant.versions.some( version => variantIn( version ) !== variant ) ) ) {
			this.onDamage( node, `A version has two variants. The second, "${ textOf( node.children ) }", is left out of it.` );
		}

		const changed = found.filter( variant => variant !== original );
		const isConflict = changed.length > 1 || !scope.includes( this.ancestor );

		return {
			original,
			outcomes: changed.map( variant => (
				{ variant, id: this.changes.add( scope.filter( version => variantIn( version ) === variant ), isConflict, variant ?? group ) }
			) )
		};
	}
}

/** The name of the attribute that an element stands for. A prefix that its host lacks is declared among `attributes`. */
function attributeNameOf( node: ElementNode, namespaces: Namespaces, host: Namespaces, attributes: Map<string, string> ): string | undefined {
	const { uri, local } = namespaces.ofElement( node.name );

	if ( DELTA_URIS.has( uri ) ) {
		return uri === DELTA.dxa ? local : uri === DELTA.dxx ? `xml:${ local }` : undefined;
	}

	if ( !uri || node.name.includes( ':' ) && host.ofElement( node.name ).uri === uri ) {
		return node.name;
	}

	const own = node.name.includes( ':' ) && !host.ofElement( node.name ).uri ? node.name.split( ':' )[ 0 ] : `ns${ attributes.size }`;
	const prefix = host.prefixOf( uri ) ?? own;

	if ( prefix === own ) {
		attributes.set( `xmlns:${ prefix }`, uri );
	}

	return `${ prefix }:${ local }`;
}
