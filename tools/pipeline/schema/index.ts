/** The one declaration of directives, hints and config options. It imports none of the interpreter. */
export { configOptions, inertScopes, openScopes } from './config.ts';
export type { Declaration, ValueType } from './declaration.ts';
export { directives } from './directives.ts';
export { executorName, hints } from './hints.ts';
export { type PluginSpec, pluginSpec } from './plugin-spec.ts';
