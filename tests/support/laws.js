import { config, expect } from 'chai';
import { findElement, parse, serialize } from '@ckeditor5-redline/document';
import { RedlineError, read, write } from '../../src/headless.ts';
import { canonical } from './canonical.js';

config.truncateThreshold = 0;

const VERDICTS = [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ];

/** More changes than this are decided in groups, so that a large document stays quick. */
const MOST_STEPS = 12;

/** How many of a document's changes are also decided alone. */
const MOST_SINGLES = 4;

const asHtml = document => write( document, { format: 'html' } );
const asText = document => write( document, { format: 'text' } );
const summary = changes => changes.map( ( { id, kind, author, time } ) => ( { id, kind, author, time } ) );

/** How a version is compared with the expected one. Each entry spells a document, and then the expectation. */
const COMPARISONS = {
	html: [ document => canonical( asHtml( document ) ), canonical ],
	source: [ document => write( document ), expected => expected ],
	lines: [ document => squeezeLines( asText( document ) ), squeezeLines ],
	characters: [ document => asText( document ).replace( /\s/g, '' ), expected => expected.replace( /\s/g, '' ) ]
};

function squeezeLines( text ) {
	return text.split( '\n' ).map( line => line.replace( /\s/g, '' ) ).filter( line => line ).join( '\n' );
}

/**
 * Checks the laws of `docs/architecture.md` on one document.
 *
 * @param input Text, bytes or a tracked document.
 * @param options.accepted The new version. Without it, the versions are only checked against each other.
 * @param options.rejected The old version.
 * @param options.as How to compare with those: `html`, `source` (exact, in the input's format), `lines` or `characters`.
 * @param options.warnings The codes of the warnings that reading and showing may give.
 * @param options.formats Formats to save and load in, beside `html`.
 * @param options.editor An editor with the suite. With it, laws 3 and 5 are checked too.
 * @param options.stock An editor with the same features and without the suite.
 */
export function checkLaws( input, options = {} ) {
	const document = typeof input === 'string' || input instanceof Uint8Array ? read( input ) : input;
	const settings = { as: 'html', warnings: [], formats: [], seed: 1, ...options };

	checkVersions( document, settings );
	checkOrders( document, settings );
	checkSaving( document, settings );
	checkWords( document );
	expectOnly( document.warnings, settings );

	if ( settings.editor ) {
		checkEditor( input, document, settings );
	}

	return document;
}

/** Law 7. */
function expectOnly( warnings, settings ) {
	expect( warnings.filter( warning => !settings.warnings.includes( warning.code ) ), 'law 7: warnings' ).to.deep.equal( [] );
}

/** Laws 1 and 6. */
function checkVersions( document, settings ) {
	const [ spell, spellExpected ] = COMPARISONS[ settings.as ];

	for ( const [ verdict, name ] of VERDICTS ) {
		const version = document.version( verdict );
		const html = asHtml( version );

		expect( version.changes, `law 1: changes left when ${ name }` ).to.deep.equal( [] );
		expect( findElement( parse( html, 'html' ), isTrace ), `law 1: a trace when ${ name }` ).to.equal( undefined );
		expect( write( read( html, { format: 'html' } ) ), 'law 6' ).to.equal( html );

		if ( settings[ name ] !== undefined ) {
			expect( spell( version ), `law 1: ${ name }` ).to.equal( spellExpected( settings[ name ] ) );
		}
	}
}

function isTrace( { name, attributes } ) {
	return [ name, ...Object.keys( attributes ) ].some( part => /^(data-redline|xdiff:|delta:|change$|changeid$|trackchanges$)/.test( part ) );
}

/** Decides every change in a seeded order, and calls `onStep` after each decision. */
function decideAll( start, seed, pickVerdict, onStep ) {
	const random = () => ( seed = ( Math.imul( seed, 1103515245 ) + 12345 ) >>> 0 ) / 2 ** 32;
	const size = Math.ceil( start.changes.length / MOST_STEPS );
	let document = start;

	random();

	while ( document.changes.length ) {
		const pending = document.changes.map( change => [ random(), change.id ] ).sort().map( ( [ , id ] ) => id );
		const verdict = pickVerdict( random() );
		let ids = pending.slice( 0, size );
		let next;

		try {
			next = document[ verdict ]( { ids } );
		} catch ( error ) {
			expect( error, 'law 2: a refusal' ).to.be.instanceOf( RedlineError ).and.include( { code: 'order-refused' } );
			ids = [ document.changes.at( -1 ).id ];
			next = document[ verdict ]( { ids } );
		}

		expect( next.changes.filter( change => ids.includes( change.id ) ), 'law 2: decided, but still there' ).to.deep.equal( [] );
		onStep?.( next, verdict, ids );
		document = next;
	}

	return document;
}

const anyVerdict = random => random < 0.5 ? 'accept' : 'reject';

/** Law 2. */
function checkOrders( document, { seed } ) {
	const spell = version => version.syntax === 'xml' ? serialize( version.content, 'xml' ) : canonical( asHtml( version ) );

	for ( const [ verdict ] of VERDICTS ) {
		expect( spell( decideAll( document, seed, () => verdict ) ), `law 2: ${ verdict } one at a time` )
			.to.equal( spell( document.version( verdict ) ) );
	}

	decideAll( document, seed + 1, anyVerdict, step => {
		const source = serialize( step.version( 'accept' ).content, step.syntax );

		expect( serialize( parse( source, step.syntax ), step.syntax ), 'law 2: well-formed' ).to.equal( source );
	} );
}

