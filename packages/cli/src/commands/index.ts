import type { Command } from '../arguments.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { convert } from './convert.js';
import { accept, reject } from './decide.js';
import { list } from './list.js';
import { rollback } from './rollback.js';

export const COMMANDS: ReadonlyArray<Command> = [ list, accept, reject, rollback, convert, compare, check ];
