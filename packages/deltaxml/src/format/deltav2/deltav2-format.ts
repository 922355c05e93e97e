import { findMarkup, type Format } from '@ckeditor5-redline/document';
import { inStartTag } from '../detect.js';
import { DELTA } from './names.js';
import { readDelta } from './read-delta.js';
import { writeDelta } from './write-delta.js';

const USUAL_PREFIX = new RegExp( inStartTag( 'deltaxml:deltaV2\\s*=' ) );
const ANY_PREFIX = new RegExp( inStartTag( '[\\w.-]+:deltaV2\\s*=' ) );
const VERSION_1 = new RegExp( inStartTag( 'deltaxml:delta\\s*=' ) );

function findDelta( text: string ): number {
	if ( text.includes( ':deltaV2' ) ) {
		return findMarkup( text, text.includes( DELTA.deltaxml ) ? ANY_PREFIX : USUAL_PREFIX );
	}

	return text.includes( DELTA.deltaxml ) ? findMarkup( text, VERSION_1 ) : -1;
}

/** DeltaXML's format for the differences between two or more versions of any XML document. */
export const deltaV2Format: Format = {
	name: 'deltav2',
	detect: ( { text } ) => findDelta( text ) >= 0,
	findChange: findDelta,
	read: ( { text }, options ) => readDelta( text, options ),
	write: writeDelta
};
