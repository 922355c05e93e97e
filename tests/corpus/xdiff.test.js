import { describeXdiffCorpus } from './xdiff-cases.js';

describeXdiffCorpus();
