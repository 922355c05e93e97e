import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { describeChange } from '../../review/src/describe/describe-change.ts';
import { withoutIds } from './recording.js';

/** What the review cards say, oldest change first. */
export function cardsOf( editor ) {
	const editing = editor.plugins.get( 'RedlineEditing' );
	const wordsOf = phrase => phrase.map( part => part.text ?? part ).join( '' );

	return editing.changes.map( change => describeChange( editor, editing.keyOf( change.id ) ).map( wordsOf ).join( '; ' ) );
}

export function decide( editor, verdict, filter ) {
	const editing = editor.plugins.get( 'RedlineEditing' );

	editing.apply( editing.plan( verdict, filter ) );
}

/** Saves and loads. The changes, their cards and a second save must be the same. */
export function reload( editor ) {
	if ( !editor.plugins.has( 'Redline' ) ) {
		return;
	}

	const redline = editor.plugins.get( 'Redline' );
	const stateOf = () => ( { changes: redline.changes, cards: cardsOf( editor ), saved: editor.getData() } );
	const before = stateOf();

	editor.setData( before.saved );

	for ( const [ name, value ] of Object.entries( stateOf() ) ) {
		expect( value, `${ name } after a reload` ).to.deep.equal( before[ name ] );
	}
}

/** Each change is decided alone, both ways, in the editor and headless. What is left must have the same two versions. */
export function expectSameDecisions( { editor, stock } ) {
	const redline = editor.plugins.get( 'Redline' );
	const saved = editor.getData();

	const inStock = html => {
		stock.setData( html );

		return withoutIds( stock.getData() ).replaceAll( '&nbsp;', ' ' );
	};

	redline.changes.forEach( ( { id }, index ) => [ 'accept', 'reject' ].forEach( verdict => {
		const headless = read( write( read( saved )[ verdict ]( { ids: [ id ] } ) ) );

		decide( editor, verdict, { ids: [ id ] } );

		const versions = [ 'accepted', 'rejected' ].map( changes => editor.getData( { changes } ) );

		editor.execute( 'undo' );

		[ 'accept', 'reject' ].forEach( ( rest, version ) => {
			expect( inStock( write( headless[ rest ](), { format: 'html' } ) ), `headless: ${ verdict } ${ index }, then ${ rest } all` )
				.to.equal( inStock( versions[ version ] ) );
		} );
	} ) );
}
