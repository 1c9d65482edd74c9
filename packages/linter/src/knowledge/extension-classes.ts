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

/** The classes that build a recipe for a host, with the mark that such a recipe's name bears. */
export const HOST_CLASSES = [
  { name: 'native', affix: /-native$/, example: 'NAME-native' },
  { name: 'nativesdk', affix: /^nativesdk-/, example: 'nativesdk-NAME' },
] as const;
