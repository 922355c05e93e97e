import './augmentation.js';

export { Differencing } from './differencing.js';
export type { DifferencingConfig } from './differencing-config.js';
