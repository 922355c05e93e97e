import './augmentation.js';

export { RedlineCompare } from './redline-compare.js';
