import * as CK from 'ckeditor5';
import { decideFragment } from '../../../core/src/decide/decide-fragment.ts';

const marksOf = node => JSON.parse( node.getAttribute( 'redline' ) ?? '[]' );
const rootRange = ( { model } ) => model.createRangeIn( model.document.getRoot() );

export const isStruck = node => marksOf( node ).some( mark => mark.type === 'delete' ) || node.hasAttribute( 'redlineFiller' );
const liesInStruck = position => position.getAncestors().some( isStruck );

/** Every place where a selection can end: in text, deleted or not, and on each side of a block widget. */
function stopsOf( editor ) {
	const { schema } = editor.model;
	const isWidget = node => schema.isObject( node ) && !schema.isInline( node );

	return [ ...rootRange( editor ).getWalker( { singleCharacters: true } ) ].flatMap( ( { type, item, previousPosition, nextPosition } ) => {
		const inText = schema.checkChild( nextPosition, '$text' ) ? [ { position: nextPosition, isLive: !liesInStruck( nextPosition ) } ] : [];

		if ( type === 'text' || !isWidget( item ) ) {
			return inText;
		}

		const [ side, position ] = type === 'elementStart' ? [ 'before', previousPosition ] : [ 'after', nextPosition ];

		return [ { position, widget: item, side, isLive: !isStruck( item ) && !liesInStruck( position ) }, ...inText ];
	} );
}

/** Selects as a mouse can. The editor then corrects the selection as it does for a person. */
export function selectCarelessly( editor, { kind, start, length, isBackward, isAtChange } ) {
	const { model } = editor;
	const pick = ( list, offset = 0 ) => list[ ( start + offset ) % list.length ];
	const elements = [ ...rootRange( editor ).getItems() ].filter( item => item.is( 'element' ) );
	const widget = kind === 'widget' && pick( elements.filter( element => model.schema.isObject( element ) ) );
	const cell = kind === 'cells' && pick( elements.filter( element => element.name === 'tableCell' ) );

	if ( kind === 'all' ) {
		editor.execute( 'selectAll' );
	} else if ( widget ) {
		model.change( writer => writer.setSelection( widget, 'on' ) );
	} else if ( cell ) {
		const cells = elements.filter( element => element.parent.parent === cell.parent.parent && element.name === 'tableCell' );

		editor.plugins.get( 'TableSelection' ).setCellSelection( cell, pick( cells, length ) );
	} else if ( kind !== 'same' ) {
		const stops = stopsOf( editor ).filter( stop => !stop.widget ).map( stop => stop.position );
		const marked = stops.filter( ( { parent, textNode, nodeBefore, nodeAfter } ) =>
			[ parent, textNode, nodeBefore, nodeAfter ].some( node => node && marksOf( node ).some( mark => mark.type !== 'format' ) ) );

		const anchor = pick( isAtChange && marked.length ? marked : stops );
		const distance = kind === 'caret' ? 0 : isBackward ? -length : length;
		const focus = stops[ Math.max( 0, Math.min( stops.length - 1, stops.indexOf( anchor ) + distance ) ) ];

		if ( anchor ) {
			model.change( writer => {
				writer.setSelection( anchor );
				writer.setSelectionFocus( focus );
			} );
		}
	}
}

/** The ends of each range without the deleted blocks there. None where the selection has no place in the accepted text. */
function liveEnds( editor ) {
	const { selection } = editor.model.document;
	const ranges = [ ...selection.getRanges() ];
	const cells = ranges.map( range => range.getContainedElement() ).filter( element => element?.name === 'tableCell' );

	if ( cells.length ) {
		return cells.filter( cell => !isStruck( cell ) ).map( widget => [ { widget, side: 'before' }, { widget, side: 'after' } ] );
	}

	const stops = stopsOf( editor );

	return ranges.flatMap( ( { start, end: shownEnd } ) => {
		// A triple click on a line of struck text does not take the break after it.
		const next = stops.find( ( { position } ) => position.isAfter( start ) && position.parent !== start.parent )?.position;
		const isStruckLine = start.isAtStart && !start.parent.isEmpty && next?.isEqual( shownEnd ) && shownEnd.parent.is( 'element' ) &&
			editor.model.schema.checkChild( shownEnd, '$text' ) && [ ...start.parent.getChildren() ].every( isStruck );

		const end = isStruckLine ? editor.model.createPositionAt( start.parent, 'end' ) : shownEnd;
		const inside = stops.filter( ( { position, isLive } ) => isLive && !position.isBefore( start ) && !position.isAfter( end ) );
		const [ first, last ] = [ inside.find( stop => stop.side !== 'after' ), inside.findLast( stop => stop.side !== 'before' ) ];

		return first && last && !last.position.isBefore( first.position ) ? [ [ first, last ] ] : [];
	} );
}

