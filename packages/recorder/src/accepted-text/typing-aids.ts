import {
	EmitterMixin, priorities, type Batch, type Editor, type Model, type ModelDocumentChangeEvent, type ModelWriter, type Plugin
} from 'ckeditor5';
import { createAcceptedCopy } from './accepted-copy.js';
import type { AcceptedText } from './accepted-text.js';
import { mayMatchStruck } from './typing-patterns.js';

/*
 * Autoformat, text transformations and automatic links match patterns against the text before the caret. They do so after a keystroke,
 * when the struck text is back: "2" after a deleted "1/" would become "½", and a quotation mark after a deleted word would not open a
 * quotation. There the real plugins are paused for that keystroke, and a stand-in for each is shown the accepted text instead.
 */

/** Each plugin, with the method in which it starts to listen to typing. */
const AIDS = { Autoformat: 'afterInit', TextTransformation: 'init', AutoLink: 'init' } as const;

const LOCK = 'RedlineRecorder';

type Work = ( writer: ModelWriter ) => void;

export function setUpTypingAids( editor: Editor, acceptedText: AcceptedText ): void {
	const { model, plugins, commands } = editor;
	const { document } = model;
	const standIns = Object.entries( AIDS ).filter( ( [ name ] ) => plugins.has( name ) )
		.map( ( [ name, start ] ) => new StandIn( editor, plugins.get( name ) as Plugin, start ) );

	let paused: Array<StandIn> = [];

	/** Autoformat reacts only where one letter was typed, over nothing. */
	let isOneLetter = false;

	if ( !standIns.length ) {
		return;
	}

	commands.get( 'insertText' )?.on( 'execute', ( _event, [ options ] ) => {
		isOneLetter = options?.text?.length === 1 && ( options.selection ?? options.range ?? document.selection ).isCollapsed;
	}, { priority: 'high' } );

	// A listener would be too late: a text watcher that is turned off during an event still gets that event.
	document.registerPostFixer( ( { batch } ) => {
		const { isCollapsed, focus } = document.selection;

		if ( batch.isTyping && isCollapsed && acceptedText.hasChanges && ( acceptedText.wasUsed || mayMatchStruck( model, focus! ) ) ) {
			paused.push( ...standIns.filter( ( { plugin } ) => plugin.isEnabled ) );
			paused.forEach( ( { plugin } ) => plugin.forceDisabled( LOCK ) );
		}

		return false;
	} );

	document.on<ModelDocumentChangeEvent>( 'change', ( _event, batch ) => {
		const [ due, isLetter ] = [ paused, isOneLetter ];

		paused = [];
		isOneLetter = false;
		due.forEach( ( { plugin } ) => plugin.clearForceDisabled( LOCK ) );

		const copy = due.length && batch.isTyping ? createAcceptedCopy( editor ).model : undefined;

		for ( const standIn of copy ? due.filter( own => own.react( copy, batch, isLetter ).length ) : [] ) {
			model.enqueueChange( () => standIn.apply( acceptedText, batch, isLetter ) );
		}
	}, { priority: priorities.lowest } );
}

/** A second instance of a plugin. It hears of no change but the keystrokes that it is told of, in the model that it is shown. */
class StandIn {
	private readonly document = new ( EmitterMixin() )();
	private shown: Model;
	private isOneLetter = false;
	private queued: Array<Work> = [];

	constructor( private readonly editor: Editor, public readonly plugin: Plugin, start: 'init' | 'afterInit' ) {
		this.shown = editor.model;

		Object.defineProperties( this.document, {
			selection: { get: () => this.shown.document.selection },
			differ: { value: { getChanges: () => this.isOneLetter ? [ this.lastLetter() ] : [] } }
		} );

		const model = Object.create( editor.model, {
			document: { value: this.document },
			enqueueChange: { value: ( work: Work ) => this.queued.push( work ) }
		} );

		const host = Object.create( editor, { model: { value: model }, accessibility: { value: { addKeystrokeInfos: () => {} } } } );

		new ( plugin.constructor as new ( editor: Editor ) => Record<typeof start, () => void> )( host )[ start ]();
	}

	/** @returns The work that the plugin wants done. */
	public react( model: Model, batch: Batch, isOneLetter: boolean ): Array<Work> {
		Object.assign( this, { shown: model, isOneLetter } );

		try {
			this.document.fire( 'change:data', batch );
		} finally {
			this.shown = this.editor.model;
		}

		return this.queued.splice( 0 );
	}

	public apply( acceptedText: AcceptedText, batch: Batch, isOneLetter: boolean ): void {
		const { model } = this.editor;

		acceptedText.run( acceptedText.find(), () => this.react( model, batch, isOneLetter ).forEach( work => model.change( work ) ) );

		// What it queues from there, it wants done after the change event: it lets Backspace undo the replacement.
		this.queued.splice( 0 ).forEach( work => model.enqueueChange( work ) );
	}

	private lastLetter(): object {
		return { type: 'insert', name: '$text', length: 1, position: this.shown.document.selection.focus!.getShiftedBy( -1 ) };
	}
}
