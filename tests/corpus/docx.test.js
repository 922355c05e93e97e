import { describeDocxCorpus } from './docx-cases.js';

describeDocxCorpus();
