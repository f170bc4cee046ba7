import { didYouMean } from '../../diagnostics/suggest.ts';
import type { NamedOutput } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseCommand } from './expressions.ts';
import { parseVariable } from './primaries.ts';

/** Whether a section starts here. `input: Path` is a typed declaration, though `input` names a section. */
export function atSection(cursor: Cursor, names: readonly string[]): boolean {
  if (!cursor.is(':', 1) || !names.includes(cursor.peek().text)) return false;
  const [type, after] = [cursor.peek(2), cursor.peek(3)];
  const endsType = after.startsLine || ['?', '<', '=', ';'].includes(after.text);
  return type.startsLine || !/^[A-Z][a-z]/.test(type.text) || !endsType;
}

/** A name and a colon with nothing after them can only be meant as a section. */
export function rejectUnknownSection(cursor: Cursor, names: readonly string[]): void {
  const { kind, text } = cursor.peek();
  if (kind === 'name' && cursor.is(':', 1) && cursor.peek(2).startsLine) {
    cursor.fail(
      `Unknown section "${text}:".${didYouMean(text, names) || ` Use one of: ${names.join(', ')}.`}`,
    );
  }
}

/** `name: Type = value`, `name = value`, `name: Type`, or a value alone. */
export function parseNamedOutput(cursor: Cursor): NamedOutput {
  const first = cursor.peek();
  if (first.kind === 'name' && (cursor.is(':', 1) || cursor.is('=', 1))) {
    const { name, type, initial, span } = parseVariable(cursor, parseCommand);
    return { name, type, value: initial ?? { kind: 'name', name, span }, span: cursor.since(first) };
  }
  const value = parseCommand(cursor);
  return { name: value.kind === 'name' ? value.name : undefined, type: undefined, value, span: value.span };
}
