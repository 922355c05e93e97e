import { ClassicEditor } from 'ckeditor5';
import { Redline, RedlineCompare, RedlineReview } from '../src/index.js';
import { COMMON_CONFIG, FEATURES, REVIEW_TOOLBAR } from './site/features.js';
import { showHeader } from './site/header.js';
import { byId, count, fetchExample, listItem } from './site/page.js';
import { REVIEW_KEYS, startFromPage } from './site/page-keys.js';

/** Milliseconds without typing before the versions are compared again. */
const PAUSE = 300;

const [ before, after ] = [ 'before', 'after' ].map( id => byId<HTMLTextAreaElement>( id ) );
const status = byId( 'status' );

showHeader( 'compare.html' );

const editor = await ClassicEditor.create( {
	...COMMON_CONFIG,
	attachTo: byId( 'editor' ),
	plugins: [ ...FEATURES, RedlineCompare, RedlineReview ],
	toolbar: REVIEW_TOOLBAR
} );

const redline = editor.plugins.get( Redline );
let timer: number | undefined;
let isDifferent = false;

function showCount(): void {
	const { length } = redline.changes;

	status.textContent = length ? count( length, 'difference' ) : isDifferent ? 'All differences are decided' : 'No differences';
	status.classList.remove( 'is-error' );
}

function showDifferences(): void {
	clearTimeout( timer );

	try {
		isDifferent = editor.plugins.get( RedlineCompare ).showDifferences( before.value, after.value ).changes.length > 0;
		byId( 'warnings' ).replaceChildren( ...redline.warnings.map( warning => listItem( warning.message ) ) );
		showCount();
	} catch ( error ) {
		status.textContent = ( error as Error ).message;
		status.classList.add( 'is-error' );
	}
}

redline.on( 'changesAdded', showCount );
redline.on( 'changesRemoved', showCount );

for ( const input of [ before, after ] ) {
	input.addEventListener( 'input', () => {
		clearTimeout( timer );
		timer = setTimeout( showDifferences, PAUSE );
	} );
}

byId( 'compare' ).addEventListener( 'click', showDifferences );

byId( 'swap' ).addEventListener( 'click', () => {
	[ before.value, after.value ] = [ after.value, before.value ];
	showDifferences();
} );

startFromPage( editor, REVIEW_KEYS );
Object.assign( window, { editor } );
[ before.value, after.value ] = await Promise.all(
	[ 'lease-old.html', 'lease-new.html' ].map( async name => ( await fetchExample( name ) ).text() )
);
showDifferences();
