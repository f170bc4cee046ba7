import { factorySpace } from 'micromark-factory-space';
import { markdownLineEnding, markdownSpace } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, Effects, State, TokenizeContext, TokenType } from 'micromark-util-types';
import { atLineEnd, lineAhead } from './raw-block.ts';
import { consumeLineEnding, widthOfLast } from './tokens.ts';

declare module 'micromark-util-types' {
  interface ParseContext {
    /** The last line of the latest colon fence that its container ended. */
    mystOpenFenceLine?: number;
  }
}

/** `:::` around a body. It has the tokens of fenced code, so that one tree builder reads both. */
export const colonFence: Construct = { name: 'mystColonFence', concrete: true, tokenize: tokenizeFence };

const isColon = (code: Code): boolean => code === codes.colon;
const isInLine = (code: Code): boolean => !atLineEnd(code);

function tokenizeFence(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const self = this;
  const indent = widthOfLast(self, 'linePrefix');
  const closingFence: Construct = { partial: true, tokenize: tokenizeClosingFence };
  let size = 0;
  return start;

  function start(code: Code): State | undefined {
    effects.enter('codeFenced');
    effects.enter('codeFencedFence');
    return run(effects, 'codeFencedFenceSequence', isColon, afterColons)(code);
  }

  function afterColons(length: number): State {
    size = length;
    if (size < 3) return nok;
    // A closing fence that lacks its container's indentation must not open a new one, and swallow the page.
    const followsOpenFence = self.parser.mystOpenFenceLine === self.now().line - 1;
    return run(effects, 'mystRawLine', isInLine, (rest) =>
      followsOpenFence && rest === 0 ? nok : afterOpening,
    );
  }

  function afterOpening(code: Code): State | undefined {
    effects.exit('codeFencedFence');
    return self.interrupt ? ok(code) : lineEnd(code);
  }

  function lineEnd(code: Code): State | undefined {
    if (!markdownLineEnding(code)) return end(code);
    return effects.check(lineAhead, effects.attempt(closingFence, end, nextLine), cutOff)(code);
  }

  function nextLine(code: Code): State {
    consumeLineEnding(effects, code as number);
    const content = run(effects, 'codeFlowValue', isInLine, () => lineEnd);
    return indent > 0 ? factorySpace(effects, content, 'linePrefix', indent + 1) : content;
  }

  function cutOff(code: Code): State | undefined {
    self.parser.mystOpenFenceLine = self.now().line;
    return end(code);
  }

  function end(code: Code): State | undefined {
    effects.exit('codeFenced');
    return ok(code);
  }

  function tokenizeClosingFence(inner: Effects, closes: State, continues: State): State {
    const maxIndent = self.parser.constructs.disable.null?.includes('codeIndented') ? undefined : 4;
    const atEnd: State = (code) => {
      if (!atLineEnd(code)) return continues(code);
      inner.exit('codeFencedFence');
      return closes(code);
    };
    const colons = run(inner, 'codeFencedFenceSequence', isColon, (length) =>
      length < size ? continues : run(inner, 'whitespace', markdownSpace, () => atEnd),
    );
    return (code) => {
      consumeLineEnding(inner, code as number);
      inner.enter('codeFencedFence');
      return factorySpace(inner, colons, 'linePrefix', maxIndent);
    };
  }
}

/** A token of the characters that pass a test, if there are any. */
function run(
  effects: Effects,
  type: TokenType,
  test: (code: Code) => boolean,
  next: (length: number) => State,
): State {
  let length = 0;
  return function inside(code: Code): State | undefined {
    if (!test(code)) {
      if (length > 0) effects.exit(type);
      return next(length)(code);
    }
    if (length++ === 0) effects.enter(type);
    effects.consume(code);
    return inside;
  };
}
