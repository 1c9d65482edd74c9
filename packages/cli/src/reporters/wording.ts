import type { Finding, Severity } from '@bblint/linter';

export function severityOf({ severity }: Finding): Severity {
  return severity === 2 ? 'error' : 'warning';
}

/** For reports that have no place of their own for the cure. */
export function messageWithHelp({ message, help }: Finding): string {
  return help === undefined ? message : `${message} (${help})`;
}

/** One line of JSON, in which even the control characters that JSON allows are escaped. */
export function jsonLine(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}
