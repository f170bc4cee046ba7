import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { type EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import links from '@generated/demyst/default/reference-links.json';
import { type Word, wordsAt } from './vocabulary.ts';

const wordEnd = /[\w./]*$/;

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  for (const child of children) made.append(child);
  return made;
}

/** It opens in a new tab, since leaving the page would lose the reader's edits. */
function referenceLink(href: string): HTMLElement {
  return element('p', Object.assign(element('a', 'Open the reference'), { href, target: '_blank' }));
}

function describe({ declaration, url }: Word): HTMLElement {
  const { name, types, description, choices, default: fallback, example, inert } = declaration;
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
    url ? referenceLink(url) : '',
  );
  card.className = 'cm-declaration';
  return card;
}

/** Completion and hover text for directives, hints and config options. */
export function assistance(file: string): Extension {
  const complete = (context: CompletionContext): CompletionResult | null => {
    const typed = context.matchBefore(wordEnd);
    if (!typed || (typed.text === '' && !context.explicit)) return null;
    const options = wordsAt(file, context.state.sliceDoc(0, typed.from), links).map(
      ({ label, declaration, url }) => ({
        label,
        detail: declaration.inert ? 'no effect here' : declaration.types.join(' or '),
        boost: declaration.inert ? -20 : 0,
        info: () => describe({ label, declaration, url }),
      }),
    );
    return { from: typed.from, options, validFor: /^[\w./]*$/ };
  };

  const hover = ({ state }: EditorView, position: number): Tooltip | null => {
    const line = state.doc.lineAt(position);
    const from =
      position -
      (wordEnd.exec(state.sliceDoc(Math.max(line.from, position - 80), position))?.[0].length ?? 0);
    const text = /^[\w./]*/.exec(state.sliceDoc(from, line.to))?.[0];
    const word = wordsAt(file, state.sliceDoc(0, from), links).find(({ label }) => label === text);
    if (!word) return null;
    return { pos: from, end: from + word.label.length, create: () => ({ dom: describe(word) }) };
  };

  return [autocompletion({ override: [complete], icons: false }), hoverTooltip(hover)];
}
