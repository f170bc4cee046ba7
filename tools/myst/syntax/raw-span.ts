import { markdownLineEnding } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, State, Tokenizer, TokenType } from 'micromark-util-types';
import { consumeLineEnding } from './tokens.ts';

/** Sees each code of one span, and the one after it: `before` ends the span without that code. */
export type CodeJudge = (code: Code) => 'more' | 'before' | 'no';

// Each opener with no closer costs one scan, so the scan is bounded.
const longestSpan = 4000;

/** A run of text that holds no Markdown. */
export function rawSpan(
  type: TokenType,
  createJudge: (previous: Code) => CodeJudge,
  accepts: (text: string) => boolean = () => true,
): Construct {
  const tokenize: Tokenizer = function (effects, ok, nok) {
    const judge = createJudge(this.previous);
    let length = 0;
    let inLine = false;

    const start: State = (code) => {
      effects.enter(type);
      return inside(code);
    };

    const inside: State = (code) => {
      const verdict = judge(code);
      if (verdict === 'before') return end(code);
      if (verdict === 'no' || code === codes.eof || ++length > longestSpan) return nok(code);
      // micromark needs each line ending as a token, to put container prefixes back.
      setInLine(!markdownLineEnding(code));
      if (inLine) effects.consume(code);
      else consumeLineEnding(effects, code);
      return inside;
    };

    const end: State = (code) => {
      setInLine(false);
      return accepts(this.sliceSerialize(effects.exit(type))) ? ok(code) : nok(code);
    };

    function setInLine(next: boolean): void {
      if (next !== inLine) (next ? effects.enter : effects.exit)('mystRawLine');
      inLine = next;
    }

    return start;
  };
  return { name: `${type}Text`, tokenize };
}
