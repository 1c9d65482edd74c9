import { lint } from '../engine/test-layer';
import { unversionedDownload } from './unversioned-download';

test.each([
  ['SRC_URI = "https://h/${PV}/tool.tar.bz2"\n', 'no version', {}],
  ['SRC_URI = "https://h/tool/v${PV}.tar.gz"\n', 'its project', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(unversionedDownload, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SRC_URI = "https://h/${BP}.tar.gz"\n', {}],
  ['SRC_URI = "https://h/a.zip;downloadfilename=${BP}.zip"\n', {}],
  ['SRC_URI = "file://a git://h/r"\n', {}],
  ['SRC_URI = "https://h/a-${UNKNOWN}.zip"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(unversionedDownload, files, options)).toEqual([]);
});
