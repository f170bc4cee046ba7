import { codes } from 'micromark-util-symbol';
import type { Code } from 'micromark-util-types';
import { rawLine } from './raw-block.ts';
import { type CodeJudge, rawSpan } from './raw-span.ts';

const attribute = String.raw`(?:[.#][\w:.-]+|[\w:-]+=(?:"(?:[^"\\]|\\.)*"|[\w:%.-]+))`;
const attributeList = new RegExp(String.raw`^\{\s*${attribute}(?:\s+${attribute})*\s*\}\s*$`);
const endsOfInlines: Code[] = [
  codes.graveAccent,
  codes.rightParenthesis,
  codes.rightSquareBracket,
  codes.rightCurlyBrace,
  codes.greaterThan,
];

export const blockSubstitution = rawLine('mystSubstitution', /^\{\{(?:(?!\}\}).)+\}\}\s*$/, false);
export const inlineSubstitution = rawSpan('mystSubstitution', () => judgeBraces(2));

export const blockAttributes = rawLine('mystAttributes', attributeList, false);
export const inlineAttributes = rawSpan(
  'mystAttributes',
  (previous) => (endsOfInlines.includes(previous) ? judgeBraces(1) : () => 'no'),
  (text) => attributeList.test(text),
);

function judgeBraces(size: number): CodeJudge {
  let opening = 0;
  let closing = 0;
  return (code) => {
    if (opening++ < size) return code === codes.leftCurlyBrace ? 'more' : 'no';
    if (closing === size) return 'before';
    closing = code === codes.rightCurlyBrace ? closing + 1 : 0;
    return 'more';
  };
}
