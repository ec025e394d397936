import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { printTable, timeProcess, withScratchFolder, type Suite } from '../harness';

const RUNNER = join(__dirname, 'gis-run.js');

/** Each at about this many links, and at ten times as many. A step reads what the one before it wrote. */
const STEPS: { label: string; action: string; file: string }[] = [
  { label: 'write GeoJSON', action: 'write', file: 'a.geojson' },
  { label: 'read GeoJSON', action: 'read', file: 'a.geojson' },
  { label: 'read GeoJSON without ids, --snap', action: 'snap', file: 'b.geojson' },
  { label: 'write a workbook', action: 'write', file: 'a.xlsx' },
  { label: 'read a workbook', action: 'read', file: 'a.xlsx' },
];
/** A square grid of this side has 2 · side · (side - 1) links. */
const SIDES = [100, 315];

export const benchGis: Suite = () =>
  withScratchFolder(async (folder) => {
    const rows = [];
    for (const { label, action, file } of STEPS) {
      const runs: { seconds: number; megabytes: number; size: number }[] = [];
      for (const side of SIDES) {
        const path = join(folder, `${side}-${file}`);
        const { stdout, megabytes } = await timeProcess(process.execPath, [RUNNER, action, path, String(side)]);
        runs.push({ seconds: Number(stdout), megabytes, size: (await stat(path)).size });
      }
      const figures = (key: 'seconds' | 'megabytes', digits: number): string[] => [
        ...runs.map((run) => run[key].toFixed(digits)),
        `${(runs[1][key] / runs[0][key]).toFixed(1)}×`,
      ];
      rows.push([label, (runs[1].size / 1e6).toFixed(0), ...figures('seconds', 2), ...figures('megabytes', 0)]);
    }
    const columns = ['step', 'MB of the larger file', 'CPU s', 'at 10×', 'growth', 'peak MB', 'at 10×', 'growth'];
    printTable(`GeoJSON and workbooks of ${2 * SIDES[0] * (SIDES[0] - 1)} links`, columns, rows);
  });
