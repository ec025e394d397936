// The `biconnect` entry point. Whatever is exported here is a promise to users.
export { type Verdict, verify } from './proofs/checker/verify';
export { createCertificate } from './proofs/certificate/create';
export type { Certificate } from './proofs/certificate/format';
export { BiconnectError, type ErrorCode } from './base/errors';
export type { SolveEvent, Stage } from './base/events';
export type { Network } from './network/network';
export {
  type Limits,
  networkFromEdges,
  readGraph,
  readGraphs,
  type ReadOptions,
  type Source,
} from './formats/reading/read';
export { writeGraph, type WriteOptions } from './formats/write';
export type { SolveOptions } from './solver/options';
export { droppedPairs, keptPairs } from './network/pairs';
export { inspect, type Inspection } from './output/inspection/inspect';
export type { InspectOptions } from './output/inspection/options';
export { type Link, listLinks, writeLinks, type WriteLinksOptions } from './output/links';
export { renderReport, renderSvg } from './output/report';
export type { Result, Solution, StopReason } from './problem/result';
export { solve, type SolveCallOptions } from './solver/solve';
export { type TraceLine, tracePaper } from './paper/trace/trace';
