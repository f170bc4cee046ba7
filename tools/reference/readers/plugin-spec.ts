import { didYouMean } from '../../diagnostics/index.ts';
import type { ReadContext } from '../input/context.ts';
import { DataNode, isRecord } from '../input/data-node.ts';
import { parseData } from '../input/parse-data.ts';
import type { Details, Entry, EntryKind, Reference } from '../model.ts';
import { codeList, literal } from '../spans.ts';
import { dedent } from './jvm/strings.ts';
import { defaultInProse, nextflowGroups, signature, simpleType } from './nextflow-groups.ts';

/** The last three are demyst's own, for a runtime that is not written in Java. */
const kinds = new Map<string, EntryKind>([
  ['ConfigScope', 'scope'],
  ['ConfigPlaceholderScope', 'scope'],
  ['ConfigOption', 'option'],
  ['Function', 'function'],
  ['Factory', 'factory'],
  ['Operator', 'operator'],
  ['Directive', 'directive'],
  ['TaskProperty', 'task-property'],
  ['FeatureFlag', 'flag'],
]);
const callables: EntryKind[] = ['function', 'factory', 'operator', 'directive'];

export function isPluginSpec(document: DataNode): boolean {
  return (
    document.has('pluginRelease') ||
    Array.isArray(document.raw('definitions')) ||
    /\/plugin\/v\d+\/schema\.json$/.test(String(document.raw('$schema')))
  );
}

export function readPluginSpec(document: DataNode, context: ReadContext): Reference {
  const release = document.get('pluginRelease');
  const spec = document.has('pluginRelease') ? unwrap(release.object().get('spec')) : document;
  if (!spec.object().has('definitions')) throw spec.problem('schema-invalid', '"definitions" is missing.');
  const groups = nextflowGroups(
    spec.items('definitions').flatMap((node) => readDefinition(node, '', context)),
  );
  // A spec does not name its plugin, but its file or its only scope usually does.
  const scopes = groups.filter(({ isName }) => isName);
  const name =
    document.source.file.match(/\bnf(?:-[a-z][a-z\d]*)+(?=[^/\\]*$|[/\\][\d.]+json$)/)?.[0] ??
    (scopes.length === 1 ? scopes[0]?.title : undefined);
  return {
    title: spec.text('title') ?? (name ? `${name} plugin` : 'Plugin reference'),
    format: 'nextflow-plugin',
    version: release.text('version'),
    description: spec.text('description'),
    groups,
  };
}

/** The registry serves the spec as JSON inside a string. */
function unwrap(spec: DataNode): DataNode {
  if (isRecord(spec.value)) return spec;
  if (typeof spec.value !== 'string') throw spec.expected('the plugin spec, as a string of JSON');
  try {
    return new DataNode(
      parseData(spec.value, { file: 'spec.json' })[0]?.value,
      spec.source,
      spec.parent,
      spec.key,
    );
  } catch (error) {
    throw spec.problem('schema-syntax', (error as Error).message);
  }
}

function readDefinition(definition: DataNode, prefix: string, context: ReadContext): Entry[] {
  const type = definition.requiredText('type');
  const kind = kinds.get(type);
  if (!kind) {
    const cause = `the definition type "${type}" is unknown.${didYouMean(type, kinds.keys())}`;
    context.diagnostics.push(definition.problem('schema-part-skipped', cause));
    return [];
  }
  const spec = definition.get('spec').object();
  const details = detailsOf(spec);
  if (kind === 'scope') {
    const isUnscoped = spec.raw('name') === '' && !prefix;
    const placeholder = type === 'ConfigScope' ? '' : `.${spec.text('placeholderName') ?? '<name>'}`;
    const name = isUnscoped ? '' : prefix + spec.requiredText('name') + placeholder;
    const scope = spec.get('scope');
    const children = [spec, scope, scope.get('spec')].flatMap((holder) => holder.items('children'));
    const inside = children.flatMap((child) => readDefinition(child, name && `${name}.`, context));
    return isUnscoped ? inside : [{ name, kind, ...details }, ...inside];
  }

  const name = prefix + spec.requiredText('name');
  const types = [spec.get('type'), ...spec.items('additionalTypes')].flatMap((node) => typeOf(node) ?? []);
  const stated = spec.has('default') ? [{ code: literal(spec.raw('default')) }] : undefined;
  const entry: Entry = { name, kind, ...details, type: codeList(types, ' or '), default: stated };
  if (!callables.includes(kind))
    return [{ ...entry, default: stated ?? defaultInProse(details.description) }];
  if (types.length > 0 && !spec.has('parameters')) return [entry];
  const parameters = spec.items('parameters').map((parameter, index) => ({
    name: parameter.object().text('name') ?? `arg${index}`,
    type: typeOf(parameter.get('type')),
  }));
  return [{ ...entry, signatures: [signature(name, parameters, typeOf(spec.get('returnType')))] }];
}

function detailsOf(spec: DataNode): Details {
  const example = spec.text('example');
  return {
    description: dedent(spec.text('description') ?? '') || undefined,
    values: spec.items('values').map(({ value }) => ({ value: literal(value) })),
    deprecated: spec.flag('deprecated'),
    locate: () => spec.locate(),
    examples: example ? [{ language: 'groovy', code: example }] : undefined,
  };
}

/** A type is a name, or `{name, typeArguments}`. */
function typeOf(node: DataNode): string | undefined {
  if (!node.exists) return undefined;
  if (typeof node.value === 'string') return simpleType(node.value);
  if (!isRecord(node.value)) throw node.expected('a type name, or an object with "name"');
  const typeArguments = node.items('typeArguments').map((argument) => typeOf(argument) ?? '?');
  return (
    simpleType(node.requiredText('name')) + (typeArguments.length > 0 ? `<${typeArguments.join(', ')}>` : '')
  );
}
