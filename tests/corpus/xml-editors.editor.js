import { useEditors } from '../support/editors.js';
import { describeXmlEditorsCorpus } from './xml-editors-cases.js';

describe( 'in an editor', () => describeXmlEditorsCorpus( useEditors() ) );
