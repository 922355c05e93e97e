import { describeDocxCases } from './docx-cases.js';
import { describeOdfCases } from './odf-cases.js';

describeDocxCases();
describeOdfCases();
