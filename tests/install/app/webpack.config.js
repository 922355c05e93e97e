import path from 'node:path';

const output = { path: path.join( import.meta.dirname, 'webpack' ) };

export default [
	{
		name: 'application',
		mode: 'production',
		entry: './main.js',
		output,
		module: { rules: [ { test: /\.css$/, use: [ 'style-loader', 'css-loader' ] } ] },

		// Minifying CKEditor takes long, and the other bundle and Vite minify.
		optimization: { minimize: false }
	},
	{
		name: 'diff-view',
		mode: 'production',
		entry: { 'diff-view': './diff-view.js' },
		output,
		externals: { ckeditor5: 'CKEDITOR' },

		// The parser gets a file of its own. Any other library would count as ours.
		optimization: { splitChunks: { cacheGroups: {
			parser: { test: /node_modules[\\/](htmlparser2|entities)[\\/]/, name: 'parser', chunks: 'all', enforce: true }
		} } }
	}
];
