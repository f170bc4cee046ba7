import { Diagnostic } from '../../diagnostics/index.ts';
import type { ReadContext } from '../input/context.ts';
import { limits } from '../limits.ts';
import {
  type Details,
  type Entry,
  type EntryKind,
  type Group,
  type Item,
  parameterListTitle,
} from '../model.ts';
import { codeList, paragraphs } from '../spans.ts';
import { classArguments, findAnnotation, namedParams, textArgument } from './jvm/annotations.ts';
import { ClassIndex } from './jvm/class-index.ts';
import type { ClassDeclaration, Declaration, Method, Variable } from './jvm/declarations.ts';
import { readJavadoc } from './jvm/strings.ts';
import { textOfTokens } from './jvm/tokens.ts';
import { defaultInProse, nextflowGroups, signature, simpleType } from './nextflow-groups.ts';

/** The runtime starts its config schema from this class, which has no `@ScopeName`. */
const runtimeRoot = 'nextflow.config.scopes.Config';

const extensionKinds: [annotation: string, EntryKind][] = [
  ['Function', 'function'],
  ['Factory', 'factory'],
  ['Operator', 'operator'],
];

/** Reads the annotations with which Nextflow and its plugins declare their schema. */
export function readNextflowSources(files: string[], context: ReadContext): Group[] {
  const index = new ClassIndex(files, context);
  const config = new ConfigReader(index);
  const entries = index.declaring.flatMap((type) => [
    ...config.root(type),
    ...featureFlags({ type, index }),
    ...(type.name === 'DirectiveDsl' && (type.outer?.name ?? 'ProcessDsl') === 'ProcessDsl'
      ? type.methods.map((method) => callable(method, 'directive', { type, index }))
      : []),
    ...(type.name === 'TaskConfig' ? taskProperties({ type, index }) : []),
    ...(index.inherits(type, 'PluginExtensionPoint') ? extensions({ type, index }) : []),
  ]);
  for (const type of index.declaring) {
    if (config.reached.has(type) || !type.fields.some((field) => has(field, 'ConfigOption'))) continue;
    const reason = `${type.name} declares config options, but it has no @ScopeName and no scope has a field of its type.`;
    context.diagnostics.push(new Diagnostic('schema-part-skipped', reason, { file: type.source.file }));
  }
  return nextflowGroups(entries);
}

function has({ annotations }: Declaration, name: string): boolean {
  return findAnnotation(annotations, name) !== undefined;
}

/** A class, with the means to read the constants that its annotations name. */
interface Owner {
  type: ClassDeclaration;
  index: ClassIndex;
}

function argumentOf({ annotations }: Declaration, name: string, { type, index }: Owner): string | undefined {
  return textArgument(findAnnotation(annotations, name), (constant) => index.constant(constant, type));
}

function described(declaration: Declaration, owner: Owner): Details {
  const { file, text } = owner.type.source;
  return {
    locate: () => ({ file, line: text.slice(0, declaration.offset).split('\n').length }),
    description: argumentOf(declaration, 'Description', owner)?.trim() || undefined,
    deprecated: has(declaration, 'Deprecated') || undefined,
  };
}

function setting(field: Variable, owner: Owner): Details {
  const details = described(field, owner);
  const others = classArguments(findAnnotation(field.annotations, 'ConfigOption'), 'types');
  const types = field.type || others.length === 0 ? [field.type || 'Object', ...others] : others;
  return {
    ...details,
    type: codeList(types.map(simpleType), ' or '),
    default: defaultInProse(details.description),
  };
}

class ConfigReader {
  readonly reached = new Set<ClassDeclaration>();
  #count = 0;

  constructor(readonly index: ClassIndex) {}

  root(type: ClassDeclaration): Entry[] {
    const owner = { type, index: this.index };
    const name = type.qualifiedName === runtimeRoot ? '' : argumentOf(type, 'ScopeName', owner);
    return name === undefined ? [] : this.#scope(name, described(type, owner), type, []);
  }

