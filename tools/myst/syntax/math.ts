import { asciiAlpha, asciiDigit, markdownLineEndingOrSpace } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct } from 'micromark-util-types';
import type { DollarRules } from '../options.ts';
import { type LineJudge, rawBlock } from './raw-block.ts';
import { type CodeJudge, rawSpan } from './raw-span.ts';

export const blockMathEnd = /\$\$(?:\s*\(([^)$]+)\))?\s*$/;

/** `$$ … $$ (label)` */
export const blockMath = rawBlock('mystBlockMath', judgeBlockMath, false);

function judgeBlockMath(): LineJudge {
  let first: string | undefined;
  return (line) => {
    if (first === undefined) {
      if (!line.startsWith('$$')) return 'no';
      first = line.slice(2).trim();
      if (blockMathEnd.test(first)) return 'done';
      return first.includes('$$') ? 'no' : 'open';
    }
    if (blockMathEnd.test(line)) return 'done';
    // Prose that happens to start with two dollars must not swallow the page.
    return first && !line.trim() ? 'no' : 'open';
  };
}

const environmentStart =
  /^\\begin\{((?:equation|multline|gather|align|alignat|flalign|eqnarray|[pbBvV]?matrix)\*?)\}/;

/** `\begin{align} … \end{align}` */
export const amsMath = rawBlock('mystAmsMath', () => {
  let environment: string | undefined;
  return (line) => {
    environment ??= environmentStart.exec(line)?.[1];
    if (!environment || !line.trim()) return 'no';
    return line.trimEnd().endsWith(`\\end{${environment}}`) ? 'done' : 'open';
  };
});

/** `$…$` and `$$…$$` */
export function inlineMath(rules: DollarRules): Construct {
  return rawSpan('mystInlineMath', (previous) => judgeInlineMath(previous, rules));
}

function judgeInlineMath(before: Code, { spaces, digits, letters }: DollarRules): CodeJudge {
  let opening = 0;
  let closing = 0;
  let last: Code | undefined;
  let escaped = false;
  return (code) => {
    if (last === undefined) {
      if (code === codes.dollarSign) return ++opening > 2 ? 'no' : 'more';
      if ((!digits && asciiDigit(before)) || (!spaces && markdownLineEndingOrSpace(code))) return 'no';
    } else if (closing === opening) {
      return (!digits && asciiDigit(code)) || (!letters && asciiAlpha(code)) ? 'no' : 'before';
    } else if (code === codes.dollarSign && !escaped) {
      closing++;
      return !spaces && markdownLineEndingOrSpace(last) ? 'no' : 'more';
    } else if (closing > 0 || (!letters && code === codes.graveAccent)) {
      return 'no';
    }
    escaped = !escaped && code === codes.backslash;
    last = code;
    return 'more';
  };
}
