import { statSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { Command, Option } from 'commander';
import { resolveOptions } from '../core/solver/options';
import { benchFormats } from './files/formats';
import { benchGis } from './files/gis';
import { benchInspect } from './files/inspect';
import type { Suite } from './harness';
import { benchCosts, benchLargeCosts } from './proofs/costs';
import { benchOptima } from './proofs/optima';
import { benchProof, benchProofWithCosts } from './proofs/proof';
import { benchQueue } from './service/queue';
import { benchServer } from './service/server';
import { benchSpread } from './service/spread';
import { benchBounds } from './solver/bounds';
import { benchHandOver, benchHuge, benchLarge, benchMeshes } from './solver/large';
import { benchPaper } from './solver/paper';
import { benchQuality } from './solver/quality';
import { benchOpenSites, benchSites } from './solver/sites';
import { benchThreads } from './solver/threads';
import { benchTown } from './solver/town';

const command = new Command('npm run bench --')
  .description('Measures biconnect beside other methods, and prints Markdown tables.')
  .argument('[folder]', 'a folder of graphs (default: generated families)')
  .option('--time-limit <seconds>', 'for each method on each graph in the quality suite', Number, 10)
  .option('--optima-limit <seconds>', 'for each graph in the optima suite', Number, 60)
  .option('--peer-limit <seconds>', 'for the MIP in the suites proof, proof-costs and sites', Number, 60)
  .option('--python <command>', 'for that MIP: one that has highspy and igraph', 'python3')
  .option(
    '--baseline <folders...>',
    'built checkouts of other versions, for the suites large, meshes, proof and proof-costs',
    [],
  )
  .option('--plot <file>', 'where the quality suite draws gap against time', 'gap-against-time.svg');

const SUITES: Record<string, Suite> = {
  quality: (folder) => benchQuality(folder, resolveOptions(command.opts()).timeLimit, command.opts().plot),
  optima: (folder) => benchOptima(folder, command.opts().optimaLimit),
  proof: (folder) => benchProof(folder, command.opts()),
  'proof-costs': (folder) => benchProofWithCosts(folder, command.opts()),
  costs: benchCosts,
  'large-costs': benchLargeCosts,
  sites: (folder) => benchSites(folder, command.opts()),
  'open-sites': benchOpenSites,
  town: benchTown,
  large: (folder) => benchLarge(folder, command.opts().baseline),
  meshes: () => benchMeshes(command.opts().baseline),
  huge: benchHuge,
  threads: benchThreads,
  spread: benchSpread,
  bounds: benchBounds,
  'hand-over': benchHandOver,
  paper: benchPaper,
  formats: benchFormats,
  gis: benchGis,
  inspect: benchInspect,
  queue: benchQueue,
  server: benchServer,
};

async function run(folder: string | undefined, { only = Object.keys(SUITES) }: { only?: string[] }): Promise<void> {
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    command.error(`${folder} is not a folder.`, { exitCode: 2 });
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
  );
  for (const name of only) await SUITES[name](folder);
}

command.addOption(new Option('--only <suites...>', 'run just these').choices(Object.keys(SUITES))).action(run);
void command.parseAsync();
