import { Differencing } from 'ckeditor5-redline';

window.Differencing = Differencing;
