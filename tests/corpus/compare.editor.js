import { useEditors } from '../support/editors.js';
import { describeCompareCorpus } from './compare-cases.js';

// Some pairs differ in what the editor drops, such as a table's border.
describe( 'in an editor', () => describeCompareCorpus( Object.assign( useEditors(), { warnings: [ 'format-not-shown' ] } ) ) );
