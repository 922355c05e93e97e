import { describeOdfOpsCorpus } from './odf-ops-cases.js';

describeOdfOpsCorpus();
