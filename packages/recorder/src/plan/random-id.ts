import { uid } from 'ckeditor5';

/** An id for a change or a key. It is random, since documents are merged and edited in several places at once. */
export function randomId(): string {
	return `r${ uid().slice( 1, 9 ) }`;
}
