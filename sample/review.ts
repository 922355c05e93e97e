import { ClassicEditor } from 'ckeditor5';
import { Redline, RedlineReview, type RedlineChangesDecidedEvent } from '../src/index.js';
import { COMMON_CONFIG, FEATURES, REVIEW_TOOLBAR } from './site/features.js';
import { showHeader } from './site/header.js';
import { byId, count, fetchExample, listItem } from './site/page.js';
import { REVIEW_KEYS, startFromPage } from './site/page-keys.js';

const [ EDITOR_IN_CHIEF, GUEST ] = [ 'Dara Singh', 'Guest' ];
const reviewer = byId<HTMLSelectElement>( 'reviewer' );
const publish = byId<HTMLButtonElement>( 'publish' );

showHeader( 'review.html' );

const editor = await ClassicEditor.create( {
	...COMMON_CONFIG,
	attachTo: byId( 'editor' ),
	plugins: [ ...FEATURES, RedlineReview ],
	toolbar: REVIEW_TOOLBAR,
	redline: {
		author: reviewer.value,

		// Four eyes: a writer can withdraw their own change, but someone else must accept it.
		canDecide: ( change, { verdict, author } ) => author?.name === EDITOR_IN_CHIEF || verdict === 'reject' || change.author !== author?.name
	}
} );

const redline = editor.plugins.get( Redline );

function showState(): void {
	const { length } = redline.changes;

	byId( 'status' ).textContent = length ? `${ count( length, 'change' ) } to decide before publishing` : 'Ready to publish';
	publish.disabled = length > 0 || editor.isReadOnly;

	// Undo can bring a change back.
	byId( 'published' ).hidden ||= length > 0;
}

function log( text: string ): void {
	byId( 'log' ).prepend( listItem( text ) );
}

redline.on( 'changesAdded', showState );
redline.on( 'changesRemoved', showState );

redline.on<RedlineChangesDecidedEvent>( 'changesDecided', ( _event, { verdict, changes, author } ) => {
	const what = changes.length === 1 ? `the ${ changes[ 0 ].kind.replace( 'format', 'formatting' ) }` : count( changes.length, 'change' );
	const authors = new Intl.ListFormat( 'en' ).format( new Set( changes.map( change => change.author ?? 'an unknown author' ) ) );

	log( `${ author?.name } ${ verdict }ed ${ what } by ${ authors }.` );
} );

reviewer.addEventListener( 'change', () => {
	redline.author = reviewer.value;
	editor[ reviewer.value === GUEST ? 'enableReadOnlyMode' : 'disableReadOnlyMode' ]( 'guest' );
	showState();
} );

publish.addEventListener( 'click', () => {
	byId( 'output' ).textContent = editor.getData( { changes: 'accepted' } );
	byId( 'published' ).hidden = false;
	log( `${ reviewer.value } published the release.` );
} );

startFromPage( editor, REVIEW_KEYS );
Object.assign( window, { editor } );
editor.setData( await ( await fetchExample( 'press-release.html' ) ).text() );
