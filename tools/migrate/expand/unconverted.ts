import type { Nodes, RootContent } from 'mdast';
import { Diagnostic, type RuleId } from '../../diagnostics/index.ts';
import { code, comment } from '../../mdx/build.ts';
import { originOf, sourceOf } from '../../mdx/index.ts';
import type { Page } from '../page.ts';

export const todoPrefix = 'TODO(demyst):';

/** A marker that a maintainer can search for, and that `demyst check` lists. */
export function todo(task: string): RootContent {
  return comment(`${todoPrefix} ${task.replace(/\s+/g, ' ')}`);
}

/** What cannot be converted stays visible. */
export function shownAsSource(source: string, task: string, language = 'markdown'): RootContent[] {
  return [todo(task), code(source.replace(/\n$/, ''), language)];
}

export function sourceText(node: Nodes): string {
  const origin = originOf(node);
  return origin ? sourceOf(origin) : '';
}

/** Reports why a construct failed, and returns the cause. */
export function reportFailure(page: Page, error: unknown, node: Nodes, subject: string): string {
  const cause = error instanceof Error ? error.message : String(error);
  const own = error instanceof Diagnostic ? error.ruleId : undefined;
  const ruleId: RuleId = own === 'file-unreadable' ? 'missing-file' : (own ?? 'directive-failed');
  const reason = own ? cause : `Cannot convert {${subject}}: ${cause}`;
  // Once a limit is passed, every later construct passes it too.
  const isRepeat = ruleId === 'limit-exceeded' && page.diagnostics.some((each) => each.reason === reason);
  if (!isRepeat) page.report(ruleId, reason, node);
  return reason;
}
