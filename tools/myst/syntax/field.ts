import { blankLine } from 'micromark-core-commonmark';
import { factorySpace } from 'micromark-factory-space';
import { markdownLineEnding, markdownLineEndingOrSpace, markdownSpace } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, Effects, State, TokenizeContext } from 'micromark-util-types';
import { widthOfLast } from './tokens.ts';

/** `:name: body`, continued by indented lines. */
export const field: Construct = {
  name: 'mystField',
  tokenize: tokenizeField,
  continuation: { tokenize: tokenizeContinuation },
  exit: (effects) => void effects.exit('mystField'),
};

function tokenizeField(effects: Effects, ok: State, nok: State): State {
  return start;

  function start(code: Code): State | undefined {
    effects.enter('mystField', { _container: true });
    marker(code);
    return nameStart;
  }

  function nameStart(code: Code): State | undefined {
    if (code === codes.colon || code === codes.eof || markdownLineEndingOrSpace(code)) return nok(code);
    effects.enter('mystFieldName');
    effects.enter('chunkText', { contentType: 'text' });
    return name(code);
  }

  function name(code: Code): State | undefined {
    if (code === codes.eof || markdownLineEnding(code)) return nok(code);
    if (code !== codes.colon) {
      effects.consume(code);
      return code === codes.backslash ? escaped : name;
    }
    effects.exit('chunkText');
    effects.exit('mystFieldName');
    marker(code);
    return after;
  }

  function escaped(code: Code): State | undefined {
    if (code !== codes.colon) return name(code);
    effects.consume(code);
    return name;
  }

  function after(code: Code): State | undefined {
    if (code !== codes.eof && !markdownLineEndingOrSpace(code)) return nok(code);
    return factorySpace(effects, ok, 'whitespace')(code);
  }

  function marker(code: Code): void {
    effects.enter('mystFieldMarker');
    effects.consume(code);
    effects.exit('mystFieldMarker');
  }
}

function tokenizeContinuation(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const self = this;
  const state = self.containerState ?? {};
  const indented = (next: State): State =>
    factorySpace(effects, next, 'listItemIndent', state.size && state.size + 1);
  return effects.check(blankLine, indented(ok), (code) =>
    (markdownSpace(code) ? indented(after) : nok)(code),
  );

  // The first continued line sets the body's indentation.
  function after(code: Code): State | undefined {
    state.size ??= widthOfLast(self, 'listItemIndent');
    return ok(code);
  }
}
