import path from 'node:path';

const CKEDITOR = path.join( import.meta.dirname, '../../node_modules/ckeditor5/dist/browser' );
const FEATURES = 'Essentials Paragraph Heading Bold Italic Underline Link List BlockQuote Table'.split( ' ' );
const SUITE = 'RedlineReview RedlineRecorder RedlineEditLive RedlineDeltaXml RedlineOffice RedlineXmlEditors'.split( ' ' );

/** A page with a stock editor, or one with the suite, and a clock for its main thread. */
export class EditorPage {
	/** @param built The folder with the suite's bundle. Leave it out for a stock editor. */
	static async open( browser, built ) {
		const page = await browser.newPage( { viewport: { width: 1280, height: 800 } } );
		const session = await page.context().newCDPSession( page );

		await page.setContent( '<!DOCTYPE html><div style="display: grid; grid-template-columns: 900px 320px">' +
			'<div><div id="host"></div></div><div id="panel" style="height: 760px"></div></div>' );
		await page.addStyleTag( { path: path.join( CKEDITOR, 'ckeditor5.css' ) } );
		await page.addScriptTag( { path: path.join( CKEDITOR, 'ckeditor5.umd.js' ) } );

		if ( built ) {
			await page.addStyleTag( { path: path.join( built, 'index.css' ) } );
			await page.addScriptTag( { path: path.join( built, 'browser/index.umd.js' ) } );
		}

		await session.send( 'Performance.enable' );

		return Object.assign( new EditorPage(), { page, session, suite: built ? SUITE : [] } );
	}

	/** Starts again with an empty editor. `load()` will give it the data. */
	async reset( data ) {
		await this.page.evaluate( async ( [ features, suite, html ] ) => {
			await window.editor?.destroy();

			document.getElementById( 'host' ).replaceChildren();
			window.data = html;
			window.editor = await window.CKEDITOR.ClassicEditor.create( {
				attachTo: document.getElementById( 'host' ),
				licenseKey: 'GPL',
				plugins: [ ...features.map( name => window.CKEDITOR[ name ] ), ...suite.map( name => window.CKEditorRedline[ name ] ) ],
				toolbar: [ 'undo', 'heading', 'bold', ...suite.length ? [ 'recordChanges', 'acceptChange', 'rejectChange', 'goToNextChange' ] : [] ],
				redline: { author: 'Cleo', record: true, panel: { container: document.getElementById( 'panel' ) } }
			} );
		}, [ FEATURES, this.suite, data ] );

		// Otherwise a sample would pay for the editor before it.
		await this.session.send( 'HeapProfiler.collectGarbage' );
	}

	load() {
		return this.timeOf( () => this.page.evaluate( () => window.editor.setData( window.data ) ) );
	}

	save() {
		return this.timeOf( () => this.page.evaluate( () => window.editor.getData().includes( '\0' ) ) );
	}

	execute( command ) {
		return this.timeOf( () => this.page.evaluate( name => void window.editor.execute( name ), command ) );
	}

	/** Puts the caret in unchanged text, in the middle of the document. */
	async placeCaret() {
		await this.page.evaluate( () => {
			const { model, editing } = window.editor;
			const root = model.document.getRoot();
			const block = root.getChild( root.childCount >> 1 );
			const run = [ ...block.getChildren() ].slice( block.childCount >> 1 ).find( node => node.data.length > 15 && [ ...node.getAttributeKeys() ].length === 0 );

			editing.view.focus();
			model.change( writer => writer.setSelection( block, run.startOffset + 5 ) );
			editing.view.scrollToTheSelection();
		} );
	}

	/** Runs the command behind a keystroke for each letter, with no frames between, and gives the time of one. */
	async insert( text ) {
		const run = letters => [ ...letters ].forEach( letter => window.editor.execute( 'insertText', { text: letter } ) );

		return await this.timeOf( () => this.page.evaluate( run, text ) ) / text.length;
	}

	/** Presses a key for each letter, with a frame after it, and gives the time of one. */
	async type( text ) {
		const time = await this.timeOf( async () => {
			for ( const key of text ) {
				await this.page.keyboard.press( key );
				await this.page.evaluate( () => new Promise( requestAnimationFrame ) );
			}
		} );

		return time / text.length;
	}

	/** Throws unless the suite holds this many changes, so that no figure is that of work left undone. */
	async expectChanges( count ) {
		const found = await this.page.evaluate( () => window.editor.plugins.get( 'Redline' ).changes.length );

		if ( found !== count ) {
			throw new Error( `The editor holds ${ found } changes, not ${ count }.` );
		}
	}

	/** The milliseconds that the page's main thread works for an action: script, layout, paint, and timers that follow soon. */
	async timeOf( action ) {
		const now = async () => {
			await this.page.evaluate( () => new Promise( resolve => requestAnimationFrame( () => setTimeout( resolve, 100 ) ) ) );

			const { metrics } = await this.session.send( 'Performance.getMetrics' );

			return metrics.find( metric => metric.name === 'ThreadTime' ).value * 1000;
		};

		const start = await now();

		await action();

		return await now() - start;
	}
}
