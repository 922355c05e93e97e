import './augmentation.js';

export { RedlineRecorder } from './redline-recorder.js';
export { RedlineRecorderEditing } from './redline-recorder-editing.js';
