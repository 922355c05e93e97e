import type { Batch } from 'ckeditor5';
import type { CarriedMarks } from './carried-marks.js';

/** What the recorder needs to know of a cut, of the paste that follows it, or of a drop. */
export interface MoveStep {

	/** The change that all of it belongs to. */
	readonly key: string;

	/** The author's own insertions are struck like other text, so that rejecting the move brings them back. */
	readonly strikesOwn: boolean;

	/** What a paste removes is not what moves. */
	readonly isPaste?: boolean;
	readonly carried?: CarriedMarks;
}

/** The step that a batch is making, until it is recorded. */
export const moveSteps = new WeakMap<Batch, MoveStep>();
