import { hasMarkup, type Format } from '@ckeditor5-redline/document';
import { inStartTag } from '../detect.js';
import { DELTA } from './names.js';
import { readDelta } from './read-delta.js';
import { writeDelta } from './write-delta.js';

const USUAL_PREFIX = new RegExp( inStartTag( 'deltaxml:deltaV2\\s*=' ) );
const ANY_PREFIX = new RegExp( inStartTag( '[\\w.-]+:deltaV2\\s*=' ) );
const VERSION_1 = new RegExp( inStartTag( 'deltaxml:delta\\s*=' ) );

/** DeltaXML's format for the differences between two or more versions of any XML document. */
export const deltaV2Format: Format = {
	name: 'deltav2',
	detect: ( { text } ) => text.includes( ':deltaV2' ) ?
			hasMarkup( text, text.includes( DELTA.deltaxml ) ? ANY_PREFIX : USUAL_PREFIX ) :
		text.includes( DELTA.deltaxml ) && hasMarkup( text, VERSION_1 ),
	read: ( { text }, options ) => readDelta( text, options ),
	write: writeDelta
};
