import { isElement, walk, type Archive, type ElementNode } from '@ckeditor5-redline/document';

export interface Relationship {

	/** The last step of the type's URI, such as `styles` or `image`. */
	readonly type: string;

	/** A path in the archive, or an address when it is external. */
	readonly target: string;
	readonly isExternal: boolean;
}

/** What a part of a `.docx` file refers to, by id. The package's own relationships are those of the path `''`. */
export function relationshipsOf( archive: Archive, path: string ): Map<string, Relationship> {
	const folder = path.slice( 0, path.lastIndexOf( '/' ) + 1 );
	const file = `${ folder }_rels/${ path.slice( folder.length ) }.rels`;
	const found = new Map<string, Relationship>();

	walk( archive.files.has( file ) ? archive.part( file ).children : [], node => {
		if ( isElement( node ) && node.attributes.Target !== undefined ) {
			found.set( node.attributes.Id, toRelationship( node, folder ) );
		}
	} );

	return found;
}

function toRelationship( { attributes: { Type = '', Target, TargetMode } }: ElementNode, folder: string ): Relationship {
	const isExternal = TargetMode === 'External';
	const steps: Array<string> = [];

	for ( const step of ( Target.startsWith( '/' ) ? Target : folder + Target ).split( '/' ) ) {
		if ( step === '..' ) {
			steps.pop();
		} else if ( step && step !== '.' ) {
			steps.push( step );
		}
	}

	return { type: Type.slice( Type.lastIndexOf( '/' ) + 1 ), target: isExternal ? Target : steps.join( '/' ), isExternal };
}

/** The path of the file that `from` refers to with this type of relationship, if the archive has it. */
export function relatedPath( archive: Archive, from: string, type: string ): string | undefined {
	const related = [ ...relationshipsOf( archive, from ).values() ].find( relationship => relationship.type === type );
	const usual = `word/${ type === 'officeDocument' ? 'document' : type }.xml`;

	return [ related?.target, usual ].find( path => path !== undefined && archive.files.has( path ) );
}
