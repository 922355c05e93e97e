import {
	Archive, PART, TrackedDocument, parse, withChildren, withDependencies, type ChangeInit, type Node, type Source
} from '@ckeditor5-redline/document';
import { rememberSource } from '../../untouched.js';
import { fromInstructions } from '../instructions.js';
import { toMarkup } from '../markup.js';
import { kindsOf } from './kinds.js';
import { withRenames } from './renames.js';
import { Report } from './report.js';
import { Survey } from './survey.js';
import { TreeReader } from './tree-reader.js';

/** The files of an `.odt` that can have marks. Headers, footers and named styles are in the second. */
export const PARTS = [ 'content.xml', 'styles.xml' ];

export interface Reading {
	readonly document: TrackedDocument;
	readonly survey: Survey;
	readonly report: Report;
}

/** Reads either form, or a mix of the two. */
export function readGct( { text, archive: bytes }: Source, format: 'gct' | 'gct-pi' ): Reading {
	const archive = bytes && Archive.open( bytes );
	const report = new Report( path => path === undefined ? text : archive!.text( path )! );
	const paths = PARTS.filter( ( path, index ) => !index || archive?.files.has( path ) );
	const source = archive ? paths.map( path => archive.part( path ) ) : parse( text, 'xml' );

	const markup = !archive ? fromInstructions( source, offset => report.locate( undefined, offset ) ) : source.map(
		part => part.type === 'element' && part.name === PART ?
				withChildren( part, fromInstructions( part.children, offset => report.locate( part.attributes.path, offset ) ) ) :
			part
	);

	const reading = readMarkup( markup, format, report, archive );

	// With no change left to decide, nothing would ever clear away damaged markers or an empty list.
	if ( reading.document.changes.length || !report.warnings.length && !reading.survey.lists.length ) {
		rememberSource( reading.document, { gct: markup, ...format === 'gct-pi' && markup !== source && { 'gct-pi': source } } );
	}

	return reading;
}

export function readMarkup( markup: ReadonlyArray<Node>, format: 'gct' | 'gct-pi', report: Report, archive?: Archive ): Reading {
	const items = toMarkup( markup );
	const survey = new Survey( items, report );
	const reader = new TreeReader( survey, report );

	reader.read( items );

	const content = withRenames( reader.builder.content, survey.order );
	const kinds = kindsOf( content );
	const waits = survey.list.waits( id => kinds.has( id ) );

	const changes = survey.ids.map( ( id ): ChangeInit => ( {
		id,
		...survey.list.transactions.get( id ),
		kind: survey.moves.has( id ) ? 'move' : kinds.get( id ),
		dependsOn: [ ...reader.dependencies.get( id ) ?? [] ],
		waitsFor: waits.get( id )?.filter( other => other !== id )
	} ) );

	const document = new TrackedDocument( {
		format,
		syntax: 'xml',
		content,
		changes: withDependencies( changes, content ),
		warnings: report.warnings,
		envelope: archive
	} );

	return { document, survey, report };
}
