import type { Format } from '@ckeditor5-redline/document';
import { docxFormat } from './docx/docx-format.js';
import { odfFormat } from './odf/odf-format.js';

export const officeFormats: ReadonlyArray<Format> = [ docxFormat, odfFormat ];
