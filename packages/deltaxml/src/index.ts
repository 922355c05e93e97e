export { RedlineDeltaXml } from './redline-deltaxml.js';
