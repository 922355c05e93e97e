import fc from 'fast-check';
import { read, write } from '../../../../src/headless.ts';
import { chooseAttributes, chosenAttributes } from '../../src/accepted-text/caret-attributes.ts';
import { cutOut, dragTo, pasteBack } from '../dragging.js';
import { picture, run, times, withoutIds } from '../recording.js';
import { DELETING, KEYS, commandGesture, commandNames, enabledCommands } from './gestures.js';
import { acceptedState, forgetHistory, isStruck, mirror, selectCarelessly } from './selections.js';
import { lettersOf, wordSource } from './setups.js';

const weighted = table => fc.oneof( ...Object.entries( table ).map( ( [ name, weight ] ) => ( { weight, arbitrary: fc.constant( name ) } ) ) );

/** `command` runs the enabled command with the number `choice`, and `accept` and `reject` decide the change with it. */
const stepsWith = more => fc.record( {
	action: weighted( {
		...Object.fromEntries( Object.keys( KEYS ).map( name => [ name, 1 ] ) ),
		type: 6, enter: 4, backspace: 9, forwardDelete: 4, command: 28, undo: 2, accept: 3, reject: 3, reload: 3, ...more
	} ),
	choice: fc.nat( 999 ),
	author: weighted( { Ana: 5, Ben: 5, nobody: 1 } ),
	selection: fc.record( {
		kind: weighted( { caret: 12, text: 14, same: 5, widget: 2, cells: 3, all: 1 } ),
		start: fc.nat( 199 ),
		length: fc.constantFrom( 1, 2, 3, 5, 8, 13 ),
		isBackward: fc.boolean(),
		isAtChange: fc.boolean()
	} )
} );

/** They are not shrunk: that takes many minutes, and a failure already shows the step with the content before and after it. */
const sequencesOf = ( steps, maxLength ) => fc.noShrink( fc.noBias(
	fc.record( { document: fc.nat( 99 ), steps: fc.array( steps, { minLength: 1, maxLength, size: 'max' } ) } )
) );

export const sequences = sequencesOf( stepsWith( {} ), 20 );

/** About every fourth step is a drag, or a cut and paste. */
export const sequencesWithMoves = sequencesOf( stepsWith( { move: 25 } ), 8 );

/**
 * A space is not told from the no-break space that stands for it, and the order of attributes does not count. The marker of an
 * item that starts with no text has whatever format it last had.
 */
