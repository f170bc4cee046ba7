import type { PhrasingContent, RootContent } from 'mdast';
import { paragraph, text } from '../../../mdx/build.ts';
import type { Numbered } from '../../../sphinx/outline.ts';
import { hasClass, stringAt, textOf } from './node.ts';
import type { Handler, Handlers } from './reader.ts';

/** As MathJax reads a text: only what is between dollar signs is maths. */
function wordsAndFormulas(written: string): PhrasingContent[] {
  return written
    .split(/(?<!\\)\$\$?([^$]+)\$\$?/)
    .map((part, at) => (at % 2 ? { type: 'inlineMath', value: part } : text(part)));
}

const equation: Handler = (node, reader) => {
  // With `nowrap`, as in a notebook's output, the formula has its own delimiters.
  const written = textOf(node).trim();
  const [, , inDollars, inBrackets] = /^(\$\$?)([^$]+)\1$|^\\\[((?:(?!\\\]).)+)\\\]$/s.exec(written) ?? [];
  const tex = (inDollars ?? inBrackets ?? written).trim();
  if (
    /(?<!\\)\$/.test(tex) &&
    !/\\(?:begin|text|mbox)/.test(tex) &&
    (node.attrs?.nowrap || node.attrs?.['no-wrap'])
  )
    return [...reader.anchors(node), paragraph(wordsAndFormulas(tex))];
  const value = /\\begin/.test(tex) ? tex : tex.split(/\n\s*\n/).join(' \\\\\n');
  const label = stringAt(node, 'label');
  const [first, ...others] = reader.anchors(node);
  // `\eqref` finds it by its label.
  const target: RootContent[] =
    label && first
      ? [{ ...first, label, data: { ...first.data, target: { kind: 'equation', id: first.label } } }]
      : first
        ? [first]
        : [];
  const numbered: Numbered | undefined = node.attrs?.number
    ? { kind: 'numbered', counter: 'equation' }
    : undefined;
  return [...others, ...target, { type: 'math', value, data: numbered ? { numbered } : {} }];
};

/** TeX that is left in the HTML for MathJax to find, as nbsphinx leaves that of Markdown cells. */
const rawTex: Handler = (node) => {
  const value = textOf(node).trim();
  if (!hasClass(node, 'math') || !/\bhtml\b/.test(stringAt(node, 'format') ?? '') || !value.startsWith('\\'))
    return undefined;
  if (!value.startsWith('\\begin')) return { type: 'inlineMath', value };
  const [, number] = /\\tag\*?\{([^{}]*)\}/.exec(value) ?? [];
  const isNumbered = /^\\begin\{(?:equation|align(?:at)?|gather|multline|eqnarray)\}/.test(value);
  return {
    type: 'math',
    value,
    data: number || isNumbered ? { numbered: { kind: 'numbered', counter: 'equation', number } } : {},
  };
};

export const mathHandlers: Handlers = {
  math: (node) => ({ type: 'inlineMath', value: textOf(node) }),
  math_block: equation,
  raw: rawTex,
};
