import { loaders } from '@ckeditor/ckeditor5-dev-utils';
import MiniCssExtractPlugin from 'mini-css-extract-plugin';
import fs from 'node:fs';
import path from 'node:path';

const root = import.meta.dirname;

/** What every bundle shares, the tests' too. CKEditor is never bundled: pages load its own build. */
export const common = {
	context: root,
	externals: { ckeditor5: 'CKEDITOR' },
	resolve: { extensionAlias: { '.js': [ '.ts', '.js' ] } },
	performance: false,
	module: {
		rules: [
			loaders.getTypeScriptLoader( { configFile: path.join( root, 'tsconfig.json' ) } ),
			loaders.getStylesLoader( { themePath: '', extractToSeparateFile: true, skipPostCssLoader: true } )
		]
	}
};

const production = { ...common, mode: 'production', devtool: 'source-map' };

export const browser = {
	...production,
	entry: [ './src/index.css', './src/browser.ts' ],
	externals: { ckeditor5: { root: 'CKEDITOR', commonjs: 'ckeditor5', commonjs2: 'ckeditor5', amd: 'ckeditor5' } },
	output: {
		path: path.join( root, 'dist' ),
		filename: 'browser/index.umd.js',
		globalObject: 'globalThis',
		library: { name: 'CKEditorRedline', type: 'umd' }
	},
	plugins: [ new MiniCssExtractPlugin( { filename: 'index.css' } ) ]
};

/** For `require`. The parsers are ES modules only, so they are bundled. */
export const headless = {
	...production,
	entry: './src/headless.ts',
	optimization: { minimize: false },
	output: { path: path.join( root, 'dist' ), filename: 'headless.cjs', library: { type: 'commonjs2' } }
};

/** Each script directly in `sample` is a page's entry. */
const pages = fs.readdirSync( path.join( root, 'sample' ) ).filter( file => file.endsWith( '.ts' ) ).map( file => file.slice( 0, -3 ) );

export const sample = {
	...production,
	entry: {
		redline: './src/index.css',
		...Object.fromEntries( pages.map( name => [ name, `./sample/${ name }.ts` ] ) )
	},
	output: { path: path.join( root, 'sample/dist' ), filename: '[name].js' },
	plugins: [ new MiniCssExtractPlugin( { filename: '[name].css' } ) ]
};

export default [ browser, headless, sample ];
