import { describeXmlEditorsCorpus } from './xml-editors-cases.js';

describeXmlEditorsCorpus();
