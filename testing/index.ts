import { releasePorts } from './ports';
import { killProcesses } from './process';
import { removeScratchFolders } from './scratch';
import { closeProducers } from './service';

export { freePort } from './ports';
export { DIST, type Exit, runCli, startCli, TestProcess } from './process';
export { startCluster, TestCluster } from './cluster';
export { startRedis, TestRedis } from './redis';
export { startReplica, TestSentinel } from './sentinel';
export { scratchFolder } from './scratch';
export {
  collect,
  ENDLESS,
  FAULTY_SOLVER,
  gainsOf,
  openProducer,
  sampleNetwork,
  spawnWorker,
  TestWorker,
  verifiedResult,
  waitForAnswer,
  waitForState,
} from './service';
export { waitFor } from './wait';

/** For afterEach or afterAll: ends every process and removes every folder that these helpers made. */
export async function cleanUp(): Promise<void> {
  await closeProducers();
  await killProcesses();
  releasePorts();
  removeScratchFolders();
}
