// The `biconnect` entry point. Whatever is exported here is a promise to users.
export { type Verdict, verify } from './certificate/checker/verify';
export { createCertificate } from './certificate/create';
export type { Certificate } from './certificate/format';
export { BiconnectError, type ErrorCode } from './errors';
export type { SolveEvent, Stage } from './events';
export type { Network } from './network/network';
export { type Limits, networkFromEdges, readGraph, readGraphs, type ReadOptions, type Source } from './formats/read';
export { writeGraph, type WriteOptions } from './formats/write';
export type { SolveOptions } from './options';
export { droppedPairs, keptPairs } from './network/pairs';
export { type Link, listLinks, writeLinks, type WriteLinksOptions } from './output/links';
export { renderReport, renderSvg } from './report';
export type { Result, Solution, StopReason } from './result';
export { solve, type SolveCallOptions } from './solve';
export { type TraceLine, tracePaper } from './trace/trace';
