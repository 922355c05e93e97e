import { caretSettled } from './caret.js';

/** Uses the sample's editor with a real mouse and keyboard, and reads it as it is drawn. Places are counted in letters, struck ones too. */
export class Person {
	constructor( page ) {
		this.page = page;
	}

	async open( url, name, content ) {
		await this.page.goto( url );
		await this.page.locator( '#status', { hasText: 'agreement.html' } ).waitFor();
		await this.page.setInputFiles( '#file', { name, mimeType: 'text/html', buffer: Buffer.from( content ) } );
		await this.page.locator( '#status', { hasText: `${ name }:` } ).waitFor();
	}

	/** Each letter that is drawn, without white space, and whether it is struck. With `index`, the box of that letter, scrolled into view. */
	letters( index ) {
		return this.page.evaluate( wanted => {
			const walker = document.createTreeWalker( document.querySelector( '.ck-editor__main > .ck-content' ), NodeFilter.SHOW_TEXT );
			const found = [];

			for ( let node; ( node = walker.nextNode() ); ) {
				for ( const match of node.parentElement.closest( '.ck-fake-selection-container' ) ? [] : node.data.matchAll( /[^\s\u2060]/g ) ) {
					found.push( { node, offset: match.index, letter: match[ 0 ], isStruck: !!node.parentElement.closest( 'del' ) } );
				}
			}

			if ( wanted === undefined ) {
				return found.map( ( { letter, isStruck } ) => ( { letter, isStruck } ) );
			}

			const { node, offset } = found[ wanted ];
			const range = document.createRange();

			node.parentElement.scrollIntoView( { block: 'nearest' } );
			range.setStart( node, offset );
			range.setEnd( node, offset + 1 );

			return range.getBoundingClientRect().toJSON();
		}, index );
	}

	async moveBefore( index, options ) {
		const { x, y, height } = await this.letters( index );

		await this.page.mouse.move( x + 1, y + height / 2, options );
	}

	/** Selects from before one letter to before another, or clicks there. */
	async drag( from, to = from, clickCount = 1 ) {
		const { mouse } = this.page;

		// Pressing inside a selection would drag its text.
		await this.page.evaluate( () => window.editor.model.change( writer => writer.setSelection( null ) ) );
		await this.moveBefore( from );

		for ( let count = 1; count <= clickCount; count++ ) {
			await mouse.down( { clickCount: count } );
			await this.moveBefore( to, { steps: from === to ? 1 : 3 } );
			await mouse.up( { clickCount: count } );
		}

		await caretSettled( this.page );
	}

	async hold( key, repeats ) {
		for ( let count = 0; count < repeats; count++ ) {
			await this.page.keyboard.down( key );
		}

		await this.page.keyboard.up( key );
	}

	data( changes ) {
		return this.page.evaluate( own => window.editor.getData( { changes: own } ), changes );
	}
}