/** The accepted content as JSON, with the paths that the selection and the markers have in it. */
export function acceptedState( editor ) {
	const { model } = editor;
	const markers = [ ...model.markers ].filter( marker => marker.affectsData && !marker.name.startsWith( '$comment' ) );
	const selected = liveEnds( editor );
	const ends = [ ...selected.flat(), ...markers.flatMap( marker => [ { position: marker.getStart() }, { position: marker.getEnd() } ] ) ];

	return model.change( writer => {
		const copy = new CK.ModelDocumentFragment( [ ...model.document.getRoot().getChildren() ].map( child => writer.cloneElement( child ) ) );
		const pins = ends.map( ( { widget } ) => widget ? copy.getNodeByPath( widget.getPath() ) : writer.createElement( '$marker' ) );
		const order = [ ...ends.keys() ].filter( index => !ends[ index ].widget )
			.sort( ( a, b ) => ends[ a ].position.isEqual( ends[ b ].position ) ? a - b : ends[ a ].position.isBefore( ends[ b ].position ) ? -1 : 1 );

		const paths = [];

		// A cell that is merged into another lives on in its blocks.
		const blocks = pins.map( pin => pin.name === 'tableCell' ? pin.getChild( 0 ) : undefined );

		order.toReversed().forEach( index => writer.insert( pins[ index ], writer.createPositionFromPath( copy, ends[ index ].position.path ) ) );
		decideFragment( editor, writer, copy, 'accept' );

		for ( const index of order.filter( own => pins[ own ].root === copy ) ) {
			paths[ index ] = pins[ index ].getPath();
			writer.remove( pins[ index ] );
		}

		ends.forEach( ( { widget, side }, index ) => {
			const element = widget && [ pins[ index ], blocks[ index ]?.parent ].find( own => own?.root === copy );

			paths[ index ] ??= element && writer.createPositionAt( element, side ).path;
		} );

		const pairAt = index => paths.slice( index * 2, index * 2 + 2 );

		return {
			content: copy.toJSON(),
			selection: [ ...new Map( selected.map( ( _, index ) => [ `${ pairAt( index ) }`, pairAt( index ) ] ) ).values() ].filter( pair => pair[ 0 ] ),
			markers: markers.map( ( { name }, index ) => [ name, pairAt( selected.length + index ) ] ).filter( ( [ , pair ] ) => pair[ 0 ] && pair[ 1 ] )
		};
	} );
}

/**
 * Gives the stock editor that content and selection. It goes from model to model, since CKEditor does not load all that it saves.
 *
 * @returns Whether no post-fixer has touched it.
 */
export function mirror( editor, stock, { content, selection, markers } ) {
	const { model } = stock;
	const root = model.document.getRoot();
	const own = editor.model.document.selection;
	const rangeOf = paths => model.createRange( ...paths.map( path => model.createPositionFromPath( root, path ) ) );
	let version;

	model.enqueueChange( { isUndoable: false }, writer => {
		[ ...model.markers ].forEach( marker => writer.removeMarker( marker ) );
		writer.setSelection( null );
		writer.remove( writer.createRangeIn( root ) );
		writer.insert( CK.ModelDocumentFragment.fromJSON( content ), root );

		for ( const [ name, paths ] of markers ) {
			writer.addMarker( name, { range: rangeOf( paths ), usingOperation: true, affectsData: true } );
		}

		if ( selection.length ) {
			writer.setSelection( selection.map( rangeOf ), { backward: own.isBackward } );
		}

		version = model.document.version;
	} );

	forgetHistory( stock );

	return version === model.document.version;
}

/** What was removed stays in an editor's graveyard, and slows each later operation down. */
export function forgetHistory( { model, commands } ) {
	const { document } = model;

	model.change( writer => [ ...model.markers ].filter( marker => marker.getStart().root === document.graveyard ).forEach( marker => writer.removeMarker( marker ) ) );
	[ 'undo', 'redo' ].forEach( name => commands.get( name ).clearStack() );
	document.graveyard._removeChildren( 0, document.graveyard.childCount );
}
