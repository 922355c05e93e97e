import type { Format } from '@ckeditor5-redline/document';
import { gctFormat, gctPiFormat } from './gct/gct-formats.js';

export const deltaXmlFormats: ReadonlyArray<Format> = [ gctPiFormat, gctFormat ];
