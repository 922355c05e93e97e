export { RedlineOffice } from './redline-office.js';
