import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each package may import from the workspace. `docs/architecture.md` gives the reasons. */
const MAY_IMPORT = {
	document: [],
	vocabularies: [ 'document' ],
	core: [ 'document', 'vocabularies' ],
	xdiff: [ 'document', 'core' ],
	editlive: [ 'document', 'core' ],
	deltaxml: [ 'document', 'core' ],
	office: [ 'document', 'vocabularies', 'core' ],
	'xml-editors': [ 'document', 'core' ],
	compare: [ 'document', 'core' ],
	recorder: [ 'core' ],
	review: [ 'core' ]
};

/** These packages, and the `src/format` folder of every other, run with no editor and no DOM. */
const EDITOR_FREE = [ 'document', 'vocabularies' ];

function importRules( allowed, isEditorFree ) {
	const workspaces = isEditorFree ? allowed.filter( name => EDITOR_FREE.includes( name ) ) : allowed;

	return {
		'no-restricted-imports': [ 'error', { patterns: [
			{
				regex: `^@ckeditor5-redline/(?!(${ workspaces.join( '|' ) })$)`,
				message: `This code may import only: ${ workspaces.join( ', ' ) || 'parsers' }.`
			},
			{ regex: '^\\.\\./.*\\bsrc/', message: 'Import another package by its name.' },
			{ regex: '^node:', message: 'This code also runs in browsers.' },
			isEditorFree ?
					{ regex: '^(ckeditor5|@ckeditor/)', message: 'This code runs with no editor.' } :
					{ regex: '^@ckeditor/', message: 'Import from "ckeditor5".' }
		] } ],
		...isEditorFree && { 'no-restricted-globals': [ 'error', 'window', 'document', 'DOMParser', 'XMLSerializer', 'navigator' ] }
	};
}

export default [
	{ ignores: [ '**/dist/' ] },
	js.configs.recommended,
	...typescript.configs.recommended.map( config => ( { ...config, files: [ '**/*.ts' ] } ) ),
	stylistic.configs.customize( { indent: 'tab', semi: true, commaDangle: 'never', braceStyle: '1tbs', quoteProps: 'as-needed' } ),
	{
		rules: {
			curly: 'error',
			eqeqeq: 'error',
			'@stylistic/array-bracket-spacing': [ 'error', 'always' ],
			'@stylistic/arrow-parens': [ 'error', 'as-needed' ],
			'@stylistic/computed-property-spacing': [ 'error', 'always' ],
			'@stylistic/indent-binary-ops': 'off',
			'@stylistic/max-len': [ 'error', { code: 150, tabWidth: 4, ignoreRegExpLiterals: true } ],
			'@stylistic/multiline-ternary': 'off',
			'@stylistic/no-mixed-operators': 'off',
			'@stylistic/operator-linebreak': [ 'error', 'after' ],
			'@stylistic/space-before-function-paren': [ 'error', { anonymous: 'never', named: 'never', asyncArrow: 'always', catch: 'always' } ],
			'@stylistic/space-in-parens': [ 'error', 'always' ],
			'@stylistic/template-curly-spacing': [ 'error', 'always' ]
		}
	},
	{
		files: [ '**/*.ts' ],
		rules: {
			'@typescript-eslint/array-type': [ 'error', { default: 'generic' } ],
			'@typescript-eslint/explicit-function-return-type': [ 'error', { allowExpressions: true } ],
			'@typescript-eslint/no-unused-vars': [ 'error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' } ]
		}
	},
	{ files: [ '**/*.{js,cjs}' ], languageOptions: { globals: globals.node } },
	{
		files: [ '**/tests/**/*.js' ],
		languageOptions: { globals: { ...globals.browser, ...globals.mocha } },
		rules: { '@stylistic/max-len': [ 'error', { code: 170, tabWidth: 4, ignoreStrings: true, ignoreTemplateLiterals: true } ] }
	},
	...Object.entries( MAY_IMPORT ).flatMap( ( [ name, allowed ] ) => [
		{ files: [ `packages/${ name }/src/**` ], rules: importRules( allowed, EDITOR_FREE.includes( name ) ) },
		{ files: [ `packages/${ name }/src/format/**` ], rules: importRules( allowed, true ) }
	] ),
	{
		files: [ 'packages/cli/src/**' ],
		rules: {
			'no-restricted-imports': [ 'error', { patterns: [
				{ regex: '^(?!node:|\\.)|\\bsrc/(?!headless\\.js$)', message: 'The command may import only Node.js and the headless entry.' }
			] } ]
		}
	}
];