/** Law 4. */
function checkSaving( document, settings ) {
	for ( const format of [ 'html', ...settings.formats ] ) {
		const lost = [];
		const saved = write( document, { format, onWarning: warning => lost.push( warning ) } );
		const loaded = read( saved, { format } );

		expectOnly( lost, settings );
		expect( summary( loaded.changes ), `law 4: the changes in ${ format }` ).to.deep.equal( summary( withoutLost( document, lost ) ) );
		expect( write( loaded, { format } ), `law 4: a second save as ${ format }` ).to.deep.equal( saved );

		for ( const [ verdict, name ] of VERDICTS ) {
			expect( canonical( asHtml( loaded.version( verdict ) ) ), `law 4: ${ name } after a save as ${ format }` )
				.to.equal( canonical( asHtml( document.version( verdict ) ) ) );
		}
	}
}

/** Law 9, and law 4 for single decisions: each takes the same words from the saved HTML as from the source. */
function checkWords( document ) {
	const loaded = read( asHtml( document ), { format: 'html' } );
	const words = version => asText( version ).replace( /\s/g, '' );
	const every = Math.ceil( loaded.changes.length / MOST_SINGLES );

	for ( const { id } of loaded.changes.length > 1 ? loaded.changes.filter( ( _, index ) => index % every === 0 ) : [] ) {
		for ( const [ verdict, other ] of [ [ 'accept', 'reject' ], [ 'reject', 'accept' ] ] ) {
			if ( !document.changes.find( change => change.id === id ).waitsFor?.length ) {
				const [ actual, expected ] = [ loaded, document ].map( start => words( start[ verdict ]( { ids: [ id ] } ).version( other ) ) );

				expect( actual, `law 9: the words after a save and ${ verdict } only ${ id }` ).to.equal( expected );
			}
		}
	}
}

function withoutLost( document, warnings ) {
	return document.changes.filter( change => !warnings.some( ( { code, id } ) => code === 'change-not-shown' && id === change.id ) );
}

/** Laws 1 and 3 to 7 in an editor. What the editor gives is compared with what a stock editor makes of the headless result. */
function checkEditor( input, document, settings ) {
	const { editor, stock } = settings;
	const redline = editor.plugins.get( 'Redline' );
	const withoutIds = html => html.replace( / data-list-item-id="[^"]*"/g, '' );
	const pendingData = () => editor.data.stringify( editor.model.document.getRoot() );

	const inStock = version => {
		stock.setData( asHtml( version ) );

		return withoutIds( stock.getData() );
	};

	const expectVersions = ( step, label ) => VERDICTS.forEach( ( [ verdict, changes ] ) => {
		expect( withoutIds( editor.getData( { changes } ) ), `${ label }: ${ changes }` ).to.equal( inStock( step.version( verdict ) ) );
	} );

	const load = () => typeof input === 'string' ? editor.setData( input ) : redline.load( input );

	load();

	const shown = withoutLost( document, redline.warnings );
	const saved = pendingData();

	expectOnly( redline.warnings, settings );
	expect( summary( redline.changes ), 'law 3: the changes' ).to.deep.equal( summary( shown ) );
	expectVersions( document, 'law 1 in the editor' );

	for ( const [ verdict, name ] of shown.length ? VERDICTS : [] ) {
		redline.decide( verdict, { ids: shown.map( change => change.id ) } );
		expect( withoutIds( editor.getData() ), `law 3: all ${ name }` ).to.equal( inStock( document.version( verdict ) ) );
		expect( redline.changes, `law 1: changes left in the editor when ${ name }` ).to.deep.equal( [] );

		editor.execute( 'undo' );
		expect( pendingData(), `law 5: undo of all ${ name }` ).to.equal( saved );
	}

	decideAll( document, settings.seed + 2, anyVerdict, ( step, verdict, ids ) => {
		const before = pendingData();
		const own = ids.filter( id => redline.changes.some( change => change.id === id ) );
		const label = `${ verdict } ${ ids }`;

		if ( own.length ) {
			redline.decide( verdict, { ids: own } );

			const after = pendingData();

			editor.execute( 'undo' );
			expect( pendingData(), `law 5: undo of ${ label }` ).to.equal( before );
			editor.execute( 'redo' );
			expect( pendingData(), `law 5: redo of ${ label }` ).to.equal( after );
		}

		expectVersions( step, `law 3: after ${ label }` );
	} );

	editor.setData( saved );
	expect( summary( redline.changes ), 'law 4: the changes in the editor' ).to.deep.equal( summary( shown ) );
	expect( pendingData(), 'law 4: a second save in the editor' ).to.equal( saved );
	expectVersions( document, 'law 4: after a save in the editor' );
	expectVersions( read( saved ), 'law 3: the saved data, headless' );

	const plain = asHtml( document.version( 'accept' ) );

	editor.setData( plain );
	expect( withoutIds( editor.getData() ), 'law 6 in the editor' ).to.equal( inStock( document.version( 'accept' ) ) );
}
