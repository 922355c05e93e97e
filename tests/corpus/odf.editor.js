import { useEditors } from '../support/editors.js';
import { describeOdfCorpus } from './odf-cases.js';

describe( 'in an editor', () => describeOdfCorpus( useEditors() ) );
