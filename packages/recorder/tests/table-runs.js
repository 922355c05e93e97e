/* Random sequences of table commands by two authors, each also made in a stock editor that holds the accepted version. */
import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { buildGrid, isRectangle } from '../../document/src/tables/grid.ts';
import { gridOf } from '../../core/src/integrations/table-model.ts';
import { acceptedGrid } from '../src/integrations/table-struck.ts';
import { paste, picture } from './recording.js';

const COMMANDS = `insertTableRowAbove insertTableRowBelow insertTableColumnLeft insertTableColumnRight removeTableRow removeTableColumn
	mergeTableCellRight mergeTableCellDown mergeTableCellLeft mergeTableCellUp splitTableCellVertically splitTableCellHorizontally
	mergeTableCells mergeTableCells removeTableRow removeTableColumn toggleTableCaption setTableRowHeader enter`.split( /\s+/ );

const STEPS = 'command command command command command type type paste decide decide reload resize commandInStruck'.split( ' ' );

/** In these, `?` becomes a letter that is nowhere else. */
const TABLES = [
	'<tr><td>?</td><td>?</td></tr><tr><td>?</td><td>?</td></tr>',
	'<tr><td>?</td><td>?</td><td></td></tr><tr><td>?</td><td></td><td>?</td></tr><tr><td>?</td><td>?</td><td><p>?</p><p>?</p></td></tr>',
	'<tr><td colspan="2">?</td><td>?</td></tr><tr><td rowspan="2">?</td><td>?</td><td>?</td></tr><tr><td>?</td><td>?</td></tr>',
	'<tr><td colspan="2">?</td><td>?</td></tr><tr><td>?</td><td colspan="2">?</td></tr>',
	'<thead><tr><th>?</th><th>?</th><th>?</th></tr></thead><tr><td>?</td><td>?</td><td>?</td></tr><tr><td>?</td><td>?</td><td>?</td></tr>',
	'<tr><td>?</td><td>?</td><td>?</td></tr>'
];

const PASTED = [ '<tr><td>?</td><td>?</td></tr>', '<tr><td>?</td></tr><tr><td></td></tr>', '<tr><td colspan="2">?</td></tr><tr><td>?</td><td>?</td></tr>' ];
const WIDTHS = '<colgroup><col style="width:20%"><col style="width:30%"><col style="width:50%"></colgroup>';
const FIRST_LETTER = 0x4e00;

const lettersOf = html => html.match( /[\u4e00-\u9fff]/g ) ?? [];
const tableOf = editor => [ ...editor.model.document.getRoot().getChildren() ].find( child => child.name === 'table' );
const marksOf = node => JSON.parse( node.getAttribute( 'redline' ) ?? '[]' );
const isStruck = node => marksOf( node ).some( mark => mark.type === 'delete' );

/** Widths are scaled to the columns that a version has, which rounds them. Attributes are written in the order in which they were set. */
const plain = html => html.replace( /width:([\d.]+)%/g, 'width' )
	.replace( /(?<=<t[dh] )[^>]+/g, attributes => attributes.split( ' ' ).sort().join( ' ' ) );
