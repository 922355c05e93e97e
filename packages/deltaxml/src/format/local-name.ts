import type { Tag } from '@ckeditor5-redline/document';

export function localOf( { name }: Tag ): string {
	return name.slice( name.indexOf( ':' ) + 1 );
}
