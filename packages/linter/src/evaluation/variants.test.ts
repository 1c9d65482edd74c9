import { testProject } from '../engine/test-layer';
import { RecipeVariants } from './variants';
import { listVersions } from './versions';

const withHandler = (name) =>
  `CLASSOVERRIDE = "class-${name}"\naddhandler ${name}_handler\npython ${name}_handler() {\n    pass\n}\n`;

const CORE = {
  '../core/conf/bitbake.conf': `PN = "tool"
PV = "1.0"
CLASSOVERRIDE ?= "class-target"
OVERRIDES = "pn-\${PN}:\${CLASSOVERRIDE}"
DISTRO_FEATURES = "x11 ipv6"
DISTRO_FEATURES_NATIVE = "xattr"
DISTRO_FEATURES_FILTER_NATIVE = "ipv6 opengl"
`,
  '../core/classes/native.bbclass': withHandler('native'),
  '../core/classes/nativesdk.bbclass': withHandler('nativesdk'),
  '../core/classes/multilib.bbclass': withHandler('target'),
  '../core/classes/plain.bbclass': 'FROM_CLASS = "1"\n',
};

function variantsOf(text, { files = {}, ...options } = {}) {
  const all = { ...CORE, 'recipes-a/tool/tool_1.0.bb': text, ...files };
  const { project, paths } = testProject(all, { complete: true, machine: 'm', ...options });
  const path = paths.at(-1);
  return new RecipeVariants(project.workspaceOf(path).release, (variant) => project.evaluate(path, variant));
}

const values = ({ datastore }, ...names) => names.map((name) => datastore.text(name));

describe('BBCLASSEXTEND', () => {
  const text = 'BBCLASSEXTEND = "native nativesdk multilib:lib32 plain"\nFILES:${PN} = "x"\n';

  test.each([
    ['native', 'wrynose', 'tool-native', 'pn-tool-native:class-native'],
    ['native', 'daisy', 'tool-native', 'pn-tool-native:class-native:virtclass-native'],
    ['nativesdk', 'dunfell', 'nativesdk-tool', 'pn-nativesdk-tool:class-nativesdk'],
    ['lib32', 'wrynose', 'lib32-tool', 'pn-lib32-tool:pn-tool:class-target:virtclass-multilib-lib32'],
    ['multilib:lib32', 'daisy', 'lib32-tool', 'pn-lib32-tool:class-target:virtclass-multilib-lib32'],
    ['plain', 'wrynose', 'tool-plain', 'pn-tool-plain:class-target'],
  ])('%s in %s', (name, release, ...expected) => {
    expect(values(variantsOf(text, { release }).named(name), 'PN', 'OVERRIDES')).toEqual(expected);
  });

  test('keys are expanded with the new name, and the plain recipe stays as it is', () => {
    const variants = variantsOf(text);
    expect(values(variants.named('nativesdk'), 'FILES:nativesdk-tool', 'MLPREFIX')).toEqual(['x', 'nativesdk-']);
    expect(values(variants.main, 'FILES:tool', 'PN')).toEqual(['x', 'tool']);
  });

  test('a native variant has the features of a host', () => {
    expect(values(variantsOf(text).named('native'), 'DISTRO_FEATURES')).toEqual(['ipv6 xattr']);
  });

  test('deferred inherits see the variant', () => {
    const deferring = `${text}C = ""\nC:class-native = "plain"\ninherit_defer \${C}\n`;
    for (const release of ['scarthgap', 'wrynose']) {
      expect(values(variantsOf(deferring, { release }).named('native'), 'FROM_CLASS')).toEqual(['1']);
    }
  });

  test('an append is evaluated with its recipe', () => {
    const files = { 'recipes-a/tool/tool_1.0.bbappend': 'A:class-native = "1"\n' };
    expect(values(variantsOf(text, { files }).named('native'), 'A')).toEqual(['1']);
  });

  test('a variant that is not listed exists only where the configuration may add it', () => {
    expect(variantsOf('').named('native')).toBeUndefined();
    expect(variantsOf('').named('lib32')).toBeUndefined();
    expect(variantsOf('', { machine: undefined }).named('native')).toBeUndefined();
    expect(values(variantsOf('', { machine: undefined }).named('lib32'), 'PN')).toEqual(['lib32-tool']);
  });

  test('a missing class is an error', () => {
    expect(variantsOf('BBCLASSEXTEND = "odd"\n').named('odd').errors[0].message).toBe('cannot find the class odd');
  });
});

describe('BBVERSIONS', () => {
  test.each([
    ['1.[0-1].[8-9]:old 2', ['1.0.8', '1.0.9', '1.1.8', '1.1.9', '2']],
    ['[08-10]', ['8', '9', '10']],
    ['[3-1] 5', ['5']],
    ['[0-999999999999]', undefined],
    ['[0-99].[0-99]', undefined],
  ])('%s', (text, expected) => {
    expect(listVersions(text)?.map(({ version }) => version)).toEqual(expected);
  });

  test('each version has its PV, BPV and overrides, and the last is the default', () => {
    const text = 'BBVERSIONS = "1.[1-2]:old 2.0"\nA = "a"\nA_append_old = "o"\nA_append_1.2 = "2"\n';
    const variants = variantsOf(`${text}BBCLASSEXTEND = "native"\n`, { release: 'daisy' });
    expect(values(variants.named('1.2'), 'PV', 'BPV', 'A')).toEqual(['1.2', 'old', 'ao2']);
    expect(values(variants.named('1.1-native'), 'PN', 'PV', 'A')).toEqual(['tool-native', '1.1', 'ao']);
    expect(values(variants.main, 'PV', 'BPV', 'A')).toEqual(['2.0', '1.0', 'a']);
  });

  test("the file's own version, if listed, stays the default", () => {
    const variants = variantsOf('BBVERSIONS = "1.0 1.1"\n', { release: 'morty' });
    expect(values(variants.main, 'PV', 'BPV')).toEqual(['1.0', undefined]);
  });

  test('later releases ignore it', () => {
    expect(variantsOf('BBVERSIONS = "2 3"\n', { release: 'pyro' }).versions).toEqual([]);
  });
});
