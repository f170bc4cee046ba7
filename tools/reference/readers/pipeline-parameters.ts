import path from 'node:path';
import type { ReadContext } from '../input/context.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import { type Entry, errorMessageLabel, type Group, type Item, type Reference } from '../model.ts';
import { declaredDefinitions } from '../schema/definitions.ts';
import type { Subject } from '../schema/members.ts';
import { Resolver } from '../schema/resolver.ts';
import { keywordOf, requiredOf, shapeOf, textOf } from '../schema/shape.ts';
import { SchemaWalker } from '../schema/walker.ts';
import { fact, paragraphs } from '../spans.ts';

export function isPipelineSchema(document: DataNode): boolean {
  const names = [path.basename(document.source.file), String(document.raw('$id'))];
  if (names.some((name) => /nextflow_schema\.(json|ya?ml)$/.test(name))) return isRecord(document.value);
  // A copy under another name, such as an earlier version's, still has its groups or nf-schema's keywords.
  const groups = ['$defs', 'defs', 'definitions'].flatMap((key) =>
    isRecord(document.raw(key)) ? document.members(key) : [],
  );
  const parameters = [document, ...groups].flatMap((group) =>
    isRecord(group.raw('properties')) ? group.members('properties') : [],
  );
  return (
    /pipeline parameters$/i.test(String(document.raw('title'))) ||
    [...groups, ...parameters].some((node) => node.has('fa_icon') || node.has('help_text'))
  );
}

/** Reads a `nextflow_schema.json`, whose definitions are groups of top-level parameters. */
export function readPipelineSchema(document: DataNode, context: ReadContext): Reference {
  const resolver = new Resolver(document, context);
  const annotate = (item: Item, { nodes }: Subject): Item & Pick<Entry, 'hidden'> => {
    const shape = shapeOf(nodes, resolver);
    const exists = keywordOf(shape, 'exists');
    return {
      ...item,
      hidden: keywordOf(shape, 'hidden') === true || undefined,
      description: paragraphs(item.description, textOf(shape, 'help_text')),
      facts: [
        ...(item.facts ?? []),
        ...fact('Path', typeof exists === 'boolean' ? [exists ? 'must exist' : 'must not exist'] : []),
        ...fact('Media type', textOf(shape, 'mimetype')),
        ...fact('Contents follow', textOf(shape, 'schema')),
        ...fact(errorMessageLabel, [textOf(shape, 'errorMessage') ?? []].flat()),
      ],
    };
  };
  const walker = new SchemaWalker(resolver, { refs: 'expand', annotate });
  const parametersOf = (node: DataNode): Entry[] =>
    walker.properties([node]).map((item) => ({ ...item, kind: 'parameter' }));

  const listed = document.items('allOf').flatMap((part) => {
    const target = resolver.follow(part);
    return target instanceof URL ? [] : [target];
  });
  const all = parametersOf(document);
  // A group that `allOf` forgets is still the pipeline's, but a definition used as a parameter's type is no group.
  const forgotten = declaredDefinitions(document).filter((node) => !walker.described.has(node));
  const ungrouped = new Map(all.map((entry) => [entry.name, entry]));
  const required = new Set(requiredOf(shapeOf([document], resolver)));
  const seen = new Set<string>();

  const groups = [...listed, ...forgotten].map((node): Group => {
    const entries = parametersOf(node)
      .filter(({ name }) => !seen.has(name) && seen.add(name))
      .map(
        (entry) =>
          ungrouped.get(entry.name) ?? {
            ...entry,
            required: entry.required ?? (required.has(entry.name) || undefined),
          },
      );
    return {
      title: node.text('title') ?? (node.parent?.key === 'allOf' ? 'Parameters' : node.key),
      description: paragraphs(node.text('description'), node.text('help_text')),
      entries,
    };
  });
  const rest = all.filter(({ name }) => !seen.has(name));
  groups.push({ title: seen.size > 0 ? 'Other parameters' : 'Parameters', entries: rest });
  return {
    title: document.text('title') ?? 'Pipeline parameters',
    format: 'nextflow-parameters',
    description: document.text('description'),
    groups: groups.filter(({ entries }) => entries.length > 0),
  };
}
