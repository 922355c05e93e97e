const fs = require( 'node:fs' );
const path = require( 'node:path' );

/** Holds `corpus/`, public files with right answers, and `formats/`, the specifications. They are read in place. */
const corpusFolder = path.resolve( __dirname, '../..', process.env.REDLINE_SHARED ?? '../shared' );

const corpusFiles = !fs.existsSync( corpusFolder ) ? [] : fs.readdirSync( corpusFolder, { recursive: true } )
	.filter( file => fs.statSync( path.join( corpusFolder, file ) ).isFile() )
	.map( file => file.replaceAll( path.sep, '/' ) )
	.sort();

if ( !corpusFiles.length && process.env.REDLINE_REQUIRE_CORPUS ) {
	throw new Error( `The corpus is required, but ${ corpusFolder } does not hold it.` );
}

module.exports = { corpusFolder, corpusFiles };
