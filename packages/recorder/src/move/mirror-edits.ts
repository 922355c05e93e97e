/*
 * What is typed or deleted in moved text is recorded in its old place too, so that it goes back with the text if the move is rejected.
 * Ana has moved "we pay", and Ben replaces "pay":
 *
 *     where it was   deleted by Ana:    we -Ben(pay)+Ben(owe)
 *     where it is    inserted by Ana:   we -Ben(pay)+Ben(owe)
 *
 * The two copies are paired line by line, and within a line by the letters that no other change inserted. Where those differ, the
 * line is left alone.
 */

import { ATTRIBUTE, RedlineEditing, encodeMarks, hasMark, isContentMark, marksOf, setMarks, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelNode, ModelRange, ModelWriter } from 'ckeditor5';

/** A letter or an inline element of one copy. */
interface Unit {
	readonly node: ModelNode;
	readonly offset: number;
	readonly text: string;

	/** Without the marks of the move. */
	readonly marks: ReadonlyArray<ModelMark>;
}

interface Line {
	readonly block: ModelElement;
	readonly units: ReadonlyArray<Unit>;
}

/**
 * @param edited The elements whose children an edit changed.
 * @param except The move that this edit is a part of.
 */
export function mirrorEdits( editor: Editor, writer: ModelWriter, edited: Iterable<ModelElement>, except: string | undefined ): void {
	const { ledger, index } = editor.plugins.get( RedlineEditing );
	const isMove = ( mark: ModelMark ): boolean => ledger.get( mark.change ).kind === 'move';
	const isInDocument = ( block: ModelElement ): boolean => block.isAttached() && block.root.rootName !== '$graveyard';
	const blocks = new Set( [ ...edited ].filter( block => isInDocument( block ) && editor.model.schema.checkChild( block, '$text' ) ) );
	const keys = new Set( [ ...blocks ].flatMap( block => [ ...block.getChildren() ].flatMap( marksOf ) )
		.filter( mark => mark.type === 'insert' && mark.change !== except && isMove( mark ) ).map( mark => mark.change ) );

	for ( const key of keys ) {
		const hosts = [ ...new Set( [ ...index.hostsOf( key ), ...blocks ] ) ].filter( isInDocument ).sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 );
		const linesOf = ( type: 'insert' | 'delete' ): Array<Line> => hosts.filter( host => editor.model.schema.checkChild( host, '$text' ) )
			.map( block => lineOf( block, { type, change: key } ) ).filter( line => line.units.length );
		const [ sources, targets ] = [ linesOf( 'delete' ), linesOf( 'insert' ) ];

		// Text that another move took away or brought has more than two copies.
		const isPaired = sources.length === targets.length &&
			[ ...sources, ...targets ].every( line => line.units.every( unit => !unit.marks.some( isMove ) ) );

		for ( const [ place, { block } ] of isPaired ? targets.entries() : [] ) {
			if ( blocks.has( block ) ) {
				// Read anew, since an earlier line may have been mirrored into the same block.
				const source = lineOf( sources[ place ].block, { type: 'delete', change: key } );

				mirrorLine( writer, key, source, lineOf( block, { type: 'insert', change: key } ) );
			}
		}
	}
}

/** One copy's part of a block. In the new place that includes what was written between its words, or in place of those at its ends. */
function lineOf( block: ModelElement, own: ModelMark ): Line {
	const children = [ ...block.getChildren() ];
	const isMarked = ( node: ModelNode ): boolean => hasMark( marksOf( node ), own );
	const [ first, last ] = [ children.findIndex( isMarked ), children.findLastIndex( isMarked ) ];
	const isWrittenIn = ( node: ModelNode, index: number ): boolean => own.type === 'insert' && first >= 0 && marksOf( node ).some(
		( { type, change } ) => type === 'insert' && (
			index > first && index < last ||
			index === last + 1 && hasMark( marksOf( children[ last ] ), { type: 'delete', change } ) ||
			index === first - 1 && hasMark( marksOf( children[ first ] ), { type: 'delete', change } )
		)
	);

	const units = children.filter( ( node, index ) => isMarked( node ) || isWrittenIn( node, index ) ).flatMap( node => {
		const marks = marksOf( node ).filter( mark => mark.change !== own.change );

		return ( node.is( '$text' ) ? node.data.split( '' ) : [ '<>' ] )
			.map( ( text, index ) => ( { node, marks, text, offset: node.startOffset! + index } ) );
	} );

	return { block, units };
}

