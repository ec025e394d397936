// The options of a job as a request gives them: query parameters, and multipart parts for files.
import { flagOf } from '../../core/base/flags';
import { declarationsOf, type OptionTable, schemaPropertiesOf } from '../../core/base/option-table';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { SOLVE_OPTIONS } from '../../core/solver/options';
import { JOB_OPTIONS } from '../../queue/options';

const OPTIONS: OptionTable = { ...READ_OPTIONS, ...SOLVE_OPTIONS, ...JOB_OPTIONS };

export const PARAMETERS: Record<string, object> = schemaPropertiesOf(OPTIONS);

/** What each part holds. Every option that names a file on the command line is one. */
export const PARTS: Record<string, string> = {
  file: 'the network',
  ...Object.fromEntries(
    declarationsOf(OPTIONS).flatMap(([name, { isFile, description }]) => (isFile ? [[name, description]] : [])),
  ),
};

export function isListPart(name: string): boolean {
  return OPTIONS[name]?.isList === true;
}

const NAMES = new Map([...Object.keys(OPTIONS), 'partial'].map((name) => [flagOf(name), name]));

/** Quoted text is the user's own. Other flags than a request's, such as the server's limits, stay flags. */
export function withParameters(text: string): string {
  return text.replace(
    /"[^"]*"|(?<![\w-])--(no-)?([a-z-]+)( [\w,]+)?/g,
    (all, no?: string, flag?: string, next = '') => {
      const name = NAMES.get(`--${flag}`);
      if (name === undefined) return all;
      const { type = 'boolean', enum: choices } = OPTIONS[name] ?? {};
      if (type === 'boolean') return `${name}=${no === undefined}${next}`;
      const value = (next as string).trim();
      const isValue = choices?.includes(value.replace(/,$/, '')) || /^\d|,\w/.test(value);
      return isValue ? `${name}=${value}` : `the ${OPTIONS[name].isFile ? 'part' : 'parameter'} ${name}${next}`;
    },
  );
}
