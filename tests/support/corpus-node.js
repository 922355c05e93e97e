import fs from 'node:fs';
import path from 'node:path';
import { corpusFiles, corpusFolder } from './corpus-folder.cjs';

export const files = corpusFiles;

export function readBytes( file ) {
	return new Uint8Array( fs.readFileSync( path.join( corpusFolder, file ) ) );
}
