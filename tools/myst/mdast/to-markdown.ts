import type { Parents, RootContent } from 'mdast';
import { defaultHandlers, type Handle, type Info, type Options, type State } from 'mdast-util-to-markdown';
import type { DefinitionDescription, DefinitionList, MystDirective, MystRole } from '../nodes.ts';

// Through the root's handler, so that a printer which replaces it prints these blocks too.
function blocksOf(children: RootContent[], state: State, info: Info): string {
  return state.handle({ type: 'root', children }, undefined, state, info);
}

function directive(node: MystDirective, _parent: Parents | undefined, state: State, info: Info): string {
  const { name, argument, preamble, children } = node;
  const blocks = children && blocksOf(children, state, info);
  const body = blocks === undefined ? node.value : `${preamble ?? ''}${blocks}`;
  const marker = node.fence.charAt(0);
  const inner = body.match(new RegExp(`(?<=^[ \\t>]*)${marker}{3,}`, 'gm')) ?? [];
  const fence = inner.reduce((outer, run) => (run.length >= outer.length ? run + marker : outer), node.fence);
  const opening = name ? `${fence}{${name}}${argument && ` ${argument}`}` : fence + argument;
  return [opening, body || [], fence].flat().join('\n');
}

function role({ name, value }: MystRole, parent: Parents | undefined, state: State): string {
  return `{${name}}${defaultHandlers.inlineCode({ type: 'inlineCode', value }, parent, state)}`;
}

function definitionList(
  node: DefinitionList,
  _parent: Parents | undefined,
  state: State,
  info: Info,
): string {
  const body = (description: DefinitionDescription): string =>
    state.indentLines(blocksOf(description.children, state, info), (line, at, blank) =>
      at && !blank ? `  ${line}` : line,
    );
  const parts = node.children.map((child, at) => {
    if (child.type === 'definitionDescription')
      return `${node.kind === 'fields' ? '' : '\n'}: ${body(child)}`;
    const term = blocksOf([{ ...child, type: 'paragraph' }], state, info);
    return node.kind === 'fields' ? `${at ? '\n' : ''}:${term}` : `${at ? '\n\n' : ''}${term}`;
  });
  return parts.join('');
}

const handlers: Record<string, Handle> = {
  definitionList,
  mdxSource: ({ value }) => value,
  mystAttributes: ({ value }) => `{${value}}`,
  mystBreak: ({ value }) => `+++ ${value}`.trimEnd(),
  mystComment: ({ value }) => `% ${value}`.trimEnd(),
  mystDirective: directive,
  mystRole: role,
  mystSubstitution: ({ value }) => `{{ ${value} }}`,
  mystTarget: ({ label }) => `(${label})=`,
};

/** Prints MyST nodes as MyST, for whatever the chosen codemods left. */
export const mystToMarkdown: Options = { handlers };
