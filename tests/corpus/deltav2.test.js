import { describeDeltaCorpus } from './deltav2-cases.js';

describeDeltaCorpus();
