import { useEditors } from '../support/editors.js';
import { describeCompareCorpus } from './compare-cases.js';

describe( 'in an editor', () => describeCompareCorpus( useEditors() ) );
