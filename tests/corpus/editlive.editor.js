import { describeWithAndWithoutGhs } from '../support/editors.js';
import { describeEditLiveCorpus } from './editlive-cases.js';

describeWithAndWithoutGhs( 'in an editor', describeEditLiveCorpus );
