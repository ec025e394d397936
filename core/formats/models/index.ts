// Utilities' network models. A reader is loaded only for a file of its kind.
import type { Format } from '../format';
import { originalOf } from './epanet/original';

export const MODEL_FORMATS: readonly Format[] = [
  {
    name: 'pandapower',
    extensions: [],
    recognises: ({ first, text }) =>
      first.startsWith('{') &&
      /"_(class|module)":\s*"pandapower(Net|\.auxiliary)"|"(OPF_converged|bus_geodata)":/.test(text),
    open: async (input) => (await import('./pandapower.js')).open(input),
  },
  {
    name: 'epanet',
    aliases: ['inp'],
    extensions: ['inp'],
    recognises: ({ text }, hinted) =>
      /^[ \t]*\[(junctions|reservoirs|pipes)\]/im.test(text) || (hinted && /^[ \t]*\[[a-z]/im.test(text)),
    open: async (input) => (await import('./epanet/read.js')).open(input),
    assertWritable: originalOf,
    async *write(network, rows) {
      yield (await import('./epanet/write.js')).write(network, rows);
    },
  },
  {
    name: 'matpower',
    extensions: ['m'],
    recognises: ({ text }, hinted) =>
      /^[ \t]*(function[ \t]+(mpc\b|\[baseMVA)|mpc\.(bus|baseMVA)[ \t]*=)/m.test(text) ||
      (hinted && text.includes('=')),
    open: async (input) => (await import('./matpower.js')).open(input),
  },
];
