import type { Parent } from 'mdast';
import type { CompileContext, Extension, Token } from 'mdast-util-from-markdown';
import type { DefinitionDescription, DefinitionList, DefinitionTerm } from '../nodes.ts';

/** Gathers descriptions and fields, with their terms, into lists. */
export const definitionsFromMarkdown: Extension = {
  enter: { mystDescription: enterDescription, mystField: enterDescription, mystFieldName: enterFieldName },
  exit: { mystDescription: exitDescription, mystField: exitField, mystFieldName: exitFieldName },
};

function enterDescription(this: CompileContext, token: Token): undefined {
  this.enter({ type: 'definitionDescription', children: [] }, token);
}

function enterFieldName(this: CompileContext, token: Token): undefined {
  this.enter({ type: 'definitionTerm', children: [] }, token);
}

function exitFieldName(this: CompileContext, token: Token): undefined {
  this.exit(token);
}

function exitDescription(this: CompileContext, token: Token): undefined {
  const [parent, description] = closeDescription(this, token);
  const above = parent.children.at(-1);
  if (above?.type !== 'paragraph') return addToList(parent, 'definitions', [description]);
  parent.children.pop();
  addToList(parent, 'definitions', [{ ...above, type: 'definitionTerm' }, description]);
}

function exitField(this: CompileContext, token: Token): undefined {
  const [parent, description] = closeDescription(this, token);
  const name = description.children.shift() as unknown as DefinitionTerm;
  addToList(parent, 'fields', [name, description]);
  const list = parent.children.at(-1);
  if (list?.position && description.position && list.position.start === name.position?.start) {
    list.position.start = description.position.start;
  }
}

function closeDescription(context: CompileContext, token: Token): [Parent, DefinitionDescription] {
  context.exit(token);
  const parent = context.stack.at(-1) as Parent;
  const description = parent.children.pop() as DefinitionDescription;
  // The container's token runs on over the blank lines after it.
  const end = description.children.at(-1)?.position?.end;
  if (description.position && end && token.type === 'mystDescription') description.position.end = end;
  return [parent, description];
}

export function addToList(
  parent: Pick<Parent, 'children'>,
  kind: DefinitionList['kind'],
  entry: DefinitionList['children'],
): undefined {
  const last = parent.children.at(-1);
  const list: DefinitionList =
    last?.type === 'definitionList' && last.kind === kind
      ? last
      : { type: 'definitionList', kind, children: [] };
  if (list !== last) parent.children.push(list);
  for (const child of entry) list.children.push(child);
  const start = (list.position ?? entry[0]?.position)?.start;
  const end = entry.at(-1)?.position?.end;
  if (start && end) list.position = { start, end };
}
