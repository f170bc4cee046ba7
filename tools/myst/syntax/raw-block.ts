import { markdownLineEnding } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, State, Tokenizer, TokenType } from 'micromark-util-types';
import { consumeLineEnding } from './tokens.ts';

/** `open` asks for another line, and fails at the end of the text, where `maybe` ends the block. */
export type Verdict = 'done' | 'open' | 'maybe' | 'no';

/** Judges the lines of one block, in order. */
export type LineJudge = (line: string) => Verdict;

/** A block of whole lines that hold no Markdown. Each line is a `mystRawLine` token. */
export function rawBlock(type: TokenType, createJudge: () => LineJudge, interrupts = true): Construct {
  const tokenize: Tokenizer = function (effects, ok, nok) {
    const judge = createJudge();
    let verdict: Verdict = 'no';

    const start: State = (code) => {
      if (this.interrupt && !interrupts) return nok(code);
      effects.enter(type);
      return lineStart(code);
    };

    const lineStart: State = (code) => {
      if (atLineEnd(code)) return lineEnd(code, '');
      effects.enter('mystRawLine');
      return inside(code);
    };

    const inside: State = (code) => {
      if (atLineEnd(code)) return lineEnd(code, this.sliceSerialize(effects.exit('mystRawLine')));
      effects.consume(code);
      return inside;
    };

    const lineEnd = (code: Code, line: string): State | undefined => {
      verdict = judge(line);
      if (verdict === 'no') return nok(code);
      if (verdict === 'done' || code === codes.eof) return end(code);
      return effects.check(verdict === 'maybe' ? filledLineAhead : lineAhead, nextLine, end)(code);
    };

    const nextLine: State = (code) => {
      consumeLineEnding(effects, code as number);
      return lineStart;
    };

    const end: State = (code) => {
      if (verdict === 'open') return nok(code);
      effects.exit(type);
      return ok(code);
    };

    return start;
  };
  return { name: type, concrete: true, tokenize };
}

/** A block of one line. */
export function rawLine(type: TokenType, pattern: RegExp, interrupts = true): Construct {
  return {
    ...rawBlock(type, () => (line) => (pattern.test(line) ? 'done' : 'no'), interrupts),
    concrete: false,
  };
}

export function atLineEnd(code: Code): boolean {
  return code === codes.eof || markdownLineEnding(code);
}

export const lineAhead = lookAhead(() => true);
const filledLineAhead = lookAhead((code) => !atLineEnd(code));

// A lazy line belongs to an outer container, so it cannot continue the block.
function lookAhead(accepts: (first: Code) => boolean): Construct {
  const tokenize: Tokenizer = function (effects, ok, nok) {
    const lineStart: State = (code) =>
      accepts(code) && !this.parser.lazy[this.now().line] ? ok(code) : nok(code);
    return (code) => {
      consumeLineEnding(effects, code as number);
      return lineStart;
    };
  };
  return { partial: true, tokenize };
}
