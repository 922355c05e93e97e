import { describeOdfCorpus } from './odf-cases.js';

describeOdfCorpus();
