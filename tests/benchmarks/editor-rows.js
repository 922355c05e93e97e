import { SPELLINGS, paragraphs } from './documents.js';
import { sample } from './sampling.js';

const KEYS = 'word ';
const BURST = 'twenty letters here ';

/** Each row gets a stock page and one with the suite, and gives a list of results. */
export function editorRows( rounds ) {
	const reset = async ( stock, suite, count, changes ) => {
		await stock.reset( paragraphs( count, changes, SPELLINGS.underlined ) );
		await suite.reset( paragraphs( count, changes, SPELLINGS.tracked ) );
	};

	const load = async ( stock, suite, count, changes ) => {
		await reset( stock, suite, count, changes );

		const pair = [ await stock.load(), await suite.load() ];

		await suite.expectChanges( changes );

		return pair;
	};

	const keystroke = ( title, count, changes ) => async ( stock, suite ) => {
		await load( stock, suite, count, changes );

		await stock.placeCaret();
		await suite.placeCaret();

		const keys = await sample( rounds, async () => [ await stock.type( KEYS ), await suite.type( KEYS ) ] );
		const commands = await sample( rounds, async () => [ await stock.insert( BURST ), await suite.insert( BURST ) ] );

		if ( !await suite.page.evaluate( () => window.editor.plugins.get( 'Redline' ).changes.at( -1 ).author === 'Cleo' ) ) {
			throw new Error( 'The typing was not recorded.' );
		}

		return [ { title, target: 1.5, ...keys }, { title: 'The same, as commands with no frames between', target: 1.5, ...commands } ];
	};

	const decide = ( title, command ) => async ( _stock, suite ) => [ { title, target: 1, ...await sample( Math.min( rounds, 3 ), async () => {
		await suite.reset( paragraphs( 2500, 5000, SPELLINGS.tracked ) );

		const pair = [ await suite.load(), await suite.execute( command ) ];

		await suite.expectChanges( 0 );

		return pair;
	} ) } ];

	return {
		load: async ( stock, suite ) => [
			{ title: 'Load 5,000 changes in 2,500 paragraphs', target: 1.3, ...await sample( rounds, () => load( stock, suite, 2500, 5000 ) ) }
		],

		async save( stock, suite ) {
			await load( stock, suite, 2500, 5000 );

			return [ { title: '`getData` of that', target: 1.5, ...await sample( rounds, async () => [ await stock.save(), await suite.save() ] ) } ];
		},

		keystroke: keystroke( 'A recorded keystroke in it', 2500, 5000 ),
		'keystroke-dense': keystroke( 'A recorded keystroke in one paragraph with 500 changes', 1, 500 ),
		accept: decide( 'Accept all', 'acceptAllChanges' ),
		reject: decide( 'Reject all', 'rejectAllChanges' ),

		async plain( ...pages ) {
			const loadAndSave = async page => {
				await page.reset( paragraphs( 2500, 5000, SPELLINGS.underlined ) );

				return await page.load() + await page.save();
			};

			const figures = await sample( rounds, async () => [ await loadAndSave( pages[ 0 ] ), await loadAndSave( pages[ 1 ] ) ] );

			return [ { title: 'Load and save with no changes', target: 1.05, ...figures } ];
		}
	};
}
