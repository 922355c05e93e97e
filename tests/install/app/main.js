import { ClassicEditor, Essentials, Paragraph } from 'ckeditor5';
import { RedlineEditLive, RedlineRecorder, RedlineReview } from 'ckeditor5-redline';
import { read, write } from 'ckeditor5-redline/headless';
import german from 'ckeditor5-redline/translations/de.js';
import 'ckeditor5/ckeditor5.css';
import 'ckeditor5-redline/index.css';

window.application = { ClassicEditor, Essentials, Paragraph, RedlineEditLive, RedlineRecorder, RedlineReview, read, write, translations: [ german ] };
