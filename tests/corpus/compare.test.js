import { describeCompareCorpus } from './compare-cases.js';

describeCompareCorpus();
