import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { freePort } from './ports';
import { DIST, TestProcess } from './process';
import { scratchFolder } from './scratch';
import { waitFor } from './wait';

/** Puts nginx before a server, as the manual says but for the `changes` to its text. Returns the address, with its prefix. */
export async function startNginx(server: string, changes: Record<string, string> = {}): Promise<string> {
  const manual = readFileSync(join(DIST, '..', 'docs', 'server.md'), 'utf8');
  const location = Object.entries({ 'http://127.0.0.1:8080': server, ...changes }).reduce(
    (text, [old, replacement]) => text.replace(old, replacement),
    /```nginx\n([^]*?)```/.exec(manual)![1],
  );
  const [folder, port] = [scratchFolder(), await freePort()];
  // Started by root, it works as another user.
  chmodSync(folder, 0o755);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const http = `access_log off; ${paths.join(' ')} server { listen 127.0.0.1:${port}; ${location} }`;
  writeFileSync(join(folder, 'nginx.conf'), `daemon off; master_process off; pid pid; events {} http { ${http} }`);
  const env = { PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
  new TestProcess('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env });
  const url = `http://127.0.0.1:${port}/biconnect`;
  await waitFor('nginx to start', async () => (await fetch(`${url}/healthz`)).ok);
  return url;
}
