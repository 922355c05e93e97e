import type { Format } from '@ckeditor5-redline/document';

export const officeFormats: ReadonlyArray<Format> = [];
