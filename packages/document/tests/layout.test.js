import { config, expect } from 'chai';
import fc from 'fast-check';
import { TrackedDocument, element, layOut, text, textFormat, textOf, walk } from '@ckeditor5-redline/document';
import { forAll } from '../../../tests/support/property.js';

config.truncateThreshold = 0;

const IDS = [ '1', '2', '3', '4' ];

const id = fc.constantFrom( ...IDS );
const marked = ( ...types ) => fc.tuple( fc.constantFrom( ...types ), id ).map( ( [ type, change ] ) => type ? [ { type, change } ] : [] );
const some = ( part, maxLength = 3 ) => fc.array( part, { minLength: 1, maxLength } ).map( parts => parts.flat() );
const tag = ( name, children, marks ) => fc.tuple( children, marks ).map( parts => element( name, {}, ...parts ) );

const life = fc.oneof( { weight: 5, arbitrary: marked( '', '', 'insert', 'delete' ) }, fc.tuple( marked( 'insert' ), marked( 'delete' ) ).map( both => both.flat() ) );
const words = some( fc.tuple( fc.constantFrom( ...'abcdefgh' ), life ).map( parts => text( ...parts ) ) );
const plain = name => tag( name, words, marked( '' ) );

/** An emptied container goes in HTML and stays in XML, so each has something that is always there. */
const filled = ( children, firm ) => fc.tuple( children, fc.nat() ).map( ( [ nodes, at ] ) => at % 2 ? [ ...nodes, { ...firm } ] : [ { ...firm }, ...nodes ] );

const whole = name => tag( name, some( fc.oneof( words, plain( 'p' ) ) ).map( nodes => [ ...nodes, text( 'z' ) ] ), life );

const blocks = depth => some( fc.oneof(
	words,
	tag( 'p', words, marked( '', 'insert', 'delete', 'wrap', 'unwrap' ) ),
	fc.tuple( tag( 'p', words, marked( 'split', 'join' ) ), plain( 'h2' ) ),
	fc.tuple( words, id ).map( ( [ content, change ] ) =>
		element( 'p', {}, [ element( 'h2', {}, content, [ { type: 'wrap', change } ] ) ], [ { type: 'unwrap', change } ] ) ),
	...depth ? containers( filled( blocks( depth - 1 ), text( 'z' ) ) ) : []
) );

const containers = content => [
	whole( 'blockquote' ),
	tag( 'blockquote', content, marked( '', 'wrap', 'unwrap' ) ),
	tag( 'ul', filled( some( fc.oneof( tag( 'li', content, marked( '' ) ), whole( 'li' ) ) ), element( 'li', {}, [ text( 'z' ) ] ) ), marked( '' ) )
];

const documentOf = content => new TrackedDocument( { format: 'html', syntax: 'html', content, changes: IDS.map( id => ( { id } ) ) } );

/** The lines of each version, oldest first. */
function versionsOf( document ) {
	return [ '0', ...IDS ].map( version => {
		const { content } = document.reject( change => change.id > version ).accept();

		return textFormat.write( documentOf( content ), {} ).split( '\n' ).filter( line => line );
	} );
}

describe( 'laying out overlapping tags', () => {
	it( 'keeps the lines that each version has as XML', () => {
		const renamed = element( 'p', {}, [ element( 'h2', {}, [], [ { type: 'wrap', change: '1' } ] ) ], [ { type: 'unwrap', change: '1' } ] );

		forAll( blocks( 2 ), 300, content => {
			const document = documentOf( [ element( 'section', {}, [ ...content, renamed ] ) ] );
			const laidOut = layOut( document );

			walk( laidOut.content, node => void expect( node.marks.map( mark => mark.type ) ).to.not.contain.oneOf( [ 'wrap', 'unwrap' ] ) );
			expect( versionsOf( laidOut ) ).to.deep.equal( versionsOf( document.with( { syntax: 'xml' } ) ) );
		} );
	} );

	it( 'keeps the letters that any mix of decisions leaves', () => {
		const lettersOf = ( document, mix ) => textOf( document.accept( change => mix >> change.id - 1 & 1 ).reject().content );

		forAll( blocks( 2 ), 150, content => {
			const document = documentOf( [ element( 'section', {}, [ ...content, element( 'p', {}, [ text( 'z' ) ], [ { type: 'wrap', change: '1' } ] ) ] ) ] );
			const laidOut = layOut( document );

			for ( let mix = 0; mix < 2 ** IDS.length; mix++ ) {
				expect( lettersOf( laidOut, mix ), `mix ${ mix }` ).to.equal( lettersOf( document.with( { syntax: 'xml' } ), mix ) );
			}
		} );
	} );

	it( 'keeps text in one line with the text beside it that was made a paragraph', () => {
		const [ before, after ] = versionsOf( layOut( documentOf( [ text( 'a' ), element( 'p', {}, [ text( 'b' ) ], [ { type: 'wrap', change: '1' } ] ) ] ) ) );

		expect( [ before, after ] ).to.deep.equal( [ [ 'ab' ], [ 'a', 'b' ] ] );
	} );
} );
