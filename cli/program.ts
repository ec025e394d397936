import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { asBiconnectError } from '../core/base/errors';
import { COMMANDS } from './definitions';
import { DONE, exitStatusOf, Interruption, stopOnClosedOutput, stopping, WRONG_USAGE } from './ending';
import { refuseUrls } from './flags';
import { clearStatus, drained, tell } from './terminal/terminal';

const EXIT_STATUS = `
Exit status: 0 done; 1 a graph was refused, a job failed or a certificate is wrong;
2 wrong usage; 3 Redis is out of reach.`;

function exampleText(examples: string[]): string {
  return `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  biconnect ${example}`).join('\n')}`;
}

export function createProgram(): Command {
  const program = new Command('biconnect')
    .description('Finds the cheapest links that survive any single failure, and proves how good the answer is.')
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(...text.trimEnd().split('\n')) })
    .addHelpText('after', `${exampleText([COMMANDS[0].examples[0], 'solve --help'])}\n${EXIT_STATUS}`);
  for (const { usage, summary, details, flags, examples, load } of COMMANDS) {
    const command = program
      .command(usage)
      .summary(summary)
      .description(details ? `${summary}. ${details}` : `${summary}.`);
    command.helpOption('-h, --help', 'show this help').showHelpAfterError(`See: biconnect ${command.name()} --help`);
    for (const addFlags of flags) addFlags(command);
    command.addHelpText('after', exampleText(examples)).action(async (...args: unknown[]) => {
      refuseUrls(command.args);
      process.exitCode = await (await load()).run(...(args as never[]));
    });
  }
  return program;
}

/** Runs one command line, and ends the process. */
export async function runProgram(args: string[]): Promise<never> {
  stopOnClosedOutput();
  const { version } = JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as {
    version: string;
  };
  try {
    await createProgram().version(version).parseAsync(args, { from: 'user' });
    await drained(process.stdout);
    if (!(stopping.reason instanceof Interruption)) stopping.throwIfAborted();
  } catch (caught) {
    const error: unknown = stopping.aborted ? stopping.reason : caught;
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? DONE : WRONG_USAGE;
    else {
      if (!(error instanceof Interruption)) tell(`error: ${asBiconnectError(error).message}`);
      process.exitCode = exitStatusOf(error);
    }
  }
  clearStatus();
  await Promise.all([drained(process.stdout), drained(process.stderr)]);
  // An open standard input must not keep a finished command alive.
  return process.exit();
}
