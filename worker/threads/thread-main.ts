import { join } from 'node:path';
import { requireLinked } from '../../core/base/linked';

export = requireLinked<typeof import('./thread')>(join(__dirname, 'thread.js'));