function mirrorLine( writer: ModelWriter, key: string, source: Line, target: Line ): void {
	const [ was, is ] = [ source, target ].map( line => splitAtOriginals( line.units ) );
	const rangeOn = ( { block }: Line, { offset }: Unit ): ModelRange =>
		writer.createRange( writer.createPositionAt( block, offset ), writer.createPositionAt( block, offset + 1 ) );
	const mark = ( line: Line, unit: Unit, marks: ReadonlyArray<ModelMark> ): void =>
		setMarks( writer, unit.node.is( 'element' ) ? unit.node : rangeOn( line, unit ), marks );
	const [ arrival, departure ]: Array<ModelMark> = [ { type: 'insert', change: key }, { type: 'delete', change: key } ];

	if ( spell( was.originals ) !== spell( is.originals ) ) {
		return;
	}

	target.units.filter( unit => !hasMark( marksOf( unit.node ), arrival ) ).forEach( unit => mark( target, unit, [ arrival, ...unit.marks ] ) );

	was.originals.forEach( ( unit, index ) => {
		const added = is.originals[ index ].marks.filter( other => other.type === 'delete' && !hasMark( unit.marks, other ) );

		if ( added.length ) {
			mark( source, unit, [ ...marksOf( unit.node ), ...added ] );
		}
	} );

	// From the end, so that the offsets hold.
	for ( let index = was.runs.length - 1; index >= 0; index-- ) {
		const [ old, now ] = [ was.runs[ index ], is.runs[ index ] ];
		const differs = ( unit: Unit, place: number ): boolean => signatureOf( unit ) !== signatureOf( now[ place ] );
		const same = old.some( differs ) ? old.findIndex( differs ) : old.length;
		const before = old[ same - 1 ] ?? was.originals[ index - 1 ];
		const offset = old[ same ]?.offset ?? ( before ? before.offset + 1 : source.units[ 0 ].offset );

		old.slice( same ).reverse().forEach( unit => writer.remove( rangeOn( source, unit ) ) );
		now.slice( same ).reverse().forEach( ( { node, text, marks } ) => {
			const copy = node.is( 'element' ) ? writer.cloneElement( node ) : writer.createText( text, node.getAttributes() );

			writer.setAttribute( ATTRIBUTE, encodeMarks( [ ...marks, departure ] ), copy );
			writer.insert( copy, source.block, offset );
		} );
	}
}

/** The units that no other change inserted, and the runs of inserted ones before, between and after them. */
function splitAtOriginals( units: ReadonlyArray<Unit> ): { originals: Array<Unit>; runs: Array<Array<Unit>> } {
	const originals: Array<Unit> = [];
	const runs: Array<Array<Unit>> = [ [] ];

	for ( const unit of units ) {
		if ( unit.marks.some( mark => mark.type === 'insert' ) ) {
			runs.at( -1 )!.push( unit );
		} else {
			originals.push( unit );
			runs.push( [] );
		}
	}

	return { originals, runs };
}

function spell( units: ReadonlyArray<Unit> ): string {
	return units.map( unit => unit.text ).join( '' ).replace( /\s/g, ' ' );
}

function signatureOf( unit: Unit | undefined ): string | undefined {
	return unit && [ spell( [ unit ] ), ...unit.marks.filter( isContentMark ).map( mark => `${ mark.type } ${ mark.change }` ).sort() ].join();
}
