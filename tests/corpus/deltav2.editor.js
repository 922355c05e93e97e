import { describeWithAndWithoutGhs } from '../support/editors.js';
import { describeDeltaCorpus } from './deltav2-cases.js';

describeWithAndWithoutGhs( 'in an editor', describeDeltaCorpus );
