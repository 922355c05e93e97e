import { useEditors } from '../support/editors.js';
import { describeXdiffCorpus } from './xdiff-cases.js';

describe( 'in an editor', () => {
	const editors = useEditors();

	before( () => editors.editor.plugins.get( 'Differencing' ).activateDifferencing() );

	describeXdiffCorpus( editors );
} );
