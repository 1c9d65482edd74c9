/** The classes that OE-Core has for BBCLASSEXTEND. */
export const EXTENSION_CLASSES: readonly string[] = [
  'cross',
  'crosssdk',
  'devupstream',
  'mcextend',
  'multilib',
  'native',
  'nativesdk',
];
