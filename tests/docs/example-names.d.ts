// What the examples in the manual use without importing or declaring it.
import type * as Ck from 'ckeditor5';
import type * as Plugins from 'ckeditor5-redline';
import type * as Headless from 'ckeditor5-redline/headless';
import type * as Files from 'node:fs/promises';

declare global {
	const editor: Ck.ClassicEditor;
	const ClassicEditor: typeof Ck.ClassicEditor;
	const RedlineRecorder: typeof Plugins.RedlineRecorder, RedlineReview: typeof Plugins.RedlineReview;
	const read: typeof Headless.read, write: typeof Headless.write, check: typeof Headless.check;
	const readFile: typeof Files.readFile, writeFile: typeof Files.writeFile;
	const storedPage: string, richTextFromTheServer: string, before: string, after: string, xml: string;
	const delta: string, versionA: string, operations: string;
	const bytes: Uint8Array, odtBytes: Uint8Array;
}
