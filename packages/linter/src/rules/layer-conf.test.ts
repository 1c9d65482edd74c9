import { lint } from '../engine/test-layer';
import { layerConf } from './layer-conf';

const PATTERN = 'BBFILE_PATTERN_test = "^${LAYERDIR}/"';
const PRIORITY = 'BBFILE_PRIORITY_test = "6"';
const SERIES = 'LAYERSERIES_COMPAT_test = "wrynose"';
const conf = (...lines) => ({
  'conf/layer.conf': ['BBPATH .= ":${LAYERDIR}"', 'BBFILE_COLLECTIONS += "test"', ...lines].join('\n'),
});
const core = (names) => ({
  '../core/conf/layer.conf': `BBFILE_COLLECTIONS += "core"\nLAYERSERIES_CORENAMES = "${names}"`,
});

test.each([
  [conf(PRIORITY, SERIES), 'pattern', 'test'],
  [conf('BBFILE_PATTERN_meta-test = "^${LAYERDIR}/"', PRIORITY, SERIES), 'pattern', 'test'],
  [conf(PATTERN, SERIES), 'priority', 'test'],
  [conf(PATTERN, 'BBFILE_PRIORITY_test = "high"', SERIES), 'number', 'high'],
  [conf(PATTERN, PRIORITY), 'series', 'test'],
  [conf(PATTERN, PRIORITY), 'series', 'test', { release: null }],
  [{ ...conf(PATTERN, PRIORITY, SERIES), ...core('scarthgap') }, 'incompatible', 'wrynose', { complete: true }],
  [conf(PATTERN, PRIORITY, SERIES, 'LAYERDEPENDS_meta-test = "core"'), 'depends', 'LAYERDEPENDS_meta-test'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(layerConf, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [conf(PATTERN, PRIORITY, SERIES)],
  [conf('BBFILE_PATTERN_test = ""', SERIES)],
  [conf(PATTERN, PRIORITY), { release: 'rocko' }],
  [{ ...conf(PATTERN, PRIORITY), 'recipes-test/tool/tool_1.0.bb': 'A_append = "b"' }, { release: null }],
  [conf(PATTERN, 'LEVEL = "7"', 'BBFILE_PRIORITY_test ?= "${LEVEL}"', SERIES)],
  [{ ...conf(PATTERN, PRIORITY, 'require conf/series.inc'), 'conf/series.inc': SERIES }],
  [{ ...conf(PATTERN, PRIORITY, SERIES), ...core('whinlatter wrynose') }, { complete: true }],
  [{ 'conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"' }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(layerConf, files, options)).toEqual([]);
});
