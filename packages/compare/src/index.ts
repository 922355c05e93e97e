export { RedlineCompare } from './redline-compare.js';
