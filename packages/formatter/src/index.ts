export { format, type FormatRefusal, type FormatResult } from './format';
export type { FormatOptions } from './options';
export { createPrettierPlugin, type PluginHost } from './plugin';
