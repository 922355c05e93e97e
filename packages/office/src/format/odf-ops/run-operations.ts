import { hasAny, refuse, setProperties, spellPath, type Formatting, type Image, type Operation, type Path, type Properties } from './operation.js';
import type { Kind, Surface } from './surface.js';

/** Applies operations in order, each under the change at the same index. Throws at the first that does not fit. */
export function runOperations<Component>( surface: Surface<Component>, operations: ReadonlyArray<Operation>, ids: ReadonlyArray<string> ): void {
	const defaults = new Map<Component, Properties>();

	operations.forEach( ( operation, index ) => {
		surface.change = ids[ index ];
		new Step( surface, operation, defaults ).run();
	} );
}

const HOLDS: Readonly<Record<Kind, string>> = {
	flow: 'paragraphs and tables', paragraph: 'text', table: 'rows', row: 'cells', other: 'no components'
};

class Step<Component> {
	/** @param defaults The character formatting that was given to paragraphs, for the first text that they get. */
	constructor(
		private readonly surface: Surface<Component>,
		private readonly operation: Operation,
		private readonly defaults: Map<Component, Properties>
	) {}

	public run(): void {
		const { surface, operation } = this;
		const { start } = operation;

		switch ( operation.type ) {
			case 'paragraph':
				this.expectRoom( 'paragraph' );
				this.defaults.set( surface.addBlock( ...this.gap( 'flow' ), 'paragraph', operation.paragraph ?? {} ), operation.character ?? {} );
				break;
			case 'text':
			case 'image':
				return this.addInline( operation.type === 'text' ? operation.text : operation.image, ( operation as Formatting ).character );
			case 'format':
				return this.format( ...this.range( operation.end, operation.mayOverrun ), operation );
			case 'delete':
				return surface.remove( ...this.range( operation.end ) );
			case 'split': {
				const [ , offset ] = this.gap( 'paragraph' );

				return surface.split( this.find( start.slice( 0, -2 ) ), start.at( -2 )! - 1, offset );
			}
			case 'merge':
				this.find( start, 'paragraph' );
				this.find( [ ...start.slice( 0, -1 ), start.at( -1 )! + 1 ], 'paragraph' );

				return surface.merge( this.find( start.slice( 0, -1 ) ), start.at( -1 )! - 1 );
			case 'table':
				this.expectRoom( 'table' );
				surface.addBlock( ...this.gap( 'flow' ), 'table', {} );
				break;
			case 'rows':
				return this.addRows( operation.count, operation.like, !!operation.withCells );
			case 'cells':
				return this.addCells( ...this.gap( 'row' ), Array( operation.count ).fill( operation.span ) );
			case 'add-column':
				return this.editColumn( operation.column, 1 );
			case 'delete-columns':
				if ( operation.last < operation.first ) {
					this.fail( 'the last column comes before the first' );
				}

				for ( let column = operation.last; column >= operation.first; column-- ) {
					this.editColumn( column, -1 );
				}
		}
	}

	private addInline( content: string | Image, properties: Properties = {} ): void {
		const [ paragraph, index ] = this.gap( 'paragraph' );
		const defaults = this.surface.sizeOf( paragraph ) ? {} : setProperties( this.defaults.get( paragraph ) ?? {} );

		if ( typeof content !== 'string' || content.includes( '\n' ) ) {
			this.expectRoom( typeof content === 'string' ? 'line break' : 'image' );
		}

		if ( content ) {
			this.surface.addInline( paragraph, index, content, { ...defaults, ...properties } );
		}
	}

	private format( parent: Component, from: number, to: number, { character, paragraph }: Formatting ): void {
		const { surface } = this;

		if ( surface.kindOf( parent ) === 'paragraph' ) {
			if ( hasAny( character ) && to > from ) {
				surface.formatText( parent, from, to, character );
			}

			return hasAny( paragraph ) ? surface.formatParagraph( parent, paragraph ) : undefined;
		}

		// What a paragraph as a whole no longer has, its characters may still have.
		const ofBlocks = Object.fromEntries( Object.entries( character ?? {} ).filter( ( [ , value ] ) => value !== null ) );

		for ( let index = from; index < to; index++ ) {
			const child = surface.childOf( parent, index );

			this.defaults.set( child, { ...this.defaults.get( child ), ...character } );
			this.format( child, 0, surface.sizeOf( child ), { character: ofBlocks, paragraph } );
		}
	}

	private addRows( count: number, like: number | undefined, withCells: boolean ): void {
		const { surface } = this;
		const [ table, index ] = this.gap( 'table' );
		const model = like === undefined ? undefined : this.find( [ ...this.operation.start.slice( 0, -1 ), like + 1 ] );
		const first = withCells && surface.sizeOf( table ) ? surface.childOf( table, 0 ) : undefined;
		const spans = model ? this.spansOf( model ) : first ? this.spansOf( first ).flatMap( span => Array( span ).fill( 1 ) ) : [];

		for ( let added = 0; added < count; added++ ) {
			this.addCells( surface.addBlock( table, index + added, 'row', {} ), 0, spans );
		}
	}

