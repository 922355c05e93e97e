import { expect } from 'chai';
import fc from 'fast-check';
import { TrackedDocument, element, layOut, text, textFormat, walk } from '@ckeditor5-redline/document';
import { forAll } from '../../../tests/support/property.js';

const IDS = [ '1', '2', '3', '4' ];

const id = fc.constantFrom( ...IDS );
const marked = ( ...types ) => fc.tuple( fc.constantFrom( ...types ), id ).map( ( [ type, change ] ) => type ? [ { type, change } ] : [] );
const some = ( part, maxLength = 3 ) => fc.array( part, { minLength: 1, maxLength } ).map( parts => parts.flat() );
const tag = ( name, children, marks ) => fc.tuple( children, marks ).map( parts => element( name, {}, ...parts ) );

const life = marked( '', '', 'insert', 'delete' );
const words = some( fc.tuple( fc.constantFrom( ...'abcdefgh' ), life ).map( parts => text( ...parts ) ) );
const plain = name => tag( name, words, marked( '' ) );

/** An emptied container goes in HTML and stays in XML, so each has something that is always there. */
const filled = ( children, firm ) => fc.tuple( children, fc.nat() ).map( ( [ nodes, at ] ) => at % 2 ? [ ...nodes, { ...firm } ] : [ { ...firm }, ...nodes ] );

const blocks = depth => some( fc.oneof(
	words,
	tag( 'p', words, marked( '', 'insert', 'delete', 'wrap', 'unwrap' ) ),
	fc.tuple( tag( 'p', words, marked( 'split', 'join' ) ), plain( 'h2' ) ),
	fc.tuple( words, id ).map( ( [ content, change ] ) =>
		element( 'p', {}, [ element( 'h2', {}, content, [ { type: 'wrap', change } ] ) ], [ { type: 'unwrap', change } ] ) ),
	...!depth ? [] : [
		tag( 'blockquote', filled( blocks( depth - 1 ), text( 'z' ) ), marked( '', 'insert', 'delete', 'wrap', 'unwrap' ) ),
		tag( 'ul', filled( some( tag( 'li', filled( blocks( depth - 1 ), text( 'z' ) ), life ) ), element( 'li', {}, [ text( 'z' ) ] ) ), marked( '' ) )
	]
) );

/** The lines of each version, oldest first. */
function versionsOf( document ) {
	return [ '0', ...IDS ].map( version => {
		const { content } = document.reject( change => change.id > version ).accept();

		return textFormat.write( new TrackedDocument( { format: 'html', syntax: 'html', content } ), {} ).split( '\n' ).filter( line => line );
	} );
}

describe( 'laying out overlapping tags', () => {
	it( 'keeps the lines that each version has as XML', () => {
		forAll( blocks( 2 ), 300, content => {
			const document = new TrackedDocument( { format: 'html', syntax: 'html', content, changes: IDS.map( id => ( { id } ) ) } );
			const laidOut = layOut( document );

			walk( laidOut.content, node => void expect( node.marks.map( mark => mark.type ) ).to.not.contain.oneOf( [ 'wrap', 'unwrap' ] ) );
			expect( versionsOf( laidOut ) ).to.deep.equal( versionsOf( document.with( { syntax: 'xml' } ) ) );
		} );
	} );
} );
