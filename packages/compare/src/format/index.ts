export { compare, type CompareOptions } from './compare.js';
