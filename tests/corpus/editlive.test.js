import { describeEditLiveCorpus } from './editlive-cases.js';

describeEditLiveCorpus();
