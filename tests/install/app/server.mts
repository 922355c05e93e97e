import { read, write, type Change } from 'ckeditor5-redline/headless';

export const changes: ReadonlyArray<Change> = read( '' ).changes;

// @ts-expect-error Format names are typed.
write( read( '' ), { format: 'pdf' } );
