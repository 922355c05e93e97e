import { expect } from 'chai';
import coreGerman from 'ckeditor5/translations/de.js';
import fs from 'node:fs';
import path from 'node:path';
import german from '../src/translations/de.ts';

const packages = path.join( import.meta.dirname, '../packages' );

/** Each string that is passed to `t()`, with its plural if it has one. */
const messages = new Map( fs.readdirSync( packages )
	.flatMap( name => fs.readdirSync( path.join( packages, name, 'src' ), { recursive: true } ).map( file => path.join( packages, name, 'src', file ) ) )
	.filter( file => file.endsWith( '.ts' ) )
	.flatMap( file => [ ...fs.readFileSync( file, 'utf8' ).matchAll( /\bt\(\s*(?:\{\s*string: )?'([^']*)'(?:,\s*plural: '([^']*)')?/g ) ] )
	.map( ( [ , string, plural ] ) => [ string, plural ] ) );

describe( 'the German translation', () => {
	const { dictionary } = german.de;

	it( 'has every string that CKEditor\'s own lacks, and no other', () => {
		expect( Object.keys( dictionary ) ).to.have.members( [ ...messages.keys() ].filter( string => !coreGerman.de.dictionary[ string ] ) );
	} );

	it( 'keeps the placeholders and plural forms', () => {
		const placeholdersOf = forms => forms.filter( form => form ).map( form => form.match( /%\d/g )?.sort() );

		for ( const [ string, translation ] of Object.entries( dictionary ) ) {
			expect( placeholdersOf( [ translation ].flat() ), string ).to.deep.equal( placeholdersOf( [ string, messages.get( string ) ] ) );
		}
	} );
} );
