import type { Nodes, PhrasingContent, RootContent } from 'mdast';
import { Diagnostic, type RuleId } from '../../../diagnostics/index.ts';
import type { PageLog } from '../../../neutral/log.ts';

/** Reports why a construct failed, and returns the cause. */
export function reportFailure(log: PageLog, error: unknown, node: Nodes, subject: string): string {
  const cause = error instanceof Error ? error.message : String(error);
  const own = error instanceof Diagnostic ? error.ruleId : undefined;
  const ruleId: RuleId = own === 'file-unreadable' ? 'missing-file' : (own ?? 'directive-failed');
  const reason = own ? cause : `Cannot convert {${subject}}: ${cause}`;
  // Once a limit is passed, every later construct passes it too.
  const isRepeat = ruleId === 'limit-exceeded' && log.diagnostics.some((each) => each.reason === reason);
  if (!isRepeat) log.report(ruleId, reason, node);
  return reason;
}

/** Sphinx's answer, if it is a link. */
export function asLink(bySphinx: () => RootContent[] | undefined): () => PhrasingContent[] | undefined {
  return () => {
    const nodes = bySphinx() as PhrasingContent[] | undefined;
    return nodes?.some(({ type }) => type === 'crossReference') ? nodes : undefined;
  };
}
