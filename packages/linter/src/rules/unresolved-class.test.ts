import { lint } from '../engine/test-layer';
import { unresolvedClass } from './unresolved-class';

const complete = { complete: true };

test.each([
  ['BBCLASSEXTEND = "native host"', 'missing', 'host', complete],
  ['BBCLASSEXTEND = "nativ"', 'missing', 'nativ'],
  ['BBCLASSEXTEND:append = " native, nativesdk"', 'missing', 'native,'],
  ['BBCLASSEXTEND = "variant:tiny"', 'missing', 'variant:tiny', complete],
  [{ 'conf/distro/a.conf': 'INHERIT += "audit"' }, 'missing', 'audit', complete],
  [{ 'conf/distro/a.conf': 'INHERIT += "kit"', 'classes-recipe/kit.bbclass': '' }, 'scope', 'kit', complete],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(unresolvedClass, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['BBCLASSEXTEND = "native nativesdk devupstream:target"', complete],
  ['BBCLASSEXTEND = "host"'],
  ['BBCLASSEXTEND = "${VARIANTS}"', complete],
  ['BBCLASSEXTEND:remove = "host"', complete],
  [{ 'recipes-test/tool/tool_1.0.bb': 'BBCLASSEXTEND = "natives"', 'classes/natives.bbclass': '' }],
  [{ 'conf/distro/a.conf': 'INHERIT += "audit"' }],
  [{ 'conf/distro/a.conf': 'INHERIT += "kit"', 'classes-global/kit.bbclass': '' }, complete],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(unresolvedClass, files, options)).toEqual([]);
});
