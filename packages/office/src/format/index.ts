import type { Format } from '@ckeditor5-redline/document';
import { docxFormat } from './docx/docx-format.js';
import { odfOpsFormat } from './odf-ops/odf-ops-format.js';
import { odfFormat } from './odf/odf-format.js';

export const officeFormats: ReadonlyArray<Format> = [ docxFormat, odfFormat, odfOpsFormat ];
