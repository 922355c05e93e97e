import './augmentation.js';

export { RedlineOffice } from './redline-office.js';
export type { ApplyOperationsOptions } from './operations/apply-operations.js';