  #scope(
    name: string,
    details: Details,
    type: ClassDeclaration | undefined,
    open: ClassDeclaration[],
  ): Entry[] {
    const scope: Entry[] = name ? [{ name, kind: 'scope', ...details }] : [];
    if (!type || open.includes(type)) return scope;
    this.reached.add(type);
    this.#count += type.fields.length;
    if (this.#count > limits.entries) {
      const reason = `The scopes expand beyond the limit of ${limits.entries} fields.`;
      throw new Diagnostic('schema-limit', reason, { file: type.source.file });
    }
    const members = type.fields.flatMap((field) =>
      this.#member(name ? `${name}.${field.name}` : field.name, field, { type, index: this.index }, [
        ...open,
        type,
      ]),
    );
    return [...scope, ...members];
  }

  #member(name: string, field: Variable, owner: Owner, open: ClassDeclaration[]): Entry[] {
    if (has(field, 'ConfigOption')) return [{ name, kind: 'option', ...setting(field, owner) }];
    if (field.isStatic) return [];
    const placeholder = argumentOf(field, 'PlaceholderName', owner);
    const typeName = placeholder ? field.type.replace(/^[^,]*,|>$/g, '') : field.type;
    const type = this.index.resolve(typeName, owner.type);
    const details = described(field, owner);
    // A field of the bare interface, such as `params`, is a scope whose names are the user's own.
    if (simpleType(typeName) === 'ConfigScope')
      return details.description ? this.#scope(name, details, undefined, open) : [];
    if (!type || !this.index.inherits(type, 'ConfigScope')) return [];
    details.description ??= described(type, { type, index: this.index }).description;
    return this.#scope(placeholder ? `${name}.${placeholder}` : name, details, type, open);
  }
}

function featureFlags(owner: Owner): Entry[] {
  return owner.type.fields.flatMap((field) => {
    const name = argumentOf(field, 'FeatureFlag', owner);
    return name ? [{ name, kind: 'flag', ...setting(field, owner) }] : [];
  });
}

function taskProperties(owner: Owner): Entry[] {
  return owner.type.methods.flatMap((method) => {
    const name = argumentOf(method, 'Constant', owner);
    if (!name) return [];
    const returned = codeList([simpleType(method.returnType || 'Object')]);
    return [{ name: `task.${name}`, kind: 'task-property', type: returned, ...described(method, owner) }];
  });
}

function extensions(owner: Owner): Entry[] {
  return owner.type.methods.flatMap((method) => {
    const kind = extensionKinds.find(([annotation]) => has(method, annotation))?.[1];
    if (!kind) return [];
    return [withJavadoc(callable(method, kind, owner), method)];
  });
}

/** Most plugins are older than `@Description`, and explain their functions in Javadoc. */
function withJavadoc(entry: Entry, method: Method): Entry {
  const { prose, tags } = readJavadoc(method.javadoc);
  const tagged = (tag: string): string[] => tags.filter(({ name }) => name === tag).map(({ text }) => text);
  const items = tagged('param').flatMap((text): Item[] => {
    const [, name, description] = /^(\S+)\s+(.+)/s.exec(text) ?? [];
    return name && method.parameters.some((one) => one.name === name) ? [{ name, description }] : [];
  });
  const [returns] = tagged('return');
  const [deprecation] = tagged('deprecated');
  return {
    ...entry,
    deprecated: entry.deprecated ?? (deprecation !== undefined || undefined),
    description: paragraphs(entry.description ?? prose, returns && `**Returns:** ${returns}`, deprecation),
    lists: [...(items.length > 0 ? [{ title: parameterListTitle, items }] : []), ...(entry.lists ?? [])],
  };
}

function callable(method: Method, kind: EntryKind, owner: Owner): Entry {
  const parameters = method.parameters.map(({ name, type, initializer }) => ({
    name,
    type: simpleType(type || 'Object') + (initializer ? ` = ${textOfTokens(initializer)}` : ''),
  }));
  const named = method.parameters
    .flatMap(({ annotations }) => namedParams(annotations))
    .map(
      (annotation): Item => ({
        name: textArgument(annotation) ?? '',
        type: codeList(classArguments(annotation, 'type').map(simpleType), ' or '),
        required: textOfTokens(annotation.arguments.get('required') ?? []) === 'true' || undefined,
      }),
    );
  return {
    name: method.name,
    kind,
    ...described(method, owner),
    signatures: [signature(method.name, parameters, simpleType(method.returnType))],
    lists: named.length > 0 ? [{ title: 'Named parameters', items: named }] : undefined,
  };
}
