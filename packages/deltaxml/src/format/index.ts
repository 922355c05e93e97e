import type { Format } from '@ckeditor5-redline/document';
import { gctFormat } from './gct/gct-format.js';

export const deltaXmlFormats: ReadonlyArray<Format> = [ gctFormat ];
