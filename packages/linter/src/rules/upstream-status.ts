import { defineRule, type Report } from '../engine/rule';
import { sourcesOf } from '../fetch/entries';
import { findLocalFile, localName, searchFolders } from '../fetch/local-files';
import { uriWords } from '../fetch/uri';

const STATUSES = ['Pending', 'Submitted', 'Backport', 'Denied', 'Inactive-Upstream', 'Inappropriate'];

const MESSAGES = {
  missing: '{{name}} has no Upstream-Status, so nobody can tell whether an upgrade makes it needless',
  malformed: '{{name}} has "{{line}}", which tools do not read as a status',
  reason: '{{name}} is marked {{status}} with no reason on that line',
  unsigned: '{{name}} has no Signed-off-by line',
};

type Fault = Pick<Report<keyof typeof MESSAGES>, 'messageId' | 'data' | 'help'>;

function statusFault(patch: string): Fault | undefined {
  const [, status = '', rest = ''] = /^Upstream-Status: ([\w-]+)( .*)?\r?$/m.exec(patch) ?? [];
  if (STATUSES.includes(status) || status === 'Accepted') {
    if (!status.startsWith('Ina') || rest.trim() !== '') return undefined;
    const help =
      status === 'Inappropriate' ? 'add the reason in brackets' : 'add [lastcommit: DATE] or [lastrelease: DATE]';
    return { messageId: 'reason', data: { status }, help };
  }
  const line = /^[\s#]{0,8}upstream[ _-]?status.*/im.exec(patch)?.[0].trim();
  const help = `start a line of its header with "Upstream-Status: " and one of ${STATUSES.join(', ')}`;
  return line === undefined ? { messageId: 'missing', help } : { messageId: 'malformed', data: { line }, help };
}

export const upstreamStatus = defineRule({
  name: 'upstream-status',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require each patch to say where it stands upstream', preset: 'conventions' },
    messages: MESSAGES,
    schema: [{ type: 'object', properties: { signedOff: { type: 'boolean' } }, additionalProperties: false }],
    defaultOptions: [{ signedOff: false }],
  },
  create: (context) => ({
    BBAssignment(node) {
      const { files } = context.workspace.parts.sources;
      for (const word of uriWords(node).filter(({ text }) => /^file:[^;]*\.(?:patch|diff)(?:;|$)/.test(text))) {
        for (const source of sourcesOf(context, node, word)) {
          const name = localName(source);
          if (name === undefined || /^(?:no?|false|0)$/i.test(source.uri.parameters.get('apply') ?? '')) continue;
          const path = findLocalFile(files, searchFolders(source) ?? [], name);
          const patch = path === undefined ? undefined : files.content(path);
          if (patch === undefined || patch.unreadable !== undefined) continue;
          const fault = statusFault(patch.text);
          if (fault) context.report({ ...fault, node: word, data: { ...fault.data, name } });
          if (context.options[0].signedOff && !/^Signed-off-by: \S/im.test(patch.text)) {
            context.report({ node: word, messageId: 'unsigned', data: { name } });
          }
        }
      }
    },
  }),
});
