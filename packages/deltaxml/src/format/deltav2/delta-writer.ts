import {
	attributeOf, element, isContentMark, text, withMarks, type Attributes, type Change, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { isDeclaration } from '../declarations.js';
import { TAG_ROLES } from './names.js';
import type { VersionTag, Versions } from './versions.js';

/** Versions, in groups of those that are alike. */
type Groups = ReadonlyArray<ReadonlyArray<string>>;

/** A node of the delta. It gets its `deltaV2` attribute once it is known that its parent differs between versions. */
interface Written {
	readonly node: Node;
	readonly groups: Groups;
}

/** Turns marks into a full-context delta. */
export class DeltaWriter {
	/** Whether version 2.1 is needed. */
	public hasTagAttributes = false;

	/** @param stated The changes whose ids, authors and times are to be written. */
	constructor( private readonly versions: Versions, private readonly stated: ReadonlyMap<string, Change> ) {}

	public write( content: ReadonlyArray<Node> ): Array<Node> {
		return this.writeNodes( content, this.versions.labels ).map( labelled );
	}

	private writeNodes( all: ReadonlyArray<Node>, scope: ReadonlyArray<string> ): Array<Written> {
		const scopeOf = ( node: Node ): Array<string> => scope.filter( label => this.versions.has( node, label ) );
		const nodes = all.filter( node => scopeOf( node ).length && ( node.type === 'element' || node.raw !== '' ) );
		const isVariant = ( node?: Node ): boolean => !!node && node.type !== 'element' && scopeOf( node ).length < scope.length;
		const written: Array<Written> = [];

		for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
			const node = nodes[ start ];
			const changes = node.marks.map( mark => mark.change );

			while ( isVariant( node ) && isVariant( nodes[ end ] ) && nodes[ end ].marks.some( mark => changes.includes( mark.change ) ) ) {
				end++;
			}

			if ( node.type === 'element' ) {
				this.writeElement( node, scopeOf( node ), scope ).forEach( part => written.push( part ) );
			} else {
				written.push( isVariant( node ) ? this.writeGroup( nodes.slice( start, end ), scope ) : { node, groups: [ scope ] } );
			}
		}

		return written;
	}

	private writeGroup( nodes: ReadonlyArray<Node>, scope: ReadonlyArray<string> ): Written {
		const name = nodes.every( node => node.type === 'text' ) ? 'text' : 'content';
		const marks = nodes.flatMap( node => node.marks.filter( isContentMark ) );

		return this.variants( `deltaxml:${ name }Group`, `deltaxml:${ name }`, marks, scope, label => {
			const own = nodes.filter( node => this.versions.has( node, label ) );

			return own.length ? { content: own, key: nodes.map( node => this.versions.has( node, label ) ).join() } : undefined;
		} );
	}

	/** An element with a child for each different content that versions have. */
	private variants(
		name: string,
		childName: string,
		marks: ReadonlyArray<Mark>,
		scope: ReadonlyArray<string>,
		contentIn: ( label: string ) => { content: ReadonlyArray<Node>; key: string } | undefined
	): Written {
		const groups = groupBy( scope.filter( contentIn ), label => contentIn( label )!.key );

		const children = groups.map( group => labelled( {
			node: element( childName, this.details( marks, group ), contentIn( group[ 0 ] )!.content ),
			groups: [ group ]
		} ) );

		return { node: element( name, this.details( marks, scope.filter( label => !contentIn( label ) ) ), children ), groups };
	}

	private writeElement( node: ElementNode, scope: ReadonlyArray<string>, outer: ReadonlyArray<string> ): Array<Written> {
		const tags = new Map( scope.map( label => [ label, this.versions.tagOf( node, label ) ] ) );
		const own = scope.length < outer.length ? node.marks.filter( isContentMark ) : [];

		// An element has one name, so each other name that it had is a pair of tags around it.
		const layers = groupBy( scope.filter( label => tags.get( label ) ), label => tags.get( label )!.name );

		if ( !layers.length ) {
			return this.writeNodes( node.children.map( child => withMarks( child, own ) ), outer );
		}

		return layers.reduceRight( ( children, labels, depth ) => {
			const layer = new Map( labels.map( label => [ label, tags.get( label )! ] ) );
			const { attributes, changed } = this.writeAttributes( node, layer );
			const isPlain = labels.length === scope.length && [ ...layer.values() ].every( tag => tag.role === 'deltaTag' );
			const all = [ ...changed, ...children ];

			const groups = all.reduce<Groups>(
				( coarse, child ) => child.groups[ 0 ].length === scope.length ? coarse : refine( coarse, child.groups ),
				groupBy( scope, label => layer.get( label )?.role )
			);

			const marks = !depth && own.length ? own : isPlain ? [] : [ ...node.marks, ...this.versions.breakBefore( node ) ]
				.filter( mark => !isContentMark( mark ) && ( mark.type !== 'format' || mark.name !== undefined ) );

			const tracking = { ...!isPlain && this.tagAttributes( layer ), ...this.details( marks, outer ) };

			return [ {
				node: {
					...node,
					name: layer.get( labels[ 0 ] )!.name,
					attributes: { ...attributes, ...tracking },
					children: all.map( child => groups.length > 1 || child.groups[ 0 ].length < scope.length ? labelled( child ) : child.node )
				},
				groups
			} ];
		}, this.writeNodes( node.children, scope ) );
	}

	private tagAttributes( tags: ReadonlyMap<string, VersionTag> ): Attributes {
		this.hasTagAttributes = true;

		return Object.fromEntries( TAG_ROLES
			.map( role => [ `deltaxml:${ role }`, [ ...tags.keys() ].filter( label => tags.get( label )!.role === role ).join() ] )
			.filter( ( [ , labels ] ) => labels ) );
	}

	private writeAttributes( node: ElementNode, tags: ReadonlyMap<string, VersionTag> ): { attributes: Attributes; changed: Array<Written> } {
		const all: Attributes = Object.assign( {}, ...[ ...tags.values() ].reverse().map( tag => tag.attributes ) );
		const scope = [ ...tags.keys() ];
		const differs = ( name: string ): boolean => !isDeclaration( name ) &&
			[ ...tags.values() ].some( tag => attributeOf( tag, name ) !== all[ name ] );

		const changed = Object.keys( all ).filter( differs ).map( name => {
			const marks = node.marks.filter( mark => mark.type === 'format' && Object.hasOwn( mark.attributes ?? {}, name ) );
			const tagName = name.startsWith( 'xml:' ) ? `dxx:${ name.slice( 'xml:'.length ) }` : name.includes( ':' ) ? name : `dxa:${ name }`;

			return this.variants( tagName, 'deltaxml:attributeValue', marks, scope, label => {
				const value = attributeOf( tags.get( label )!, name );

				return value === undefined ? undefined : { content: [ text( value ) ], key: value };
			} );
		} );

		const present = scope.filter( label => changed.some( ( { groups } ) => groups.flat().includes( label ) ) );

		return {
			attributes: Object.fromEntries( Object.entries( all ).filter( ( [ name ] ) => !differs( name ) ) ),
			changed: !changed.length ? [] : [ {
				node: element( 'deltaxml:attributes', {}, changed.map( labelled ) ),
				groups: changed.reduce<Groups>( ( coarse, { groups } ) => refine( coarse, groups ), [ present ] )
			} ]
		};
	}

	/** The id, author and time of the change among `marks` that some of the versions made. */
	private details( marks: ReadonlyArray<Mark>, labels: ReadonlyArray<string> ): Attributes {
		const change = this.stated.get( marks.findLast( mark => labels.some( label => this.versions.isApplied( mark, label ) ) )?.change ?? '' );
		const { id, author, time, kind } = change ?? {};

		return Object.fromEntries( Object.entries( { id, author, time, kind: kind === 'move' || kind === 'conflict' ? kind : undefined } )
			.flatMap( ( [ name, value ] ) => value === undefined ? [] : [ [ `redline:${ name }`, value ] ] ) );
	}
}

function labelled( { node, groups }: Written ): Node {
	const value = groups.map( group => group.join( '=' ) ).join( '!=' );

	return node.type === 'element' ? { ...node, attributes: { 'deltaxml:deltaV2': value, ...node.attributes } } : node;
}

function groupBy( labels: ReadonlyArray<string>, keyOf: ( label: string ) => unknown ): Array<Array<string>> {
	const groups = new Map<unknown, Array<string>>();

	labels.forEach( label => groups.set( keyOf( label ), [ ...groups.get( keyOf( label ) ) ?? [], label ] ) );

	return [ ...groups.values() ];
}

/** Keeps versions together only where they are together in both. */
function refine( coarse: Groups, other: Groups ): Groups {
	return coarse.flatMap( group => groupBy( group, label => other.findIndex( alike => alike.includes( label ) ) ) );
}
