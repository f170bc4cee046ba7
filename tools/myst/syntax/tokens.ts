import type { Effects, TokenizeContext } from 'micromark-util-types';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    mystAmsMath: 'mystAmsMath';
    mystAttributes: 'mystAttributes';
    mystBlockMath: 'mystBlockMath';
    mystBreak: 'mystBreak';
    mystComment: 'mystComment';
    mystDescription: 'mystDescription';
    mystDescriptionMarker: 'mystDescriptionMarker';
    mystField: 'mystField';
    mystFieldMarker: 'mystFieldMarker';
    mystFieldName: 'mystFieldName';
    mystHtmlComment: 'mystHtmlComment';
    mystInlineMath: 'mystInlineMath';
    mystMdxSource: 'mystMdxSource';
    mystRawLine: 'mystRawLine';
    mystRole: 'mystRole';
    mystRoleName: 'mystRoleName';
    mystSubstitution: 'mystSubstitution';
    mystTarget: 'mystTarget';
  }
}

export function consumeLineEnding(effects: Effects, code: number): void {
  effects.enter('lineEnding');
  effects.consume(code);
  effects.exit('lineEnding');
}

/** The width of the whitespace token that was just read, if it has this type. */
export function widthOfLast(context: TokenizeContext, type: 'linePrefix' | 'listItemIndent'): number {
  const token = context.events.at(-1)?.[1];
  return token?.type === type ? context.sliceSerialize(token, true).length : 0;
}
