import type { Nodes, Root } from 'mdast';
import { Diagnostic, type DiagnosticDetails, type Place, type RuleId } from '../diagnostics/index.ts';
import { originOf, rememberSource, type Source } from '../mdx/index.ts';
import type {} from './nodes.ts';

/** What the phases have to say of one page, and where each of its nodes was written. */
export class PageLog {
  readonly start: Place;
  readonly diagnostics: Diagnostic[] = [];
  /** How many constructs each codemod converted. */
  readonly converted = new Map<string, number>();
  /** Whether a directive, role or substitution stays MyST, because its codemod was not chosen. */
  leavesMyst = false;
  private readonly starts = new WeakMap<Source, Place>();

  constructor(file: string) {
    this.start = { file, line: 1, column: 1 };
  }

  /** Records the text of a freshly parsed tree, and the place where that text starts. */
  adopt(tree: Root, text: string, start: Place, isMdx: boolean): void {
    if (!originOf(tree)) rememberSource(tree, text, isMdx);
    const source = originOf(tree)?.source;
    if (source) this.starts.set(source, start);
  }

  placeOf(node: Nodes): Place {
    const source = originOf(node)?.source;
    const start = source && this.starts.get(source);
    const own = node.position?.start;
    if (node.data?.place || !start || !own) return node.data?.place ?? this.start;
    return {
      file: start.file,
      line: (start.line ?? 1) + own.line - 1,
      column: (start.column ?? 1) + own.column - 1,
    };
  }

  report(ruleId: RuleId, reason: string, at: Nodes | Place, details: DiagnosticDetails = {}): void {
    this.diagnostics.push(
      new Diagnostic(ruleId, reason, { ...('type' in at ? this.placeOf(at) : at), ...details }),
    );
  }

  count(codemod: string): void {
    this.converted.set(codemod, (this.converted.get(codemod) ?? 0) + 1);
  }
}

/** How many constructs each codemod converted, over some pages. */
export function countConverted(logs: PageLog[]): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [name, count] of logs.flatMap(({ converted }) => [...converted]))
    totals[name] = (totals[name] ?? 0) + count;
  return totals;
}
