#!/usr/bin/env node
import { join } from 'node:path';
import { requireLinked } from '../core/base/linked';

const { runProgram } = requireLinked<typeof import('./program')>(join(__dirname, 'program.js'));
void runProgram(process.argv.slice(2));
