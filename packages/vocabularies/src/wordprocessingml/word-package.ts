import { Archive, isElement, textOf, walk, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { toBase64 } from '../pictures.js';
import { unescapePath } from '../unescape-path.js';
import { childrenNamed } from '../vocabulary.js';

export interface Relationship {

	/** The last step of the type's URI, such as `styles` or `image`. */
	readonly type: string;

	/** A path in the package, or an address when it is external. */
	readonly target: string;
	readonly isExternal: boolean;
}

/** The parts of a Word document: the files of a `.docx`, or the elements of a package that is one XML file. */
export class WordPackage {
	/** The paths as the package spells them, by their keys. */
	private readonly paths: ReadonlyMap<string, string>;
	private readonly flatParts: ReadonlyMap<string, ElementNode>;
	private readonly relationships = new Map<string, ReadonlyMap<string, Relationship>>();

	constructor( private readonly source: Archive | ReadonlyArray<Node> ) {
		const root = source instanceof Archive ? undefined : source.find( isElement );

		this.flatParts = new Map( childrenNamed( root, 'part' ).map( part => [ flatPathOf( part ), part ] ) );
		this.paths = new Map( [ ...( source instanceof Archive ? source.files : this.flatParts ).keys() ].map( path => [ keyOf( path ), path ] ) );
	}

	/** The parts in the folder of `path`, and below it. */
	public pathsBeside( path: string ): Array<string> {
		const folder = keyOf( path ).replace( /[^/]*$/, '' );

		return [ ...this.paths ].filter( ( [ key ] ) => key.startsWith( folder ) ).map( ( [ , other ] ) => other );
	}

	/** What a part refers to, by id. The package's own relationships are those of the path `''`. */
	public relationshipsOf( path: string ): ReadonlyMap<string | undefined, Relationship> {
		if ( !this.relationships.has( path ) ) {
			const [ , folder = '', name ] = /^(.*[/\\])?(.*)$/s.exec( path )!;
			const file = this.paths.get( keyOf( `${ folder }_rels/${ name }.rels` ) );
			const found = new Map<string, Relationship>();

			walk( file === undefined ? [] : [ this.flatParts.get( file ) ?? ( this.source as Archive ).part( file ) ], node => {
				if ( isElement( node ) && node.attributes.Target !== undefined ) {
					found.set( node.attributes.Id, this.toRelationship( node, folder ) );
				}
			} );

			this.relationships.set( path, found );
		}

		return this.relationships.get( path )!;
	}

	/** The path of the part that `from` refers to with this type of relationship, if there is one. */
	public relatedPath( from: string, type: string ): string | undefined {
		const related = [ ...this.relationshipsOf( from ).values() ].find( relationship => relationship.type === type );

		return this.paths.get( keyOf( related?.target ?? '' ) ) ?? this.paths.get( `word/${ type === 'officeDocument' ? 'document' : type }.xml` );
	}

	public base64Of( path: string ): string {
		return this.source instanceof Archive ?
				toBase64( this.source.files.get( path ) ?? new Uint8Array() ) :
				textOf( childrenNamed( this.flatParts.get( path ), 'binaryData' ) ).replace( /\s/g, '' );
	}

	private toRelationship( { attributes: { Type = '', Target, TargetMode } }: ElementNode, folder: string ): Relationship {
		const isExternal = TargetMode === 'External';
		const steps: Array<string> = [];

		for ( const step of ( Target.startsWith( '/' ) ? Target : folder + Target ).split( /[/\\]/ ) ) {
			if ( step === '..' ) {
				steps.pop();
			} else if ( step && step !== '.' ) {
				steps.push( step );
			}
		}

		const path = steps.join( '/' );

		return { type: Type.slice( Type.lastIndexOf( '/' ) + 1 ), target: isExternal ? Target : this.paths.get( keyOf( path ) ) ?? path, isExternal };
	}
}

/** The path of a `pkg:part`. */
export function flatPathOf( { attributes }: ElementNode ): string {
	return Object.entries( attributes ).find( ( [ name ] ) => name.endsWith( ':name' ) )?.[ 1 ] ?? '';
}

/** Part names are URIs in which case does not count, and some zip tools write them as paths of their system. */
function keyOf( path: string ): string {
	return unescapePath( path ).replaceAll( '\\', '/' ).replace( /^\.?\//, '' ).toLowerCase();
}
