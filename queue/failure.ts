// An error as plain data, in which it crosses threads and lies in Redis.
import { type Advice, BiconnectError, type ErrorCode } from '../core/base/errors';

export interface JobFailure extends Advice {
  code: ErrorCode;
  message: string;
}

export function failureOf({ code, message, option, suggestedValue, choices }: BiconnectError): JobFailure {
  return {
    code,
    message,
    ...(option && { option }),
    ...(suggestedValue !== undefined && { suggestedValue }),
    ...(choices && { choices }),
  };
}

export function errorOf({
  code,
  message,
  option,
  suggestedValue,
  choices,
  stack,
}: JobFailure & { stack?: string }): BiconnectError {
  // The error words its suggestion again.
  const { message: suggestion } = new BiconnectError(code, '', { option, suggestedValue });
  const reason = message.slice(0, message.length - suggestion.length);
  return Object.assign(new BiconnectError(code, reason, { option, suggestedValue, choices }), stack && { stack });
}
