import { decideHistory, type Decision } from '@ckeditor5-redline/document';
import type { ModelMark } from '../model/model-marks.js';
import { withSharedValues, type Properties } from '../model/properties.js';

/** For a node that survives a decision: the marks that it keeps, and the properties that go back to old values. */
export function settleMarks( marks: ReadonlyArray<ModelMark>, decision: Decision ): { marks: Array<ModelMark>; restored: Properties } {
	const formats = marks.filter( mark => mark.type === 'format' );
	const { restored, remaining } = decideHistory(
		formats.map( ( { change, before } ) => ( { change, before: new Map( Object.entries( before ) ) } ) ),
		decision
	);

	return {
		restored: withSharedValues( restored ),
		marks: marks.flatMap( ( mark ): ModelMark | Array<ModelMark> => {
			if ( mark.type !== 'format' ) {
				return decision.ids.has( mark.change ) ? [] : mark;
			}

			const step = remaining[ formats.indexOf( mark ) ];

			return step ? { ...mark, before: Object.fromEntries( step.before ) } : [];
		} )
	};
}
