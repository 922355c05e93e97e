import type { EditorConfig } from 'ckeditor5';
import coreGerman from 'ckeditor5/translations/de.js';
import german from '../../src/translations/de.js';

const PAGES = { './': 'CMS editor', 'review.html': 'Review workflow', 'diff.html': 'Diff view', 'compare.html': 'Compare' };

/** The header's link to `?lang=de` gives the editors a German UI. */
export const LANGUAGE_CONFIG: EditorConfig = new URLSearchParams( location.search ).get( 'lang' ) === 'de' ?
		{ language: { ui: 'de', content: 'en' }, translations: [ coreGerman, german ] } :
		{};

/** Puts the site's name and links at the top of the page. */
export function showHeader( current: keyof typeof PAGES ): void {
	document.body.prepend( create( 'header', { class: 'site-header' }, [
		create( 'a', { class: 'brand', href: `./${ location.search }` }, [ 'Redline ', create( 'span', {}, [ 'for CKEditor 5' ] ) ] ),
		create( 'nav', { 'aria-label': 'Samples' }, Object.entries( PAGES ).map(
			( [ href, title ] ) => create( 'a', { href: href + location.search, ...href === current && { 'aria-current': 'page' } }, [ title ] )
		) ),
		create( 'p', { class: 'languages' }, [
			create( 'a', { href: '?', lang: 'en' }, [ 'English' ] ), ' ', create( 'a', { href: '?lang=de', lang: 'de' }, [ 'Deutsch' ] )
		] )
	] ) );
}

function create( name: string, attributes: Record<string, string>, children: Array<Node | string> ): HTMLElement {
	const element = document.createElement( name );

	Object.entries( attributes ).forEach( ( [ key, value ] ) => element.setAttribute( key, value ) );
	element.append( ...children );

	return element;
}
