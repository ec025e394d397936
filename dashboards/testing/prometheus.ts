import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { freePort, scratchFolder, TestProcess, waitFor } from '../../testing';

const CONFIG_FOLDER = join(__dirname, '..', 'prometheus');

export interface Sample {
  metric: Record<string, string>;
  value: number;
}

export type Query = (expression: string) => Promise<Sample[]>;

/**
 * A real Prometheus with our configuration, but that it scrapes these addresses, and quickly. Each call of the result gives
 * queries about one fixed moment, a second ago, so that a scrape which times out on a busy machine cannot come between two of them.
 */
export async function startPrometheus(
  targets: string[],
  server: { address: string; tokenFile: string },
): Promise<() => Query> {
  const config = parse(readFileSync(join(CONFIG_FOLDER, 'prometheus.yml'), 'utf8'));
  config.global = { scrape_interval: '500ms', evaluation_interval: '500ms' };
  config.rule_files = config.rule_files.map((file: string) => join(CONFIG_FOLDER, file));
  const [ofWorkers, ofServers] = config.scrape_configs;
  for (const job of config.scrape_configs) delete job.dns_sd_configs;
  ofWorkers.static_configs = [{ targets }];
  ofServers.static_configs = [{ targets: [server.address] }];
  ofServers.authorization.credentials_file = server.tokenFile;
  const folder = scratchFolder();
  writeFileSync(join(folder, 'prometheus.yml'), stringify(config));
  const address = `127.0.0.1:${await freePort()}`;
  const prometheus = new TestProcess(
    'prometheus',
    ['--config.file=prometheus.yml', '--storage.tsdb.path=data', `--web.listen-address=${address}`],
    { cwd: folder },
  );
  await waitFor(
    'Prometheus to start',
    async () => !prometheus.isRunning || (await fetch(`http://${address}/-/ready`)).ok,
  );
  if (!prometheus.isRunning) throw new Error(`Prometheus did not start:\n${prometheus.stderr}`);

  return () => queryAt(address, Date.now() / 1000 - 1);
}

function queryAt(address: string, seconds: number): Query {
  return async (query) => {
    const response = await fetch(`http://${address}/api/v1/query`, {
      method: 'POST',
      body: new URLSearchParams({ query, time: String(seconds) }),
    });
    const { error, data } = await response.json();
    if (error !== undefined) throw new Error(`${query}: ${error}`);
    return data.result.map(({ metric, value }) => ({ metric, value: Number(value[1]) }));
  };
}
