import type { Format } from '@ckeditor5-redline/document';
import { deltaV2Format } from './deltav2/deltav2-format.js';
import { gctFormat, gctPiFormat } from './gct/gct-formats.js';

export const deltaXmlFormats: ReadonlyArray<Format> = [ gctPiFormat, gctFormat, deltaV2Format ];
