import { asciiAlpha } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct } from 'micromark-util-types';
import { type LineJudge, rawBlock } from './raw-block.ts';
import { type CodeJudge, rawSpan } from './raw-span.ts';

// MDX's own constructs throw on the MyST that a half-converted file still holds. These only find the ends.

const quotes: Code[] = [codes.quotationMark, codes.apostrophe, codes.graveAccent];

/** Follows one tag or expression to its end, past strings, comments and nested braces. */
function judgeTagOrExpression(): CodeJudge {
  let first: Code | undefined;
  let last: Code = null;
  let quote: Code | undefined;
  let inComment = false;
  let depth = 0;
  let length = 0;
  let ended = false;
  return (code) => {
    if (ended) return 'before';
    first ??= code;
    if (++length === 2 && first === codes.lessThan && !startsTagName(code)) return 'no';
    if (inComment) inComment = !(last === codes.asterisk && code === codes.slash);
    else if (quote) quote = code === quote && !(depth && last === codes.backslash) ? undefined : quote;
    else if (depth && last === codes.slash && code === codes.asterisk) inComment = true;
    else if (quotes.includes(code)) quote = code;
    else if (code === codes.leftCurlyBrace) depth++;
    else if (code === codes.rightCurlyBrace) ended = --depth === 0 && first === codes.leftCurlyBrace;
    else ended = code === codes.greaterThan && depth === 0;
    last = code;
    return 'more';
  };
}

function startsTagName(code: Code): boolean {
  return asciiAlpha(code) || code === codes.slash || code === codes.greaterThan;
}

/** Lines that hold nothing but tags and expressions. */
function judgeFlow(): LineJudge {
  let judge: CodeJudge | undefined;
  return (line) => {
    for (const character of `${line}\n`) {
      const code = character.charCodeAt(0);
      const verdict = judge?.(code) ?? 'before';
      if (verdict === 'no') return 'no';
      if (verdict === 'more') continue;
      judge = character === '<' || character === '{' ? judgeTagOrExpression() : undefined;
      if (judge) judge(code);
      else if (character.trim()) return 'no';
    }
    return judge ? 'open' : 'done';
  };
}

function judgeModuleCode(): LineJudge {
  let started = false;
  let depth = 0;
  return (line) => {
    started ||=
      /^(?:import\s+(?:['"{*]|[\w$]+\s*(?:,|from\b))|export\s+(?:[{*]|(?:const|let|var|function|class|default|async)\b))/.test(
        line,
      );
    depth += line.split(/[({[]/).length - line.split(/[)}\]]/).length;
    if (!started) return 'no';
    return depth > 0 ? 'open' : 'maybe';
  };
}

// An autolink also starts with `<` and a letter.
const isNoAutolink = (text: string): boolean => !/^<[^\s>]*(?::\/|@)/.test(text);

export const mdxText: Construct = rawSpan('mystMdxSource', judgeTagOrExpression, isNoAutolink);
export const mdxModuleCode: Construct = rawBlock('mystMdxSource', judgeModuleCode, false);
export const mdxFlow: Construct = rawBlock('mystMdxSource', () => {
  const judge = judgeFlow();
  return (line) => (isNoAutolink(line) ? judge(line) : 'no');
});

// Half-converted files often keep their HTML comments, which are no JSX.
export const htmlCommentFlow: Construct = rawBlock('mystHtmlComment', () => {
  let text = '';
  return (line) => {
    text ||= line;
    if (!text.startsWith('<!--')) return 'no';
    if (!line.includes('-->')) return 'open';
    return line.trimEnd().endsWith('-->') ? 'done' : 'no';
  };
});

export const htmlCommentText: Construct = rawSpan('mystHtmlComment', () => {
  let text = '';
  return (code) => {
    if (text.endsWith('-->')) return 'before';
    text += String.fromCharCode(code ?? 0);
    return '<!--'.startsWith(text.slice(0, 4)) ? 'more' : 'no';
  };
});
