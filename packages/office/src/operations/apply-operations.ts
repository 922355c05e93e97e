import { Redline, RedlineData, RedlineEditing, copyOf, marksOf } from '@ckeditor5-redline/core';
import { RedlineError, toSource, withLimits, type Change, type Problem } from '@ckeditor5-redline/document';
import type { Editor, ModelElement, ModelWriter } from 'ckeditor5';
import { withoutStyles } from '../format/odf-ops/without-styles.js';
import { changesOf } from '../format/odf-ops/changes-of.js';
import { runOperations } from '../format/odf-ops/run-operations.js';
import { readList } from '../format/odf-ops/spelling/read-list.js';
import { ModelProperties } from './model-properties.js';
import { ModelSurface } from './model-surface.js';

export interface ApplyOperationsOptions {

	/** For operations that name none. By default, `config.redline.author`. */
	readonly author?: string;

	/** ISO 8601, for operations that give none. By default, now. */
	readonly time?: string;
	readonly rootName?: string;
}

export function applyOperations( editor: Editor, input: string | Uint8Array | object, options: ApplyOperationsOptions ): Array<Change> {
	const { rootName = 'main', time = new Date().toISOString().replace( /\.\d+/, '' ) } = options;
	const root = editor.model.document.getRoot( rootName );
	const editing = editor.plugins.get( RedlineEditing );
	const author = options.author === undefined ? editor.plugins.get( Redline ).author : { name: options.author };

	if ( !root?.isAttached() ) {
		throw new RedlineError( 'bad-argument', `The editor has no root "${ rootName }".` );
	}

	const spelled = typeof input === 'object' && !ArrayBuffer.isView( input ) ? JSON.stringify( input ) : input as string | Uint8Array;
	const limits = editor.config.get( 'redline.limits' );
	const source = withLimits( limits, () => toSource( spelled ) );
	const list = withLimits( limits, () => readList( source.text ) );
	const warnings: Array<Problem> = [ ...source.warnings, ...list.warnings ];
	const operations = withoutStyles( list, warning => warnings.push( warning ) );
	const { ids, changes } = changesOf( operations, new Set( editing.changes.map( change => change.id ) ) );
	const properties = new ModelProperties( editor );

	// The paragraph of an empty editor is only there for the caret.
	const [ first ] = root.getChildren();
	const isEmpty = root.childCount === 1 && first.is( 'element', 'paragraph' ) && first.isEmpty && !marksOf( first ).length;
	const dropsCaretParagraph = isEmpty && operations[ 0 ]?.start.join() === '1' && /^(?:paragraph|table)$/.test( operations[ 0 ].type );

	const run = ( writer: ModelWriter, target: ModelElement, keys: ReadonlyArray<string> ): void => {
		if ( dropsCaretParagraph ) {
			writer.remove( target.getChild( 0 )! );
		}

		const surface = new ModelSurface( writer, target, properties );

		runOperations( surface, operations, keys );
		surface.finish();
	};

	rehearse( editor, root, ( writer, copy ) => run( writer, copy, ids ) );

	const keys = editing.ledger.add( changes.map( change => ( {
		...change,
		...!change.author && { author: author?.name, authorId: author?.id },
		time: change.time ?? time,
		keepsSpaces: true
	} ) ) );

	editor.model.change( writer => editing.guard.pause( () => run( writer, root, ids.map( id => keys.get( id )! ) ) ) );

	if ( properties.missing.size ) {
		warnings.push( { code: 'format-not-shown', message: `This editor has no feature for: ${ [ ...properties.missing ].join( ', ' ) }.` } );
	}

	warnings.forEach( warning => editor.plugins.get( RedlineData ).fire( 'warning', warning ) );

	return [ ...keys.values() ].flatMap( key => editing.changeOf( key ) ?? [] );
}

/** Tries changes on a copy, since the model cannot take back half of a change block. */
function rehearse( editor: Editor, root: ModelElement, change: ( writer: ModelWriter, copy: ModelElement ) => void ): void {
	const refusal = editor.model.change( writer => {
		const copy = writer.createElement( root.name );

		for ( const child of root.getChildren() ) {
			writer.append( copyOf( writer, child ), copy );
		}

		try {
			change( writer, copy );
		} catch ( error ) {
			// Thrown in here, it would count as a crash of the editor.
			return error;
		}
	} );

	if ( refusal ) {
		throw refusal;
	}
}
