import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Span } from '@bblint/linter';
import type { Reporter } from '.';
import manifest from '../../../../package.json' with { type: 'json' };
import { shownPath } from '../terminal';
import { fingerprinted, type Fingerprinted } from './fingerprints';
import { jsonLine, messageWithHelp, severityOf } from './wording';

const ROOT = '%SRCROOT%';

/** `[text](target)` would be a link. */
function messageOf(text: string): object {
  return { text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text };
}

function artifactOf(path: string, cwd: string): object {
  const shown = shownPath(cwd, path);
  if (isAbsolute(shown)) return { uri: pathToFileURL(path).href };
  return { uri: shown.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function locationOf(path: string, { line, column, endLine, endColumn }: Span, cwd: string): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifactOf(path, cwd), region } };
}

function resultOf({ filePath, finding, fingerprint }: Fingerprinted, ids: readonly string[], cwd: string): object {
  const { ruleId, related, fix } = finding;
  const replacement = fix && {
    deletedRegion: { charOffset: fix.range[0], charLength: fix.range[1] - fix.range[0] },
    insertedContent: { text: fix.text },
  };
  return {
    ruleId,
    ruleIndex: ids.indexOf(ruleId),
    level: severityOf(finding),
    message: messageOf(messageWithHelp(finding)),
    locations: [locationOf(filePath, finding, cwd)],
    relatedLocations: related?.map((span, id) => ({
      id,
      message: messageOf(span.label),
      ...locationOf(span.filePath, span, cwd),
    })),
    partialFingerprints: { 'bblint/v1': fingerprint },
    fixes: replacement && [
      { artifactChanges: [{ artifactLocation: artifactOf(filePath, cwd), replacements: [replacement] }] },
    ],
  };
}

/** SARIF 2.1.0. */
export const sarifReport: Reporter = (results, { cwd, rules }) => {
  const ids = [...rules.keys()].sort();
  const descriptors = ids.map((id) => {
    const { description = id, severity = 'warning' } = rules.get(id) ?? {};
    const help = id.includes('/') ? description : `${description}. For examples, run: bblint rule ${id}`;
    return {
      id,
      shortDescription: { text: description },
      help: { text: help },
      defaultConfiguration: { level: severity },
    };
  });
  const notifications = results.flatMap(({ filePath, problems }) =>
    problems.map((problem) => ({
      level: 'error',
      message: messageOf(problem),
      locations: [{ physicalLocation: { artifactLocation: artifactOf(filePath, cwd) } }],
    })),
  );
  const run = {
    tool: { driver: { name: 'bblint', version: manifest.version, rules: descriptors } },
    invocations: [{ executionSuccessful: notifications.length === 0, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(`${cwd}/`).href } },
    columnKind: 'utf16CodeUnits',
    results: fingerprinted(results, cwd).map((one) => resultOf(one, ids, cwd)),
  };
  return jsonLine({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
};
