import { expect } from 'chai';
import { isElement, serialize } from '@ckeditor5-redline/document';
import { check, read, write } from '../../src/headless.ts';
import { describeCorpus, readBytes, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

const WARNINGS = [ 'unknown-element', 'content-not-shown', 'change-not-shown', 'format-not-shown' ];
const squeeze = xml => xml.replace( /\s+/g, '' );

/** The paper's Level 1 examples in markup, each with the fragments that it gives as the old and new version. */
function paperExamples( paper ) {
	const section = paper.slice( paper.lastIndexOf( 'Add an element and its content (' ), paper.lastIndexOf( 'Integration with a host format' ) );
	const paragraphs = section.split( /\n\n+/ );

	return paragraphs.flatMap( ( markup, index ) => {
		if ( !/^<.*(delta:|ac:)/s.test( markup ) || markup.includes( '<?' ) ) {
			return [];
		}

		const hasVersions = paragraphs[ index - 1 ].includes( 'represented as' );

		return { markup, before: hasVersions && paragraphs[ index - 4 ], after: hasVersions && paragraphs[ index - 2 ] };
	} );
}

export function describeGctCorpus( settings = {} ) {
	describeCorpus( 'the Level 1 examples of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		it( 'give their old and new versions', () => {
			const examples = paperExamples( readText( file ) );

			expect( examples ).to.have.length( 11 );

			for ( const { markup, before, after } of examples ) {
				const document = checkLaws( markup, { ...settings } );
				const paragraph = markup.replace( /<\/?delta:[^>]*>|\sdelta:[\w-]+=(["']).*?\1/g, '' );
				const [ isInserted, isRemoved ] = [ /insert-with/.test( markup ), /removed-content/.test( markup ) ];

				expect( document.changes ).to.not.be.empty;
				expect( squeeze( write( document.accept() ) ) ).to.equal( squeeze( after || ( isRemoved ? '' : paragraph ) ) );
				expect( squeeze( write( read( markup ).reject() ) ) ).to.equal( squeeze( before || ( isInserted ? '' : paragraph ) ) );
			}
		} );
	} );

	describeCorpus( 'the instruction examples of the paper', /^formats\/gct-level-1\.txt$/, 1, ( [ file ] ) => {
		it( 'mean what their markup does', () => {
			const paper = readText( file );
			const versionsOf = markup => [ read( markup ).accept(), read( markup ).reject() ].map( version => squeeze( write( version ) ) ).join();
			const inMarkup = paperExamples( paper ).map( ( { markup } ) => versionsOf( markup ) );
			const examples = paper.split( /\n\n+/ ).filter( part => /^<[^]*<?\?(delta|attribute-change)/.test( part ) );

			expect( examples ).to.have.length( 8 );

			for ( const example of examples ) {
				expect( checkLaws( example, { ...settings } ).format ).to.equal( 'gct-pi' );
				expect( inMarkup ).to.include( versionsOf( example ) );
			}
		} );
	} );

	describeCorpus( 'AbiWord\'s changes of type', /^formats\/gct-element-type-changes\.txt$/, 1, ( [ file ] ) => {
		it( 'roll back through nine states, also when each is saved', () => {
			const mail = readText( file );
			const example = mail.slice( mail.indexOf( '<delta:' ) );
			const states = 'p Normal,p Plain-Text,h Heading-3 3,h Heading-2 2,h Heading-1 1,p Normal,h Heading-1 1,p Plain-Text,p Normal';
			let steps = [ checkLaws( example, { warnings: WARNINGS, ...settings } ), read( example ) ];

			expect( steps[ 0 ].changes.map( change => change.id ).join( '' ) ).to.equal( '123456789' );
			expect( check( example ) ).to.deep.equal( [] );

			for ( const [ name, style, level ] of states.split( ',' ).map( state => state.split( ' ' ) ) ) {
				const attributes = `text:style-name="${ style }"${ level ? ` text:outline-level="${ level }"` : '' }`;

				steps.forEach( step => expect( squeeze( write( step.accept() ) ) )
					.to.equal( squeeze( `<text:${ name } ${ attributes }>This is the test paragraph.</text:${ name }>` ) ) );

				steps = [ steps[ 0 ].rollBack(), read( write( steps[ 1 ].rollBack() ), { format: 'gct' } ) ];
			}

			expect( write( steps[ 0 ], { format: 'text' } ).trim() ).to.equal( '' );
		} );
	} );

	describeCorpus( 'the KOffice documents', /^corpus\/gct\/.*\.odt$/, 56, files => files.forEach( file => it( file, () => {
		const [ accepted, rejected ] = [ 'accepted', 'rejected' ].map( name => readText( file.replace( /odt$/, `${ name }.txt` ) ) );
		const document = checkLaws( readBytes( file ), { as: 'lines', accepted, rejected, warnings: WARNINGS, ...settings } );

		if ( !settings.editor ) {
			checkSaved( document, readBytes( file ) );
			checkListsInXdiff( document, file.includes( 'complex-delete-merges--list-merges' ) );
		}
	} ) ) );
}

/** What the text files do not show: the markup of each version, from the source and from both forms as they are written. */
function checkSaved( document, bytes ) {
	const xmlOf = version => serialize( version.content, 'xml' );
	const [ accepted, rejected ] = [ xmlOf( document.accept() ), xmlOf( document.reject() ) ];
	const parts = [ 'content.xml', 'styles.xml' ].map( path => document.envelope.part( path ) );

	expect( check( bytes ) ).to.deep.equal( [] );
	expect( accepted + rejected ).to.not.match( /delta:|\sac:|\ssplit:|track-changes\// );
	expect( tagsOf( document.accept().content ) ).to.deep.equal( tagsIn( parts, 'new' ) );
	expect( tagsOf( document.reject().content ) ).to.deep.equal( tagsIn( parts, 'old' ) );

	// A copy of the content is written from the model, and not kept from the source.
	const loaded = read( write( document.with( { content: [ ...document.content ] } ), { format: 'gct-pi' } ) );

	expect( loaded.format ).to.equal( 'gct-pi' );
	expect( loaded.changes ).to.deep.equal( document.changes );
	expect( [ xmlOf( loaded.accept() ), xmlOf( loaded.reject() ) ] ).to.deep.equal( [ accepted, rejected ] );
}

/** The new version has the same lists and items after a save as xdiff, or there is a warning. */
function checkListsInXdiff( document, isMerged ) {
	const codes = [];
	const loaded = read( write( document, { format: 'xdiff', onWarning: ( { code } ) => codes.push( code ) } ), { format: 'xdiff' } );
	const [ actual, expected ] = [ loaded, document ].map( version => `${ write( version.accept(), { format: 'html' } ).match( /<\/?(?:ul|ol|li)\b/g ) }` );

	expect( codes.includes( 'details-not-written' ), 'a warning' ).to.equal( isMerged );
	expect( actual ).to.equal( isMerged ? expected.replace( '</ol,<ol,', '' ) : expected );
}

const spellTag = ( name, attributes ) => `${ name } ${ Object.entries( attributes ).filter( ( [ key ] ) => !key.startsWith( 'xmlns' ) ).sort() }`;

function tagsOf( nodes ) {
	return nodes.filter( isElement ).flatMap( ( { name, attributes, children } ) => [ spellTag( name, attributes ), ...tagsOf( children ) ] );
}

/** The start tags of the newest or oldest version with their attributes, worked out from the markup alone. */
function tagsIn( nodes, version ) {
	return nodes.filter( isElement ).flatMap( ( { name, attributes, children } ) => {
		const type = attributes[ 'delta:insertion-type' ];
		const own = Object.fromEntries( Object.entries( attributes ).filter( ( [ key ] ) => !/^(delta|ac|split):/.test( key ) ) );

		if ( version === 'new' ) {
			return name.startsWith( 'delta:' ) ? [] : [ spellTag( name, own ), ...tagsIn( children, version ) ];
		}

		for ( const [ , record ] of Object.entries( attributes ).filter( ( [ key ] ) => key.startsWith( 'ac:' ) ) ) {
			const [ , operation, key, ...old ] = record.split( ',' );

			own[ key ] = old.join();

			if ( operation === 'insert' ) {
				delete own[ key ];
			}
		}

		if ( name === 'delta:tracked-changes' || type === 'insert-with-content' ) {
			return [];
		}

		return [ ...type || name.startsWith( 'delta:' ) ? [] : [ spellTag( name, own ) ], ...tagsIn( children, version ) ];
	} );
}
