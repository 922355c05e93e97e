import { expect } from 'chai';
import { HtmlEmbed, WordCount } from 'ckeditor5';
import { useEditors, WITH_GHS } from '../../../tests/support/editors.js';
import { del, format, ins, marks, place, run } from '../../../tests/support/tracked-html.js';

const by = ( author, html ) => html.replace( 'data-redline-id', `data-redline-author="${ author }" data-redline-id` );
const detailed = ( details, html ) => html.replace( 'data-redline-id', `data-redline-details='${ JSON.stringify( details ) }' data-redline-id` );
const table = ( ...rows ) => `<table>${ rows.join( '' ) }</table>`;

describe( 'reviewing', () => {
	const container = document.createElement( 'div' );
	let canDecide;

	const editors = useEditors( {
		...WITH_GHS,
		extraPlugins: [ ...WITH_GHS.extraPlugins, WordCount, HtmlEmbed ],
		redline: { author: 'Ana', record: false, panel: { container }, canDecide: ( ...args ) => canDecide( ...args ) }
	} );

	const plugin = name => editors.editor.plugins.get( name );
	const execute = ( ...args ) => editors.editor.execute( ...args );
	const load = html => editors.editor.setData( html );
	const pending = () => plugin( 'RedlineReview' ).changes.map( change => change.id ).join( '' );
	const card = id => container.querySelector( `[data-change-id="${ id }"]` );
	const notice = () => container.querySelector( '.ck-redline-notice span' ).textContent;
	const edit = callback => editors.editor.model.change( writer => callback( writer, editors.editor.model.document.getRoot() ) );

	before( () => document.body.append( container ) );
	after( () => container.remove() );

	beforeEach( () => {
		canDecide = () => true;
		load( '' );
		execute( 'changeDisplay', { value: 'all' } );
	} );

	describe( 'descriptions', () => {
		for ( const [ expected, html ] of [
			[ 'Replace “ten” with “twelve”', `<p>${ del( 1, 'ten' ) }${ ins( 1, 'twelve' ) }</p>` ],
			[ 'Insert “<b>%0</b>”', `<p>${ ins( 1, '&lt;b>%0&lt;/b>' ) }</p>` ],
			[ 'Insert “a … c”', `<p>${ ins( 1, `a${ ins( 2, 'b' ) }c` ) }</p>` ],
			[ 'Delete “b ¶ c”', `<p ${ marks( 'join 1' ) }>a${ del( 1, 'b' ) }</p><p>${ del( 1, 'c' ) }d</p>` ],
			[ `Insert “${ '🙋'.repeat( 45 ) }…”`, `<p>${ ins( 1, '🙋'.repeat( 500 ) ) }</p>` ],
			[ 'Delete space', `<p>a${ del( 1, ' ' ) }b</p>` ],
			[ 'Insert line break', `<p>a${ ins( 1, '<br>' ) }b</p>` ],
			[ 'Split paragraph', `<p ${ marks( 'split 1' ) }>a</p><p>b</p>` ],
			[ 'Join paragraphs', `<p ${ marks( 'join 1' ) }>a</p><p>b</p>` ],
			[ 'Delete empty paragraph', `<p ${ marks( 'delete 1' ) }></p><p>b</p>` ],
			[ 'Insert image\nA crane', `<p>a${ ins( 1, '<img src="data:," alt="A crane">' ) }</p>` ],
			[ 'Delete: Horizontal line', `<p>a</p><hr ${ marks( 'delete 1' ) }>` ],
			[ 'Delete table row\nb · c', table( '<tr><td>a</td><td>a</td></tr>', `<tr ${ marks( 'delete 1' ) }><td>b</td><td>c</td></tr>` ) ],
			[ 'Insert table column\nb · b', table( `<tr><td>a</td><td ${ marks( 'insert 1' ) }>b</td></tr>`.repeat( 2 ) ) ],
			[ 'Move “a”', `<p>${ detailed( { kind: 'move' }, del( 1, 'a' ) ) }b${ ins( 1, 'a' ) }</p>` ],
			[ 'Format: Bold\na', `<p><b>${ run( 'a', place( 1 ) ) }</b></p>` ],
			[ 'Remove format: Italic\na', `<p>${ run( 'a', place( 1, 'i' ) ) }</p>` ],
			[ 'Link address: old → new\na', `<p><a href="new" ${ marks( format( 1, { href: 'old' } ) ) }>a</a></p>` ],
			[ 'Paragraph → Heading 1\na', `<h2 ${ marks( format( 1, {}, 'p' ) ) }>a</h2>` ],
			[ 'Paragraph → Bulleted List\na', `<ul><li><p ${ marks( place( 1 ) ) }>a</p></li></ul>` ],
			[ 'Text alignment: none → centered\na', `<p style="text-align:center" ${ marks( format( 1, { style: null } ) ) }>a</p>` ],
			[ 'CSS class: old → new\na', `<p class="new" ${ marks( format( 1, { class: 'old' } ) ) }>a</p>` ]
		] ) {
			it( JSON.stringify( expected.slice( 0, 40 ) ), () => {
				load( html );

				expect( plugin( 'RedlineReview' ).describe( '1' ) ).to.equal( expected );
				expect( card( 1 ).innerText ).to.contain( expected );
			} );
		}
	} );

	describe( 'order and navigation', () => {
		const walk = ( command, steps ) => Array.from( { length: steps }, () => execute( command ).id ).join( '' );

		beforeEach( () => load( `<p ${ marks( 'split 1' ) }>${ by( 'Ben', ins( 4, del( 3, 'a' ) ) ) }b${ by( 'Ben', del( 2, 'c' ) ) }</p><p>d${ ins( 5, 'e' ) }</p>` ) );

		it( 'visits every change, stacked ones too, and goes round', () => {
			expect( pending() ).to.equal( '43215' );
			expect( walk( 'goToNextChange', 6 ) ).to.equal( '432154' );
			expect( walk( 'goToPreviousChange', 5 ) ).to.equal( '51234' );
		} );

		it( 'decides the change that was gone to, not another at that place', () => {
			execute( 'goToNextChange' );
			execute( 'acceptChange' );

			expect( pending() ).to.equal( '3215' );
		} );

		it( 'goes to a change by its id, and tells which is at hand', () => {
			const review = plugin( 'RedlineReview' );
			const caret = () => editors.editor.model.document.selection.getFirstPosition().path;

			review.goTo( '4' );
			expect( [ review.activeChange.id, caret() ] ).to.deep.equal( [ '4', [ 0, 0 ] ] );

			review.goTo( '5' );
			expect( [ review.activeChange.id, caret(), card( 5 ).ariaCurrent ] ).to.deep.equal( [ '5', [ 1, 1 ], 'true' ] );

			edit( ( writer, root ) => writer.setSelection( root.getChild( 0 ), 2 ) );
			expect( review.activeChange.id ).to.equal( '2' );

			edit( ( writer, root ) => writer.setSelection( root.getChild( 1 ), 0 ) );
			expect( review.activeChange ).to.equal( undefined );
			expect( () => review.goTo( '9' ) ).to.throw().with.property( 'code', 'unknown-change' );
		} );

		it( 'keeps to the filter', () => {
			plugin( 'RedlineReview' ).filter = { author: 'Ben' };

			expect( walk( 'goToNextChange', 3 ) ).to.equal( '424' );
		} );

		it( 'shows the cards in sight at once in a panel that was empty', async () => {
			const data = editors.editor.getData();

			load( '' );
			await new Promise( resolve => requestAnimationFrame( () => requestAnimationFrame( resolve ) ) );
			load( data );

			expect( container.querySelectorAll( '[data-change-id]' ) ).to.have.length( 5 );
		} );

		it( 'follows content that is moved', () => {
			edit( ( writer, root ) => writer.move( writer.createRangeOn( root.getChild( 1 ) ), root, 0 ) );

			expect( [ ...container.querySelectorAll( '[data-change-id]' ) ].map( element => element.dataset.changeId ).join( '' ) ).to.equal( '54321' );
		} );

		it( 'updates a card as its change grows, and does not work the order out again', () => {
			const [ { keys }, element ] = [ plugin( 'RedlineOutline' ), card( 5 ) ];

			edit( ( writer, root ) => plugin( 'RedlineEditing' ).guard.pause( () => {
				writer.insertText( 'f', root.getChild( 1 ).getChild( 1 ).getAttributes(), root.getChild( 1 ), 'end' );
			} ) );

			expect( element.isConnected && element.innerText ).to.contain( 'Insert “ef”' );
			expect( plugin( 'RedlineOutline' ).keys ).to.equal( keys );
		} );
	} );

	describe( 'decisions', () => {
		it( 'say what went along', () => {
			load( `<p>${ ins( 1, `a${ del( 2, 'b' ) }` ) }c</p>` );
			card( 1 ).querySelector( '.ck-redline-card__reject' ).click();

			expect( notice() ).to.equal( 'Change rejected. 1 other change depended on it and went with it.' );
		} );

		it( 'give the reason for a refusal, to the user and the host', () => {
			let refusal;

			load( `<p>${ detailed( { waitsFor: [ '2' ] }, ins( 1, 'a' ) ) }${ ins( 2, 'b' ) }</p>` );
			plugin( 'Redline' ).once( 'decisionRefused', ( _event, data ) => ( refusal = data ) );
			card( 1 ).querySelector( '.ck-redline-card__accept' ).click();

			expect( [ pending(), refusal.code, notice() ] ).to.deep.equal( [ '12', 'order-refused', refusal.reason ] );
		} );

		it( 'leave what the host forbids, and what would remove it', () => {
			canDecide = ( change, { author } ) => change.author !== 'Ben' && author.name === 'Ana';
			load( `<p>${ ins( 1, `a${ by( 'Ben', del( 2, 'b' ) ) }` ) }c${ ins( 3, 'd' ) }</p>` );

			expect( execute( 'acceptChange', { id: '2' } ) ).to.deep.equal( [] );
			expect( execute( 'rejectChange', { id: '1' } ) ).to.deep.equal( [] );
			expect( card( 2 ).querySelectorAll( '[aria-disabled=true]' ) ).to.have.length( 2 );

			execute( 'rejectAllChanges' );
			expect( [ pending(), notice() ] ).to.deep.equal( [ '12', 'Change rejected. 2 changes are left that you are not permitted to decide.' ] );
		} );

		it( 'leave conflicts to be decided one by one', () => {
			load( `<p>${ detailed( { kind: 'conflict' }, ins( 1, 'a' ) ) }${ ins( 2, 'b' ) }</p>` );
			execute( 'acceptAllChanges' );
			expect( notice() ).to.contain( '1 conflict is left' );

			execute( 'acceptChange', { id: '1' } );
			expect( pending() ).to.equal( '' );
		} );

		for ( const [ name, verdict, html, expected ] of [
			[ 'an empty paragraph before a table', 'accept', `<p ${ marks( 'delete 1' ) }></p>${ table( '<tr><td>a</td></tr>' ) }`, /^<figure/ ],
			[ 'three paragraphs', 'accept', `<p ${ marks( 'join 1' ) }>a${ del( 1, 'b' ) }</p><p ${ marks( 'join 1' ) }>${ del( 1, 'c' ) }</p><p>${ del( 1, 'd' ) }e</p>`, /^<p>ae<\/p>$/ ],
			[ 'an insertion with an Enter', 'reject', `<p ${ marks( 'split 1' ) }>a${ ins( 1, 'b' ) }</p><p>${ ins( 1, 'c' ) }d</p>`, /^<p>ad<\/p>$/ ],
			[ 'the start of a cell', 'reject', table( `<tr><td>${ ins( 1, 'a' ) }b</td></tr>` ), /<td>b<\/td>/ ]
		] ) {
			it( `are made on a card, and undone whole: ${ name }`, () => {
				load( html );
				load( editors.editor.getData() );

				const before = [ editors.editor.getData(), card( 1 ).innerText ];

				card( 1 ).querySelector( `.ck-redline-card__${ verdict }` ).click();
				expect( editors.editor.getData() ).to.match( expected );

				execute( 'undo' );
				expect( [ editors.editor.getData(), card( 1 ).innerText ] ).to.deep.equal( before );
			} );
		}
	} );

	describe( 'changeDisplay', () => {
		const shown = () => editors.editor.ui.getEditableElement().querySelector( '.ck-redline-preview' ).innerHTML;

		beforeEach( () => load(
			`<h2 ${ marks( format( 1, {}, 'p' ) ) }><b>${ run( 'a', place( 2 ) ) }</b></h2><p ${ marks( 'split 3' ) }>b${ del( 4, 'c' ) }</p><p>d</p>`
		) );

		it( 'shows blocks, breaks and formatting of each version, and changes no data', () => {
			const state = () => [ editors.editor.getData(), editors.editor.model.document.version, editors.editor.isReadOnly ];
			const before = state();

			execute( 'changeDisplay', { value: 'final' } );
			expect( shown() ).to.equal( '<h2><strong>a</strong></h2><p>b</p><p>d</p>' );

			execute( 'changeDisplay', { value: 'original' } );
			expect( shown() ).to.equal( '<p>a</p><p>bcd</p>' );

			[ 'delete', 'deleteForward', 'enter', 'bold' ].forEach( name => execute( name ) );
			execute( 'insertText', { text: 'x' } );
			expect( state() ).to.deep.equal( before );
		} );

		it( 'follows decisions and new data', () => {
			execute( 'changeDisplay', { value: 'original' } );
			execute( 'acceptChange', { id: '3' } );
			expect( shown() ).to.equal( '<p>a</p><p>bc</p><p>d</p>' );

			load( `<p>x${ ins( 1, 'y' ) }</p>` );
			expect( shown() ).to.equal( '<p>x</p>' );
		} );

		it( 'leaves the host\'s read-only mode in force', () => {
			const editable = editors.editor.ui.getEditableElement();

			execute( 'changeDisplay', { value: 'final' } );
			editors.editor.enableReadOnlyMode( 'test' );
			execute( 'changeDisplay', { value: 'all' } );
			expect( editable.isContentEditable ).to.equal( false );

			editors.editor.disableReadOnlyMode( 'test' );
			expect( editable.isContentEditable ).to.equal( true );
		} );

		it( 'shows embedded HTML without its handlers', () => {
			load( '<div class="raw-html-embed"><b onclick="void 0">a</b></div>' );
			execute( 'changeDisplay', { value: 'final' } );

			expect( shown() ).to.contain( '>a</b>' ).and.not.contain( ' onclick' );
		} );
	} );

	it( 'counts the words of the accepted text, and clean data disturbs no listener', () => {
		let events = 0;

		load( `<p ${ marks( 'join 1' ) }>one ${ del( 2, 'gone words ' ) }t</p><p>wo${ ins( 3, ' three' ) }</p><p ${ marks( 'delete 4' ) }>gone</p>` );
		editors.editor.model.document.once( 'change', () => events++ );
		editors.editor.getData( { changes: 'accepted' } );

		expect( [ plugin( 'WordCount' ).words, plugin( 'WordCount' ).characters, events ] ).to.deep.equal( [ 3, 13, 0 ] );
	} );

	it( 'gives each author a colour of their own, the same in text and card and after a reload', () => {
		const authors = [ ...'ABCDEFGH' ];
		const colors = () => authors.map( id => getComputedStyle( editors.editor.ui.getEditableElement().querySelector( `[title=${ id }] ins` ) ).color );
		const html = list => `<p>${ list.map( id => `<span title="${ id }">${ by( id, ins( id, 'x' ) ) }</span>` ).join( ' ' ) }</p>`;

		load( html( authors ) );

		const first = colors();

		expect( new Set( first ).size ).to.equal( authors.length );
		expect( getComputedStyle( card( 'A' ).querySelector( '.ck-redline-card__avatar' ) ).backgroundColor ).to.equal( first[ 0 ] );

		load( html( authors.toReversed() ) );
		expect( colors() ).to.deep.equal( first );
	} );
} );
