import { useEditors } from '../support/editors.js';
import { describeOdfOpsCorpus } from './odf-ops-cases.js';

describe( 'in an editor', () => describeOdfOpsCorpus( { editors: useEditors() } ) );