	private addCells( row: Component, index: number, spans: ReadonlyArray<number> ): void {
		spans.forEach( ( span, added ) => this.surface.addBlock( row, index + added, 'flow', { span } ) );
	}

	private editColumn( column: number, difference: 1 | -1 ): void {
		const { surface } = this;
		const table = this.find( this.operation.start, 'table' );
		const rows = this.childrenOf( table );
		const widthOf = ( row: Component ): number => this.spansOf( row ).reduce( ( sum, span ) => sum + span, 0 );

		if ( rows.some( row => this.childrenOf( row ).some( cell => surface.spanOf( cell ).rows > 1 ) ) ) {
			refuse( 'bad-operation', this.operation.origin, 'columns cannot be counted in a table with cells that span rows' );
		}

		if ( rows.every( row => widthOf( row ) < column + ( difference < 0 ? 1 : 0 ) ) ) {
			this.fail( `the table has no column ${ column + 1 }` );
		}

		for ( const row of rows ) {
			const spans = this.spansOf( row );
			let [ index, left ] = [ 0, 0 ];

			while ( index < spans.length && left + spans[ index ] <= column ) {
				left += spans[ index++ ];
			}

			if ( difference > 0 && left === column ) {
				this.addCells( row, index, [ 1 ] );
			} else if ( index < spans.length && spans[ index ] + difference ) {
				surface.setSpan( row, index, spans[ index ] + difference );
			} else if ( index < spans.length ) {
				surface.remove( row, index, index + 1 );
			}
		}

		surface.countColumn?.( table, column, difference );
	}

	private childrenOf( parent: Component ): Array<Component> {
		return Array.from( { length: this.surface.sizeOf( parent ) }, ( _, index ) => this.surface.childOf( parent, index ) );
	}

	private spansOf( row: Component ): Array<number> {
		return this.childrenOf( row ).map( cell => this.surface.spanOf( cell ).columns );
	}

	private find( path: Path, kind?: Kind ): Component {
		const { surface } = this;

		const found = path.reduce( ( parent, step, depth ) => {
			this.expectWithin( parent, path.slice( 0, depth + 1 ), 0 );

			return surface.kindOf( parent ) === 'paragraph' ?
					this.fail( `${ spellPath( path.slice( 0, depth + 1 ) ) } is a character or an image, which holds nothing` ) :
					surface.childOf( parent, step - 1 );
		}, surface.root );

		if ( kind && surface.kindOf( found ) !== kind ) {
			this.fail( `${ path.length ? spellPath( path ) : 'the document' } holds ${ HOLDS[ surface.kindOf( found ) ] }, not ${ HOLDS[ kind ] }` );
		}

		return found;
	}

	/** The place that the operation adds at. */
	private gap( kind: Kind ): [Component, number] {
		const { start } = this.operation;
		const parent = this.find( start.slice( 0, -1 ), kind );

		this.expectWithin( parent, start, 1 );

		return [ parent, start.at( -1 )! - 1 ];
	}

	private range( end: Path = this.operation.start, mayOverrun = false ): [Component, number, number] {
		const { start } = this.operation;
		const parent = this.find( start.slice( 0, -1 ) );

		if ( spellPath( start.slice( 0, -1 ) ) !== spellPath( end.slice( 0, -1 ) ) || end.at( -1 )! < start.at( -1 )! ) {
			this.fail( `the end ${ spellPath( end ) } does not follow the start ${ spellPath( start ) } in the same component` );
		}

		this.expectWithin( parent, start, 0 );
		this.expectWithin( parent, end, mayOverrun ? 1 : 0 );

		return [ parent, start.at( -1 )! - 1, Math.min( end.at( -1 )!, this.surface.sizeOf( parent ) ) ];
	}

	private expectWithin( parent: Component, path: Path, beyond: number ): void {
		const size = this.surface.sizeOf( parent );
		const holder = path.length > 1 ? spellPath( path.slice( 0, -1 ) ) : 'the document';

		if ( path.at( -1 )! < 1 || path.at( -1 )! > size + beyond ) {
			this.fail( `there is no ${ spellPath( path ) }: paths count from 1, and ${ holder } has ${ size } component${ size === 1 ? '' : 's' }` );
		}
	}

	private expectRoom( what: 'paragraph' | 'table' | 'image' | 'line break' ): void {
		if ( this.surface.canHold?.( this.gap( what === 'paragraph' || what === 'table' ? 'flow' : 'paragraph' )[ 0 ], what ) === false ) {
			refuse( 'bad-operation', this.operation.origin, `this editor allows no ${ what } there` );
		}
	}

	private fail( reason: string ): never {
		refuse( 'bad-path', this.operation.origin, reason );
	}
}
