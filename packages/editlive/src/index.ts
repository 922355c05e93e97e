export { RedlineEditLive } from './redline-editlive.js';
