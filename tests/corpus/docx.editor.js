import { useEditors } from '../support/editors.js';
import { describeDocxCorpus } from './docx-cases.js';

describe( 'in an editor', () => describeDocxCorpus( useEditors() ) );
