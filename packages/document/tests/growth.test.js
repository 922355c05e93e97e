import { expect } from 'chai';
import { TrackedDocument, element, flattenInline, isFormatting, layOut, text } from '@ckeditor5-redline/document';

const times = ( count, make ) => Array.from( { length: count }, ( _, index ) => make( `${ index }` ) ).flat();
const decided = ( content, more ) => new TrackedDocument( { format: 'html', syntax: 'html', content, ...more } ).accept();
const laidOut = content => layOut( new TrackedDocument( { format: 'html', syntax: 'html', content } ) );
const wrapped = ( name, content ) => element( name, {}, content, [ { type: 'wrap', change: 'wrap' } ] );

/** Each works on `count` leaves, which it gets from `leaf()`. */
const JOBS = {
	'asking about the formatting around each leaf': ( count, leaf ) =>
		flattenInline( [ element( 'b', {}, times( count, leaf ) ) ] ).every( ( { path } ) => path.every( isFormatting ) ),

	'fusing a run of alike formatting': ( count, leaf ) =>
		decided( [ element( 'p', {}, times( count, change => [ element( 'b', {}, [ leaf() ] ), text( 'a', [ { type: 'delete', change } ] ) ] ) ) ] ),

	'joining a run of blocks that keeps the second': ( count, leaf ) => decided(
		times( count, change => element( 'p', {}, [ leaf() ], [ { type: 'join', change } ] ) ),
		{ changes: times( count, id => ( { id, keepsSecond: true } ) ) }
	),

	'laying out a new quote around many changed paragraphs': ( count, leaf ) => laidOut( [
		wrapped( 'blockquote', times( count, change => element( 'p', {}, [ leaf(), text( 'a', [ { type: 'insert', change } ] ) ] ) ) )
	] ),

	'laying out new tags around a paragraph with many changes': ( count, leaf ) =>
		laidOut( [ wrapped( 'p', times( count, change => [ leaf(), text( 'a', [ { type: 'insert', change } ] ) ] ) ) ] ),

	'lifting the sublists of deleted items, between deleted paragraphs': ( count, leaf ) => decided( times( count, change => [
		element( 'p', {}, [], [ { type: 'delete', change } ] ),
		element( 'ul', {}, [ element( 'li', {}, [ element( 'p', {}, [], [ { type: 'delete', change } ] ), element( 'ol', {}, [ leaf( 'li' ) ] ) ] ) ] )
	] ) ),

	'gathering the sublists of deleted items': ( count, leaf ) => decided( [ element( 'ul', {}, times( count, change => element( 'li', {}, [
		element( 'p', {}, [], [ { type: 'delete', change } ] ),
		element( 'ul', {}, [ leaf( 'li' ) ] )
	] ) ) ) ] )
};

describe( 'ten times the content is looked at about ten times as often', () => {
	for ( const [ title, job ] of Object.entries( JOBS ) ) {
		it( title, () => {
			const [ few, many ] = [ 30, 300 ].map( count => {
				let looks = 0;

				job( count, name => new Proxy( element( name === 'li' ? name : 'br' ), { get: ( node, key ) => ++looks && node[ key ] } ) );

				return looks;
			} );

			expect( many / few ).to.be.within( 9, 13 );
		} );
	}
} );
