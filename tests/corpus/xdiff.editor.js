import { useEditors } from '../support/editors.js';
import { describeXdiffCorpus } from './xdiff-cases.js';

describe( 'in an editor', () => {
	const editors = useEditors( { differencing: { active: true, readOnly: false } } );

	describeXdiffCorpus( editors );
} );