const widthsOf = html => [ ...html.matchAll( /<col style="width:([\d.]+)%/g ) ].map( match => Number( match[ 1 ] ) );

export class TableRun {
	log = [];
	letters = 0;
	versions = {};

	constructor( { editor, stock }, seed ) {
		Object.assign( this, { editor, stock, redline: editor.plugins.get( 'Redline' ), state: seed * 2654435761 >>> 0 || 1 } );
	}

	below( count ) {
		this.state ^= this.state << 13;
		this.state ^= this.state >>> 17;
		this.state ^= this.state << 5;

		return ( this.state >>> 0 ) % count;
	}

	pick( list ) {
		return list[ this.below( list.length ) ];
	}

	spell( html ) {
		return html.replace( /\?/g, () => String.fromCharCode( FIRST_LETTER + this.letters++ ) );
	}

	run( length ) {
		const { editor } = this;
		const index = this.below( TABLES.length + 1 );

		editor.setData( this.spell( `<table>${ index < TABLES.length ? TABLES[ index ] : WIDTHS + TABLES[ 1 ] }</table>` ) );
		this.start = this.original = editor.getData();
		this.log.push( picture( editor ) );

		try {
			for ( let step = 0; step < length; step++ ) {
				this.redline.author = this.pick( [ 'Ana', 'Ben' ] );
				this[ this.pick( STEPS ) ]();
				this.log.push( `    ${ picture( editor ) }` );
				this.check();
			}

			this.undoAndRedo();

			while ( this.redline.changes.length ) {
				this.decide();
				this.log.push( `    ${ picture( editor ) }` );
				this.check();
			}
		} catch ( error ) {
			error.message = `${ error.message }\n${ this.log.join( '\n' ) }`;

			throw error;
		}
	}

	version( changes ) {
		const key = `${ changes } ${ this.editor.model.document.version }`;

		return this.versions[ key ] ??= this.editor.getData( { changes } );
	}

	loaded( html ) {
		this.stock.setData( html );

		return this.stock.getData();
	}

	/** Only a document has its widths scaled, but loading one takes longer. */
	inStock( html ) {
		return html.includes( '<col' ) ? this.loaded( html ) : this.stock.data.stringify( this.stock.data.parse( html ) );
	}

	expectSame( actual, expected, message, hasWidths = true ) {
		const widths = hasWidths ? widthsOf( actual ) : [];

		expect( plain( actual ), message ).to.equal( plain( expected ) );
		widths.forEach( ( width, index ) => expect( width, `${ message }: widths` ).to.be.closeTo( widthsOf( expected )[ index ], 0.2 ) );
	}

	/** Selects a cell, or those between two, and the same in the stock editor. */
	select( isMultiple ) {
		const { editor, stock } = this;
		const grid = gridOf( tableOf( editor ) );
		const accepted = acceptedGrid( grid );

		expect( accepted, 'old and new cells are in common rows and columns' ).to.be.ok;
		stock.setData( this.version( 'accepted' ) );

		const twins = gridOf( tableOf( stock ) ).cells.map( cell => cell.source );
		const twinsOf = cells => twins.filter( ( _, index ) => accepted.cells[ index ].parts.some( part => cells.includes( part.source ) ) );
		const all = grid.cells.map( cell => cell.source );
		const live = this.pick( all.filter( cell => !isStruck( cell ) ) );

		if ( isMultiple ) {
			editor.plugins.get( 'TableSelection' ).setCellSelection( this.pick( all ), live );

			const selected = editor.plugins.get( 'TableSelection' ).getSelectedTableCells();

			stock.model.change( writer => writer.setSelection( twinsOf( selected ).map( cell => writer.createRangeOn( cell ) ) ) );

			return selected.map( cell => cell.getPath().slice( 1 ) ).join( ' ' );
		}

		// An empty piece of a merged cell is no place in the accepted version.
		const { parts } = accepted.cells.find( cell => cell.parts.some( part => part.source === live ) );
		const hasWords = cell => [ ...editor.model.createRangeIn( cell ).getItems() ].some( item => item.data && !isStruck( item ) );
		const cell = parts.map( part => part.source ).findLast( hasWords ) ?? parts[ 0 ].source;

		editor.model.change( writer => writer.setSelection( [ ...cell.getChildren() ].findLast( block => !isStruck( block ) ), 'end' ) );
		stock.model.change( writer => writer.setSelection( [ ...twinsOf( [ cell ] )[ 0 ].getChildren() ].at( -1 ), 'end' ) );

		return `${ cell.getPath().slice( 1 ) }`;
	}

	gesture( name, isMultiple, gesture ) {
		const { editor, stock } = this;

		this.log.push( `${ this.redline.author.name }: ${ name } at ${ this.select( isMultiple ) }` );

		if ( stock.commands.get( name )?.isEnabled !== false ) {
			[ editor, stock ].forEach( gesture );

			// A paste that widens a table puts the width of the new column beside the first pasted cell, wherever that is shown.
			const spell = name.startsWith( 'paste' ) ? plain : html => html;
			const expected = stock.getData();

			this.expectSame( spell( this.version( 'accepted' ) ), spell( expected ), 'accepted' );
			this.expectSame( this.version( 'rejected' ), this.original, 'rejected' );
		}
	}

	command() {
		const name = this.pick( COMMANDS );

		this.gesture( name, name === 'mergeTableCells' || !/^(?:merge|split)/.test( name ) && !this.below( 4 ), editor => editor.execute( name ) );
	}

	type() {
		const text = this.spell( '?' );

		this.gesture( `type ${ text }`, false, editor => editor.execute( 'insertText', { text } ) );
	}

	paste() {
		const html = this.spell( `<table>${ this.pick( PASTED ) }</table>` );

		// A paste can leave a plain cell in a heading row, and a stock editor does not load such a table as it saved it.
		// Over several cells it would repeat the letters.
		if ( !tableOf( this.editor ).hasAttribute( 'headingRows' ) ) {
			this.gesture( `paste ${ html }`, false, paste( html ) );
		}
	}

	/** Dragging a column's edge gives the widths of all the columns that are shown. */
	resize() {
		const { editor } = this;
		const table = tableOf( editor );
		const { width } = gridOf( table );
		const columnWidths = Array.from( { length: width }, ( _, index ) => `${ index ? 10 : 110 - 10 * width }%` );

		this.log.push( `${ this.redline.author.name }: resize at ${ this.select( false ) }` );
		editor.execute( 'resizeColumnWidths', { table, columnWidths } );
		this.expectSame( this.version( 'rejected' ), this.original, 'rejected' );
	}

	/** A deleted cell is no place in the accepted version, so there is nothing to compare that with. */
	commandInStruck() {
		const { editor } = this;
		const cells = gridOf( tableOf( editor ) ).cells.map( cell => cell.source ).filter( isStruck );
		const [ name, words ] = [ this.pick( COMMANDS.filter( other => other.startsWith( 'insert' ) ) ), lettersOf( this.version( 'accepted' ) ) ];

		if ( cells.length ) {
			const cell = this.pick( cells );

			this.log.push( `${ this.redline.author.name }: ${ name } in the deleted cell ${ cell.getPath().slice( 1 ) }` );
			editor.model.change( writer => writer.setSelection( cell.getChild( 0 ), 0 ) );
			editor.execute( name );
			expect( lettersOf( this.version( 'accepted' ) ), 'the accepted words' ).to.deep.equal( words );
			this.expectSame( this.version( 'rejected' ), this.original, 'rejected' );
		}
	}

	reload() {
		const { editor, redline } = this;
		const [ saved, changes ] = [ editor.getData(), redline.changes ];

		this.log.push( 'reload' );
		editor.setData( saved );
		this.start = saved;
		expect( redline.changes, 'the changes after a load' ).to.deep.equal( changes );
		expect( editor.getData(), 'a second save' ).to.equal( saved );
	}

	decide() {
		const { editor, redline } = this;

		if ( !redline.changes.length ) {
			return;
		}

		const [ verdict, change ] = [ this.pick( [ 'accept', 'reject' ] ), this.pick( redline.changes ) ];
		const saved = editor.getData();
		const name = `${ verdict }ed`;
		const [ version, words ] = [ this.version( name ), lettersOf( saved ) ];

		this.log.push( `${ verdict } ${ change.kind } ${ redline.changes.indexOf( change ) } by ${ change.author }` );
		redline.decide( verdict, { ids: [ change.id ] } );

		const headless = read( saved )[ verdict ]( { ids: [ change.id ] } );

		expectRectangle( write( headless, { format: 'html' } ) );
		expect( headless.changes.map( other => other.id ), 'the changes left, headless' ).to.deep.equal( redline.changes.map( other => other.id ) );

		// When a column goes, the editor scales the widths of the others, and the headless API does not.
		this.checkAgainst( headless, false );
		this.original = this.version( 'rejected' );

		// Accepting some changes first makes no difference to the words of the accepted version, nor rejecting to the other.
		expect( lettersOf( this.version( name ) ).sort(), `the ${ name } words` ).to.deep.equal( lettersOf( version ).sort() );

		if ( change.kind === 'format' ) {
			expect( lettersOf( editor.getData() ).sort(), 'the words after a merge or split is decided' ).to.deep.equal( words.sort() );
		}
	}

	check() {
		const saved = this.editor.getData();

		expectRectangle( saved );
		expect( saved.match( /<table/g ), 'the table is not replaced' ).to.have.length( 1 );
		expect( lettersOf( this.editor.ui.getEditableElement().textContent ).sort(), 'the words shown' )
			.to.deep.equal( lettersOf( saved ).sort() );
		this.checkAgainst( read( saved ) );
	}

	checkAgainst( document, hasWidths ) {
		for ( const verdict of [ 'accept', 'reject' ] ) {
			const [ html, own ] = [ write( document[ verdict ](), { format: 'html' } ), this.version( `${ verdict }ed` ) ];

			[ html, own ].forEach( expectRectangle );
			expect( new Set( lettersOf( own ) ).size, 'no letter is doubled' ).to.equal( lettersOf( own ).length );
			this.expectSame( this.inStock( html ), this.inStock( own ), `${ verdict }ed, headless`, hasWidths );
		}
	}

	undoAndRedo() {
		const { editor } = this;
		const end = editor.getData();

		for ( const [ command, expected ] of [ [ 'undo', this.start ], [ 'redo', end ] ] ) {
			while ( editor.commands.get( command ).isEnabled ) {
				editor.execute( command );
			}

			expect( editor.getData(), command ).to.equal( expected );
		}
	}
}

export function expectRectangle( html ) {
	for ( const table of new DOMParser().parseFromString( html, 'text/html' ).querySelectorAll( 'table' ) ) {
		const rows = [ ...table.rows ].map( row => ( { marks: [], cells: [ ...row.cells ].map( source => ( { source, marks: [] } ) ) } ) );
		const { cells, width } = buildGrid( rows, ( cell, name ) => cell.getAttribute( name ) );

		expect( isRectangle( cells, rows.length, width ), `a rectangle: ${ html.replace( / data-redline[^=]*="[^"]*"/g, '' ) }` ).to.equal( true );
	}
}
