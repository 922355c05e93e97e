import { isElement, walk, type Archive, type ElementNode } from '@ckeditor5-redline/document';
import { unescapePath } from '../unescape-path.js';

export interface Relationship {

	/** The last step of the type's URI, such as `styles` or `image`. */
	readonly type: string;

	/** A path in the archive, or an address when it is external. */
	readonly target: string;
	readonly isExternal: boolean;
}

const spellings = new WeakMap<Archive, ReadonlyMap<string, string>>();

/** Part names are URIs in which case does not count, and some zip tools write them as paths of their system. */
export function partKey( path: string ): string {
	return unescapePath( path ).replaceAll( '\\', '/' ).replace( /^\.?\//, '' ).toLowerCase();
}

/** A part's name as the archive spells it. */
function pathIn( archive: Archive, path: string ): string | undefined {
	if ( !spellings.has( archive ) ) {
		spellings.set( archive, new Map( [ ...archive.files.keys() ].map( file => [ partKey( file ), file ] ) ) );
	}

	return archive.files.has( path ) ? path : spellings.get( archive )!.get( partKey( path ) );
}

/** What a part of a `.docx` file refers to, by id. The package's own relationships are those of the path `''`. */
export function relationshipsOf( archive: Archive, path: string ): Map<string, Relationship> {
	const [ , folder = '', name ] = /^(.*[/\\])?(.*)$/s.exec( path )!;
	const file = pathIn( archive, `${ folder }_rels/${ name }.rels` );
	const found = new Map<string, Relationship>();

	walk( file ? archive.part( file ).children : [], node => {
		if ( isElement( node ) && node.attributes.Target !== undefined ) {
			found.set( node.attributes.Id, toRelationship( node, folder, archive ) );
		}
	} );

	return found;
}

function toRelationship( { attributes: { Type = '', Target, TargetMode } }: ElementNode, folder: string, archive: Archive ): Relationship {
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

	return { type: Type.slice( Type.lastIndexOf( '/' ) + 1 ), target: isExternal ? Target : pathIn( archive, path ) ?? path, isExternal };
}

/** The path of the file that `from` refers to with this type of relationship, if the archive has it. */
export function relatedPath( archive: Archive, from: string, type: string ): string | undefined {
	const related = [ ...relationshipsOf( archive, from ).values() ].find( relationship => relationship.type === type );
	const usual = `word/${ type === 'officeDocument' ? 'document' : type }.xml`;

	return [ related?.target, pathIn( archive, usual ) ].find( path => path !== undefined && archive.files.has( path ) );
}
