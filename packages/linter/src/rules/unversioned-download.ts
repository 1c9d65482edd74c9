import { basename } from 'node:path';
import { defineRule } from '../engine/rule';
import { sourcesOf } from '../fetch/entries';
import { isDownload, uriWords } from '../fetch/uri';

export const unversionedDownload = defineRule({
  name: 'unversioned-download',
  meta: {
    type: 'suggestion',
    docs: { description: "Require a download's file name to tell it from others", preset: 'conventions' },
    messages: {
      version: '{{name}} has no version, so in DL_DIR and on mirrors each release takes the place of the last',
      project: '{{name}} does not name its project, so in DL_DIR and on mirrors it can clash with another download',
    },
  },
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node).filter(({ text }) => /^(?:http|s?ftp|\$\{)/.test(text))) {
        for (const { uri } of sourcesOf(context, node, word)) {
          if (!isDownload(uri) || !uri.isKnown) continue;
          const name = uri.parameters.get('downloadfilename') ?? basename(uri.location);
          const stem = name.replace(/(?:\.tar)?\.(?:bz2|[a-z]+|7z)$/i, '');
          const messageId = !/\d/.test(stem) ? 'version' : /^v?[\d._-]+$/.test(stem) ? 'project' : undefined;
          const help = 'add ;downloadfilename= with a name that holds ${BP}';
          if (messageId) context.report({ node: word, messageId, data: { name }, help });
        }
      }
    },
  }),
});
