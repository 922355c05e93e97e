import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/run.js';

const textOf = file => fs.readFileSync( path.resolve( root, file ), 'utf8' );
const docs = fs.readdirSync( path.join( root, 'docs' ), { recursive: true } )
	.filter( file => file.endsWith( '.md' ) ).map( file => `docs/${ file.replaceAll( path.sep, '/' ) }` );
const pages = [ 'README.md', ...docs ];

describe( 'the manual', () => {
	it( 'has code examples that compile against the package\'s types', () => {
		// Each example is a module named after its page and line. Blank lines keep the page's numbering in messages.
		const examples = new Map( pages.flatMap( page => [ ...textOf( page ).matchAll( /^( *)```(?:js|ts)\n([^]*?)^\1```/gm ) ].map( match => {
			const line = match.input.slice( 0, match.index ).split( '\n' ).length;

			return [ path.join( root, `${ page }.${ line }.ts` ).replaceAll( path.sep, '/' ), `export {};${ '\n'.repeat( line ) }${ match[ 2 ] }` ];
		} ) ) );

		const { options } = ts.convertCompilerOptionsFromJson( {
			...JSON.parse( textOf( 'tsconfig.json' ) ).compilerOptions,
			types: [ 'node' ],
			noEmit: true,
			noUnusedLocals: false,
			noUncheckedSideEffectImports: false,

			// The examples are JavaScript, which cannot say that an element exists.
			strictNullChecks: false,
			strictPropertyInitialization: false,
			paths: {
				'ckeditor5-redline': [ `${ root }/src/index.ts` ],
				'ckeditor5-redline/*': [ `${ root }/src/*` ],
				'ckeditor5-redline/headless': [ `${ root }/src/headless.ts` ]
			}
		}, root );
		const host = ts.createCompilerHost( options );

		host.readFile = file => examples.get( file ) ?? ts.sys.readFile( file );

		const program = ts.createProgram( [ ...examples.keys(), path.join( import.meta.dirname, 'example-names.d.ts' ) ], options, host );
		const problems = [ ...examples.keys() ].map( file => program.getSourceFile( file ) )
			.flatMap( file => [ ...program.getSyntacticDiagnostics( file ), ...program.getSemanticDiagnostics( file ) ] );

		expect( examples.size ).to.be.above( 20 );
		expect( problems.length, ts.formatDiagnostics( problems, host ) ).to.equal( 0 );
	} );

	it( 'has links that lead to a file and a heading', () => {
		const anchorsOf = file => [ ...textOf( file ).matchAll( /^#+ (.*)/gm ) ]
			.map( ( [ , title ] ) => title.toLowerCase().replace( /[^\w -]/g, '' ).replaceAll( ' ', '-' ) );

		const broken = pages.flatMap( page => [ ...textOf( page ).matchAll( /\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g ) ].filter( ( [ , target, anchor ] ) => {
			const file = path.join( root, target ? path.join( path.dirname( page ), target ) : page );

			return !fs.existsSync( file ) || anchor && !anchorsOf( file ).includes( anchor );
		} ).map( ( [ link ] ) => `${ page }: ${ link }` ) );

		expect( broken ).to.deep.equal( [] );
	} );

	it( 'lists every page in the README', () => {
		expect( docs.filter( page => !textOf( 'README.md' ).includes( `](${ page })` ) ) ).to.deep.equal( [] );
	} );
} );
