// A linked module is one file with all of our modules that it imports, and comes with bytecode. See scripts/link.js.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** The compiler rewrites this whenever a module changes. An installed package has none. */
const BUILD_INFO = join(__dirname, '..', '..', '.tsbuildinfo');

export function linkedFilesOf(modulePath: string): { source: string; bytecode: string } {
  const source = modulePath.replace(/\.js$/, '.linked.js');
  // Bytecode suits only the Node that made it. Any other compiles the source.
  return { source, bytecode: `${source}.${process.version}-${process.platform}-${process.arch}` };
}

/** False after the compiler has run by itself, as under `tsc --watch`. */
export function isCurrent(linkedFile: string): boolean {
  const [linked, compiled] = [linkedFile, BUILD_INFO].map((file) => statSync(file, { throwIfNoEntry: false }));
  return linked !== undefined && linked.mtimeMs >= (compiled?.mtimeMs ?? 0);
}

export function compileLinked(filename: string, cachedData?: Buffer): Script {
  return new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
}

/** Loads a module's linked form if that is current. `require` cannot take bytecode on Node 20. */
export function requireLinked<Exports>(modulePath: string): Exports {
  const { source, bytecode } = linkedFilesOf(modulePath);
  const load = createRequire(modulePath);
  if (!isCurrent(source)) return load(modulePath) as Exports;
  const script = compileLinked(source, existsSync(bytecode) ? readFileSync(bytecode) : undefined);
  const loaded = { exports: {} };
  script.runInThisContext()(loaded.exports, load, loaded, source, dirname(source));
  return loaded.exports as Exports;
}
