export { Differencing } from './differencing.js';
