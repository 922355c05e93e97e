import { htmlFormat, mapMarks, renameChange, serialize, type TrackedDocument } from '@ckeditor5-redline/document';

export function readHtml( text: string ): TrackedDocument {
	return htmlFormat.read!( { text, warnings: [] }, {} );
}

/**
 * Reads the marks of the `html` format in a page that has EditLive! markup too, as after pasting into an editor's source.
 * Either kind, left unread, would let deleted text come alive.
 *
 * @param newId Gives an id that no record has.
 */
export function withNativeMarks( page: TrackedDocument, newId: () => string ): TrackedDocument {
	const taken = new Set( readHtml( serialize( page.content, 'html' ) ).changes.map( change => change.id ) );

	if ( !taken.size ) {
		return page;
	}

	const unusedId = (): string => {
		let id = newId();

		while ( taken.has( id ) ) {
			id = newId();
		}

		return id;
	};

	const ids = new Map( page.changes.filter( ( { id } ) => taken.has( id ) ).map( ( { id } ) => [ id, unusedId() ] ) );
	const rename = ( id: string ): string => ids.get( id ) ?? id;
	const renamed = page.with( {
		content: mapMarks( page.content, mark => ( { ...mark, change: rename( mark.change ) } ) ),
		changes: page.changes.map( change => renameChange( change, rename ) )
	} );

	const { content, changes } = readHtml( htmlFormat.write!( renamed, {} ) as string );

	return page.with( { content, changes } );
}
