import type { PhrasingContent, RootContent } from 'mdast';
import { list, paragraph, strong, text } from '../../../../mdx/build.ts';
import { plainText, toInlines } from '../../../../mdx/index.ts';
import type { DefinitionDescription, DefinitionList } from '../../../../myst/index.ts';

const groups: [names: RegExp, label: string][] = [
  [/^(?:param|parameter|arg|argument|key|keyword|kwarg)$/, 'Parameters'],
  [/^(?:raises?|except|exception)$/, 'Raises'],
  [/^[ic]?var$/, 'Variables'],
  [/^returns?$/, 'Returns'],
  [/^rtype$/, 'Return type'],
];

interface Field {
  words: string[];
  blocks: RootContent[];
}

/** Gathers fields such as `:param a:` and `:type a:` under the labels that Sphinx shows. */
export function groupFields(fields: DefinitionList): DefinitionList {
  const all = fields.children.flatMap((child, at): Field[] =>
    child.type === 'definitionTerm'
      ? [{ words: plainText(child).split(' '), blocks: fields.children[at + 1]?.children ?? [] }]
      : [],
  );
  const typeOf = (name: string | undefined): Field | undefined =>
    all.find(({ words }) => /^(?:var)?type$/.test(words[0] ?? '') && words[1] === name);
  const labelOf = ({ words }: Field): string | undefined =>
    groups.find(([names]) => names.test(words[0] ?? ''))?.[1];
  const named = all.filter((field) => labelOf(field) && field.words.length > 1);
  const types = new Set(named.map(({ words }) => typeOf(words.at(-1))));

  const entry = ({ words, blocks: [first, ...rest] }: Field): RootContent[] => {
    const type = [text(words.slice(1, -1).join(' ')), ...toInlines(typeOf(words.at(-1))?.blocks ?? [])];
    const head: PhrasingContent[] = [
      strong([text(words.at(-1) ?? '')]),
      ...(plainText(type) ? [text(' ('), ...type, text(')')] : []),
    ];
    return first?.type === 'paragraph'
      ? [paragraph([...head, text(' – '), ...first.children]), ...rest]
      : [paragraph(head), ...(first ? [first] : []), ...rest];
  };

  const children = all.flatMap((field): DefinitionList['children'] => {
    const group = named.includes(field)
      ? named.filter((other) => labelOf(other) === labelOf(field))
      : undefined;
    if (types.has(field) || (group && group[0] !== field)) return [];
    const blocks = group ? (group.length > 1 ? [list(group.map(entry))] : entry(field)) : field.blocks;
    return [
      { type: 'definitionTerm', children: [text(labelOf(field) ?? field.words.join(' '))] },
      { type: 'definitionDescription', children: blocks as DefinitionDescription['children'] },
    ];
  });
  return { type: 'definitionList', kind: 'fields', children };
}
