import { readFile } from 'node:fs/promises';
import loadHighs, { type Highs, type InitOptions } from 'highs';

type Imports = Record<string, Record<string, (...values: unknown[]) => unknown>>;
declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object>; Instance: new (module: object, imports: Imports) => object };

/** WebAssembly never gives memory back, so an instance that has grown past this is let go. */
const MOST_IDLE_BYTES = 2 ** 27;

/** Compiled once for each thread. Instances of it are cheap. */
let compiled: object | undefined;
let idle: Highs | undefined;
let onTick: (() => void) | undefined;

/**
 * Lends HiGHS, and calls `tick` each time that it reads its clock.
 *
 * HiGHS's own callbacks fall silent for seconds during presolve and LP solves, but it reads the clock all the time, and
 * equally often in each run. So ticks measure work, and a tick that throws ends the run at once. An instance that anything
 * was thrown through may be damaged, and is never lent again.
 */
export async function withHighs<Result>(use: (highs: Highs) => Result, tick: () => void): Promise<Result> {
  const highs = idle ?? (await instantiate());
  idle = undefined;
  onTick = tick;
  try {
    const result = use(highs);
    if (highs.memoryBytes <= MOST_IDLE_BYTES) idle = highs;
    return result;
  } finally {
    onTick = undefined;
  }
}

async function instantiate(): Promise<Highs> {
  const module = (compiled ??= await WebAssembly.compile(await readFile(require.resolve('highs/runtime'))));
  return new Promise((resolve, reject) => {
    // Emscripten's hook for those who instantiate the module themselves. It has no way to report a failure.
    const instantiateWasm = (imports: Imports, done: (instance: object) => void): void => {
      try {
        done(new WebAssembly.Instance(module, withTickingClock(imports)));
      } catch (error) {
        reject(error);
      }
    };
    loadHighs({ instantiateWasm } as InitOptions).then(resolve, reject);
  });
}

function withTickingClock(imports: Imports): Imports {
  for (const functions of Object.values(imports)) {
    for (const [key, readClock] of Object.entries(functions)) {
      if (readClock.name !== '_clock_time_get') continue;
      functions[key] = (clock, precision, address) => {
        onTick?.();
        return readClock(clock, precision, address);
      };
      return imports;
    }
  }
  throw new Error('this version of the highs package cannot be interrupted');
}
