import type { Assessment } from '../../core/output/facts/assessment';
import type { Inspection } from '../../core/output/inspection/inspect';
import { csvLines, type Row, rowOf } from '../../core/output/summary-table';
import type { Result } from '../../core/problem/result';
import { DONE, exitStatusOf } from '../ending';
import type { OutputFlags } from '../flags';
import type { Failure } from '../input/input-graphs';
import { summaryLines } from '../output/summary';
import type { Target } from '../output/targets';
import { writeFile } from '../output/write';
import { tableLines } from './table';
import { print, printJson, tell } from './terminal';

export interface Solved {
  name: string;
  result: Result;
  written: Target[];
  assessment?: Assessment;
}

export interface Submitted {
  name: string;
  id: string;
  /** The state of the job that was there already. */
  joined?: string;
}

export interface Inspected {
  name: string;
  inspection: Inspection;
  lines: string[];
}

export type GraphOutcome = Solved | Inspected | Submitted | Failure;

export interface Style {
  /** End with a table of all results. */
  table?: boolean;
  /** A file has standard output, so what is meant for people goes to standard error. */
  aside?: boolean;
}

/** Prints what became of each graph, and keeps the exit status. */
export class Reporter {
  status = DONE;
  private readonly rows: Row[] = [];
  private hasPrinted = false;

  constructor(
    private readonly flags: Pick<OutputFlags, 'json' | 'summary'>,
    private readonly style: Style = {},
  ) {}

  async report(outcome: GraphOutcome): Promise<void> {
    const { json, summary } = this.flags;
    if ('id' in outcome) return json ? printJson({ id: outcome.id, name: outcome.name }) : print([jobLine(outcome)]);
    if ('inspection' in outcome) {
      await (json ? printJson(outcome.inspection) : this.paragraph(outcome.lines));
      return warn(outcome.name, outcome.inspection.warnings);
    }
    if (summary !== undefined || (this.style.table && !json)) this.rows.push(rowOf(outcome));
    if ('error' in outcome) {
      this.status = Math.max(this.status, exitStatusOf(outcome.error));
      return reportFailure(outcome, json);
    }
    const { name, result, written, assessment } = outcome;
    if (json) await printJson(result);
    else
      await this.paragraph(
        summaryLines(
          result,
          written.map(({ path }) => path).filter((path) => path !== '-'),
          assessment,
        ),
      );
    warn(name, result.warnings);
  }

  async finish(): Promise<void> {
    const { json, summary } = this.flags;
    if (this.style.table && !json) await this.paragraph(tableLines(this.rows));
    if (summary !== undefined) await writeFile(summary, csvLines(this.rows));
  }

  private async paragraph(lines: string[]): Promise<void> {
    if (this.hasPrinted) lines.unshift('');
    this.hasPrinted = true;
    if (this.style.aside) for (const line of lines) tell(line);
    else await print(lines);
  }
}

function warn(name: string, warnings: string[]): void {
  if (warnings.length > 0) tell(...warnings.map((warning) => `warning: ${name}: ${warning}`));
}

export async function reportFailure(
  { name, error: { code, message } }: Failure,
  json: boolean | undefined,
): Promise<void> {
  tell(`error: ${message.includes(name) ? '' : `${name}: `}${message}`);
  if (json) await printJson({ name, error: { code, message } });
}

/** A script gets the bare id. */
function jobLine({ id, name, joined }: Submitted): string {
  return process.stdout.isTTY ? `${id}  ${name}${joined ? ` (known already: ${joined})` : ''}` : id;
}
