import { blankLine } from 'micromark-core-commonmark';
import { factorySpace } from 'micromark-factory-space';
import { markdownSpace } from 'micromark-util-character';
import type { Code, Construct, Effects, State, Token, TokenizeContext } from 'micromark-util-types';
import { widthOfLast } from './tokens.ts';

declare module 'micromark-util-types' {
  interface ParseContext {
    /** Where a line last failed to continue a description. A marker there starts the term's next one. */
    mystDescriptionEnd?: number;
  }
}

/** `: text` below a term. The tree builder makes a term of the paragraph above. */
export const description: Construct = {
  name: 'mystDescription',
  tokenize: tokenizeDescription,
  continuation: { tokenize: tokenizeContinuation },
  exit: (effects) => void effects.exit('mystDescription'),
};

function tokenizeDescription(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const self = this;
  const indent = widthOfLast(self, 'linePrefix');
  const margin = (indent && self.events.at(-1)?.[1].start) || self.now();
  return start;

  function start(code: Code): State | undefined {
    if (self.parser.mystDescriptionEnd !== margin.offset && !followsTerm(self, margin)) return nok(code);
    effects.enter('mystDescription', { _container: true });
    effects.enter('mystDescriptionMarker');
    effects.consume(code);
    return space;
  }

  function space(code: Code): State | undefined {
    if (!markdownSpace(code)) return nok(code);
    effects.consume(code);
    effects.exit('mystDescriptionMarker');
    if (self.containerState) self.containerState.size = indent + 2;
    return effects.check(blankLine, nok, ok);
  }
}

function tokenizeContinuation(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const self = this;
  const size = self.containerState?.size ?? 2;
  const { offset } = self.now();
  const indented = (next: State): State => factorySpace(effects, next, 'listItemIndent', size + 1);
  return effects.check(blankLine, indented(ok), (code) =>
    (markdownSpace(code) ? indented(after) : end)(code),
  );

  function after(code: Code): State | undefined {
    return widthOfLast(self, 'listItemIndent') === size ? ok(code) : end(code);
  }

  function end(code: Code): State | undefined {
    self.parser.mystDescriptionEnd = offset;
    return nok(code);
  }
}

/** Whether a paragraph of one line, in the same container, stands at most one blank line above. */
function followsTerm(context: TokenizeContext, margin: Token['start']): boolean {
  const isFilled = (token: Token): boolean => context.sliceSerialize(token).trim() !== '';
  const line = context.events.findLast(
    ([, token]) =>
      token.start.line < margin.line - 2 ||
      (token.type === 'chunkFlow' && isFilled(token)) ||
      token.type === 'listItemPrefix',
  )?.[1];
  if (!line || line.start.line < margin.line - 2 || line.start.column > margin.column) return false;
  const events = line._tokenizer?.events ?? [];
  const above = line.start.line - 1;
  const recent = events.slice(events.findLastIndex(([, token]) => token.start.line < above) + 1);
  const starts = (type: string, at: number): boolean =>
    recent.some(([, token]) => token.type === type && token.start.line === at);
  // Until the next line is read, the table construct may still hold what will become a paragraph.
  return starts('content', above + 1) || (starts('tableHead', above + 1) && !starts('chunkContent', above));
}
