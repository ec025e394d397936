// The script of a thread that the library starts to help one solve.
import { type MessagePort, workerData } from 'node:worker_threads';
import { helpWithParts } from './helper';

void helpWithParts(workerData as MessagePort);
