export * from './cell-marks.js';
export * from './decide-grid.js';
export * from './grid.js';
export * from './resolve-grid.js';
