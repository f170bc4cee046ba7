import { RE2JS } from 're2js';
import { checkListLength, exceeded } from '../../limits.ts';
import { ToolError } from '../tools/tool.ts';

export interface Match {
  start: number;
  end: number;
  groups: (string | null | undefined)[];
}

/** The leftmost, longest match at or after a position. */
export type Regex = (text: string, from: number) => Match | undefined;

/** With no choice to go back on, JavaScript's much faster engine takes linear time too. */
const hasNoChoice = /^(?:[^\\*+?{|()[]|\\[t.|/]|\[\^?(?:[^\\[\]]|\\t)+\]){0,40}$/;
const mostSearchSteps = 2e7;

export function compileRegex(source: string): Regex {
  try {
    if (hasNoChoice.test(source)) {
      const native = new RegExp(source, 'gs');
      return (text, from) => {
        native.lastIndex = from;
        const groups = native.exec(text);
        return groups ? { start: groups.index, end: native.lastIndex, groups } : undefined;
      };
    }
    const translated = source
      .replace(/\\./gs, (escaped) => (/[y<>]/.test(escaped) ? '\\b' : escaped))
      .replace(/^(\^?)([*+?])/, '$1\\$2');
    const compiled = RE2JS.compile(translated, RE2JS.DOTALL | RE2JS.LONGEST_MATCH);
    return (text, from) => {
      if (text.length * compiled.programSize() > mostSearchSteps)
        exceeded(`A text is too long for awk to search with /${source}/.`);
      const matcher = compiled.matcher(text);
      if (from > text.length || !matcher.find(from)) return undefined;
      const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, group) => matcher.group(group));
      return { start: matcher.start(), end: matcher.end(), groups };
    };
  } catch {
    throw new ToolError(`invalid regular expression /${source}/`);
  }
}

/** An empty match right after another does not count. */
export function* matchesOf(regex: Regex, text: string): Generator<Match> {
  let lastEnd = -1;
  for (let match = regex(text, 0); match; match = regex(text, Math.max(match.end, match.start + 1))) {
    if (match.end > lastEnd) yield match;
    lastEnd = match.end;
  }
}

export function splitAt(regex: Regex, text: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const { start, end } of matchesOf(regex, text)) {
    if (end === start) continue;
    checkListLength(parts.push(text.slice(from, start)));
    from = end;
  }
  return [...parts, text.slice(from)];
}
