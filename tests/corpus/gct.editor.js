import { describeWithAndWithoutGhs } from '../support/editors.js';
import { describeGctCorpus } from './gct-cases.js';

describeWithAndWithoutGhs( 'in an editor', describeGctCorpus );