const spell = html => withoutIds( html ).replace( /<li [^>]*marker[^>]*>(?=(?:<\w+[^>]*>)*&nbsp;<|<hr|<figure|<div|<table)/g, '<li>' ).replaceAll( '&nbsp;', ' ' )
	.replace( /(?<=<\w+ )[^>]*=[^>]*/g, attributes => attributes.match( /[^\s=]+(?:="[^"]*")?/g ).sort().join( ' ' ) );

/** The stock editor is not given them: a tracked deletion leaves a comment where it is. */
const withoutComments = html => html.replace( /<!--.*?-->/g, '' );

const textItems = tree => [ ...tree.createRangeIn( tree.document.getRoot() ).getItems() ].filter( item => item.data );
const shownLetters = ( tree, keep = () => true ) => lettersOf( textItems( tree ).filter( keep ).map( item => item.data ).join( '' ) );
const only = ( letters, others ) => [ ...letters ].filter( letter => others.includes( letter ) ).join( '' );

/** A stock editor breaks its own schema when it deletes from text to a table at the edge of a quote. */
const isValid = ( { model } ) => [ ...model.createRangeIn( model.document.getRoot() ).getItems() ]
	.every( item => model.schema.checkChild( item.parent, item.is( '$textProxy' ) ? '$text' : item ) );

const revivedElements = ( { model } ) => [ ...model.createRangeIn( model.document.getRoot() ).getItems() ]
	.filter( item => item.is( 'element' ) && item.getAttribute( 'redline' )?.includes( '"note"' ) ).length;

/** What a toolbar shows of a command. */
const stateOf = ( { isEnabled, value } ) => `${ isEnabled } ${ value?.is ? value.name : JSON.stringify( value ) }`;

function attempt( gesture, editor ) {
	try {
		gesture( editor );
	} catch ( error ) {
		return error;
	}
}

/** Runs a sequence in the recording editor, and each gesture also in a stock editor that holds the accepted version. */
export function checkSequence( editors, { documents }, sequence ) {
	const trial = new Trial( editors, documents[ sequence.document % documents.length ] );

	try {
		sequence.steps.forEach( step => trial.take( step ) );
		trial.finish();
	} catch ( error ) {
		throw error instanceof Fault ? error : new Fault( `An error, after ${ trial.story.join( ', ' ) }\n on   ${ trial.before }\n${ error.stack }` );
	}
}

class Fault extends Error {}

class Trial {
	/** The steps so far, in words. */
	story = [];
	word = wordSource();
	versions = new Map();

	constructor( { editor, stock }, data ) {
		Object.assign( this, { editor, stock, redline: editor.plugins.get( 'Redline' ) } );
		this.load( data.replace( /%/g, () => this.word() ) );
	}

	load( data ) {
		this.editor.setData( data );
		this.editor.model.change( writer => writer.setSelection( this.editor.model.document.selection.getFirstRange() ) );
		forgetHistory( this.editor );
		this.loaded = this.version();
	}

	/** The data with its changes, or as `accepted` or `rejected`. Each is asked for several times between two edits. */
	version( changes ) {
		const key = `${ this.editor.model.document.version } ${ changes }`;

		return this.versions.get( key ) ?? this.versions.set( key, this.editor.getData( { changes, trim: 'none' } ) ).get( key );
	}

	expect( what, actual, expected ) {
		if ( actual !== expected ) {
			throw new Fault( `${ what }, after ${ this.story.join( ', ' ) }\n on   ${ this.before }\n gave ${ picture( this.editor, true ) }\n is   ${ actual }\n want ${ expected }` );
		}
	}

	/** A stock editor has the last word on what is only spelled in another way. */
	expectAlike( what, ...pair ) {
		const inStock = html => {
			this.stock.setData( html );

			return this.stock.getData( { trim: 'none' } );
		};

		if ( spell( pair[ 0 ] ) !== spell( pair[ 1 ] ) ) {
			this.expect( what, ...pair.map( html => spell( inStock( html ) ) ) );
		}
	}

	expectHeadless( what, document ) {
		// A known difference: the two do not always agree on a comment between blocks that a decision joins or takes out of a list.
		for ( const verdict of [ 'accept', 'reject' ] ) {
			this.expectAlike( `${ what } ${ verdict }ed`, ...[ write( document[ verdict ]() ), this.version( `${ verdict }ed` ) ].map( withoutComments ) );
		}
	}

	take( step ) {
		const { editor } = this;

		this.redline.author = step.author;
		editor.commands.get( 'recordChanges' ).value = step.author !== 'nobody';
		this.story.push( step.action );
		this.before = picture( editor, true );

		( { reload: this.reload, move: this.move, undo: this.undo, accept: this.decide, reject: this.decide }[ step.action ] ?? this.gesture ).call( this, step );

		this.expect( 'Not recorded', `${ this.redline.warnings.some( ( { code } ) => code === 'not-recorded' ) }`, 'false' );
		this.expect( 'The view', shownLetters( editor.editing.view ), shownLetters( editor.model ) );
	}

	reload() {
		const review = this.editor.plugins.get( 'RedlineReview' );
		const cards = () => this.redline.changes.map( ( { id, kind, author } ) => `${ id } ${ kind } ${ author }: ${ review.describe( id ) }` )
			.join( ' | ' ).replace( /\s+/g, ' ' );

		const before = { cards: cards(), accepted: this.version( 'accepted' ), rejected: this.version( 'rejected' ) };

		this.expectHeadless( 'Headless', read( this.version(), { format: 'html' } ) );
		this.load( this.version() );
		[ 'accepted', 'rejected' ].forEach( side => this.expectAlike( `Reloaded ${ side }`, this.version( side ), before[ side ] ) );
		this.expect( 'The cards', cards(), before.cards );
	}

	undo() {
		const data = this.version();

		if ( this.editor.commands.get( 'undo' ).isEnabled ) {
			[ 'undo', 'redo' ].forEach( name => this.editor.execute( name ) );
			this.expect( 'Redone', spell( this.version() ), spell( data ) );
			this.editor.execute( 'undo' );
		}
	}

	decide( { action, choice } ) {
		const { changes } = this.redline;
		const change = changes[ choice % changes.length ];

		if ( !change ) {
			return;
		}

		const [ side, other ] = action === 'accept' ? [ 'accepted', 'rejected' ] : [ 'rejected', 'accepted' ];
		const before = { data: this.version(), side: this.version( side ), other: lettersOf( this.version( other ) ) };

		this.story.push( `${ this.story.pop() } ${ change.author }'s ${ change.kind }` );
		this.editor.execute( `${ action }Change`, { id: change.id } );
		this.expect( 'Decided', String( this.redline.changes.some( ( { id } ) => id === change.id ) ), 'false' );
		this.expect( `The ${ side } version`, spell( this.version( side ) ), spell( before.side ) );
		this.expectHeadless( 'Decided headless,', read( before.data, { format: 'html' } )[ action ]( { ids: [ change.id ] } ) );

		if ( change.kind === 'format' ) {
			this.expect( 'The words', lettersOf( this.version( other ) ), before.other );
		}
	}

	/** Drags the selection, or cuts and pastes it, to a caret anywhere. The accepted version keeps each letter, once. */
	move( { choice, author, selection } ) {
		const { editor } = this;
		const target = { ...selection, kind: 'caret', start: choice };
		const letters = () => [ ...lettersOf( this.version( 'accepted' ) ) ].sort().join( '' );
		const before = { letters: letters(), rejected: this.version( 'rejected' ) };

		selectCarelessly( editor, target );

		const { path } = editor.model.document.selection.focus;

		selectCarelessly( editor, { ...selection, kind: 'text' } );
		this.story.splice( -1, 1, `${ choice % 2 ? `drag to ${ path }` : 'cut and paste' } by ${ author }` );
		this.before = picture( editor, true );

		if ( choice % 2 ) {
			dragTo( ...path )( editor );
		} else {
			cutOut( editor );
			selectCarelessly( editor, target );
			pasteBack( editor );
		}

		this.expect( 'Moved letters', letters(), before.letters );

		if ( author !== 'nobody' ) {
			this.expect( 'Rejected', spell( this.version( 'rejected' ) ), spell( before.rejected ) );
		}
	}

	gesture( { action, choice, author, selection } ) {
		const { editor, stock } = this;
		const { model } = editor;

		selectCarelessly( editor, selection );

		// Backspace must not take back an autoformat that the stock editor has not seen.
		editor.plugins.get( 'Delete' )._undoOnBackspace = false;

		const enabled = enabledCommands( editor, stock );
		const state = acceptedState( editor );
		const isTwin = state.selection.length > 0;
		const isAllStruck = !isTwin || !model.document.selection.isCollapsed && state.selection.every( ( [ start, end ] ) => `${ start }` === `${ end }` );

		// From there, the first of several keys only leaves the struck content.
		const key = isAllStruck && action === 'holdBackspace' ? 'backspace' : action;
		const name = action === 'command' ? `command:${ enabled[ choice % enabled.length ] }` : key;
		const gesture = KEYS[ name ]?.( this.word ) ?? commandGesture( name.replace( 'command:', '' ), this.word, editor );
		const isIdle = isAllStruck && DELETING.test( name );
		const before = {
			data: this.version(),
			accepted: this.version( 'accepted' ),
			rejected: this.version( 'rejected' ),
			struck: shownLetters( model, item => isStruck( item ) && !item.getAncestors().some( node => !node.rootName && model.schema.isLimit( node ) ) ),
			caret: this.lettersBeforeCaret(),
			revived: revivedElements( editor )
		};

		this.story.splice( -1, 1, `${ name.replace( 'command:', '' ) } by ${ author }` );
		this.before = picture( editor, true );

		// The stock editor's post-fixers can alter even what it made itself, when that is inserted anew.
		const isFaithful = isTwin && ( mirror( editor, stock, state ) || spell( stock.getData( { trim: 'none' } ) ) === spell( withoutComments( before.accepted ) ) );

		if ( isTwin ) {
			// The last gesture may have left the caret a format of its own.
			if ( selection.kind === 'same' ) {
				const own = model.document.selection;
				const all = [ ...stock.model.document.selection.getAttributeKeys(), ...own.getAttributeKeys() ].map( key => [ key, own.getAttribute( key ) ] );

				stock.model.change( writer => chooseAttributes( writer, own.isGravityOverridden ? new Map( all ) : chosenAttributes( own ) ) );
			}

			// Whether restricted editing allows commands on a selected block of its own depends on what was selected before.
			if ( isFaithful && model.document.selection.getSelectedElement()?.name !== 'restrictedEditingException' ) {
				this.compareStates();
			}
		}

		const stockError = isTwin && !isIdle && attempt( gesture, stock );
		const error = attempt( gesture, editor );

		if ( error ) {
			this.expect( 'Rolled back', this.version(), before.data );

			// Some of CKEditor's own commands throw.
			return this.expect( 'Thrown', stockError || !isTwin && this.failsUntracked( gesture ) ? '' : error.stack, '' );
		}

		if ( author === 'nobody' ) {
			this.expect( 'Deleted letters', only( before.struck, shownLetters( model, isStruck ) ), before.struck );
			this.expect( 'Unrecorded changes', `${ this.redline.changes.some( change => !/^(?:Ana|Ben)$/.test( change.author ) ) }`, 'false' );
		} else {
			this.expect( 'Rejected', spell( this.version( 'rejected' ) ), spell( before.rejected ) );
		}

		if ( isIdle ) {
			this.expect( 'Left alone', this.version(), before.data );
		} else if ( !isTwin ) {
			const left = only( lettersOf( this.version( 'accepted' ) ), lettersOf( before.data ) );

			// From a deleted block in a cell, these act on the cell, its row or its column.
			this.expect( 'Live letters', left, /pasteTable|removeTable/.test( name ) ? only( lettersOf( before.accepted ), left ) : lettersOf( before.accepted ) );
		} else if ( !stockError && ( !isFaithful || !isValid( stock ) || revivedElements( editor ) < before.revived ) ) {
			// A deleted block that stayed for someone's words goes again with them, where a stock editor keeps it, empty.
			this.expect( 'Accepted letters', lettersOf( this.version( 'accepted' ) ), lettersOf( stock.getData() ) );
		} else if ( !stockError ) {
			this.expect( 'Accepted', spell( withoutComments( this.version( 'accepted' ) ) ), spell( stock.getData( { trim: 'none' } ) ) );
			this.compareSelections( name );
		}

		// The letters before a caret are the same after a gesture that neither removes text nor moves on.
		if ( before.caret !== undefined && /^(?:type|words|enter|paste|command:(?:bold|heading|alignment|blockQuote|bulletedList|shiftEnter))$/.test( name ) ) {
			this.expect( 'The caret', only( this.lettersBeforeCaret() ?? before.caret, lettersOf( before.data ) ), before.caret );
		}
	}

	lettersBeforeCaret() {
		const { model } = this.editor;
		const { isCollapsed, focus } = model.document.selection;

		// Enter can take the caret out of a code block, on either side.
		const items = isCollapsed && focus.parent.name !== 'codeBlock' && [ ...model.createRange( model.createPositionAt( focus.root, 0 ), focus ).getItems() ];

		return items ? lettersOf( items.map( item => item.data ).join( '' ) ) : undefined;
	}

	compareSelections( gesture ) {
		const { editor, stock } = this;
		const { focus } = editor.model.document.selection;

		// Accepting leaves a new paragraph in a cell whose blocks are all deleted. Until then the caret can only be in one of those.
		const hasNoPlace = [ ...editor.model.schema.getLimitElement( focus ).getChildren() ].every( isStruck );

		// The content of a merged cell is still in several cells, which can only be selected whole.
		if ( !hasNoPlace && !gesture.startsWith( 'command:mergeTableCell' ) ) {
			this.expect( 'The selection', ...[ editor, stock ].map( own => JSON.stringify( acceptedState( own ).selection ) ) );
		}
	}

	compareStates() {
		const { editor, stock } = this;

		// The keys have no buttons, and searching and showing blocks depend on what was done earlier. "Remove format" also counts the
		// formatting of a list marker and of an empty line, which follows the text as it is shown.
		for ( const name of commandNames( stock ).filter( own => !/^(?:delete|forwardDelete|find|showBlocks|removeFormat)/.test( own ) ) ) {
			this.expect( `The state of ${ name }`, ...[ editor, stock ].map( ( { commands } ) => stateOf( commands.get( name ) ) ) );
		}
	}

	/** Whether a gesture fails in a stock editor too that holds all that is shown, with no marks. */
	failsUntracked( gesture ) {
		const { document } = this.editor.model;
		const content = JSON.parse( JSON.stringify( [ ...document.getRoot().getChildren() ], ( key, value ) => key.startsWith( 'redline' ) ? undefined : value )
			.replaceAll( 'redlineBreak', 'softBreak' ) );

		const selection = [ ...document.selection.getRanges() ].map( ( { start, end } ) => [ start.path, end.path ] );

		mirror( this.editor, this.stock, { content, selection, markers: [] } );

		return !!attempt( gesture, this.stock );
	}

	finish() {
		const { editor } = this;
		const last = this.version();
		let undone = 0;

		this.story.push( 'the end' );
		this.before = picture( editor, true );
		this.expectHeadless( 'Headless', read( last, { format: 'html' } ) );

		for ( ; editor.commands.get( 'undo' ).isEnabled; undone++ ) {
			editor.execute( 'undo' );
		}

		this.expect( 'All undone', spell( this.version() ), spell( this.loaded ) );
		times( undone, run( 'redo' ) )( editor );
		this.expect( 'All redone', spell( this.version() ), spell( last ) );
	}
}
