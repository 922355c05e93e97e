import { describeGctCorpus } from './gct-cases.js';

describeGctCorpus();
