import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { type EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import type { Declaration } from '../../../pipeline/schema/index.ts';
import { wordsAt } from './vocabulary.ts';

const wordEnd = /[\w./]*$/;

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  for (const child of children) made.append(child);
  return made;
}

function describe({
  name,
  types,
  description,
  choices,
  default: fallback,
  example,
  inert,
}: Declaration): HTMLElement {
  const sentences = [
    description,
    choices && `Choices: \`${choices.join('`, `')}\`.`,
    fallback !== undefined && `Default: \`${fallback}\`.`,
    inert && 'It has no effect in this simulator.',
  ];
  const parts = sentences.filter(Boolean).join(' ').split('`');
  const card = element(
    'div',
    element('p', element('strong', name), ` ${types.join(' or ')}`),
    element('p', ...parts.map((part, index) => (index % 2 === 1 ? element('code', part) : part))),
    example ? element('p', 'Example: ', element('code', example)) : '',
  );
  card.className = 'cm-declaration';
  return card;
}

/** Completion and hover text for directives, hints and config options. */
export function assistance(file: string): Extension {
  const complete = (context: CompletionContext): CompletionResult | null => {
    const typed = context.matchBefore(wordEnd);
    if (!typed || (typed.text === '' && !context.explicit)) return null;
    const options = wordsAt(file, context.state.sliceDoc(0, typed.from)).map(({ label, declaration }) => ({
      label,
      detail: declaration.inert ? 'no effect here' : declaration.types.join(' or '),
      boost: declaration.inert ? -20 : 0,
      info: () => describe(declaration),
    }));
    return { from: typed.from, options, validFor: /^[\w./]*$/ };
  };

  const hover = ({ state }: EditorView, position: number): Tooltip | null => {
    const line = state.doc.lineAt(position);
    const from =
      position -
      (wordEnd.exec(state.sliceDoc(Math.max(line.from, position - 80), position))?.[0].length ?? 0);
    const text = /^[\w./]*/.exec(state.sliceDoc(from, line.to))?.[0];
    const word = wordsAt(file, state.sliceDoc(0, from)).find(({ label }) => label === text);
    if (!word) return null;
    return { pos: from, end: from + word.label.length, create: () => ({ dom: describe(word.declaration) }) };
  };

  return [autocompletion({ override: [complete], icons: false }), hoverTooltip(hover)];
}
