import { useEditors } from '../../../tests/support/editors.js';
import { describeDocxCases } from './docx-cases.js';
import { describeOdfCases } from './odf-cases.js';

describe( 'office formats in an editor', () => {
	const editors = useEditors();

	describeDocxCases( editors );
	describeOdfCases( editors );
} );
