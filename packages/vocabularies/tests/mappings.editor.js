import { describeWithAndWithoutGhs } from '../../../tests/support/editors.js';
import { describeMappings } from './cases.js';

describeWithAndWithoutGhs( 'vocabularies in an editor', describeMappings );
