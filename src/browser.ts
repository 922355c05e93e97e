export * from './headless.js';
export * from './index.js';
