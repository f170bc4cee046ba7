import { applySeverities, Diagnostic } from '../diagnostics/index.ts';
import { scriptFile } from '../pipeline/workspace/workspace.ts';
import { shownPath } from '../reference/input/parse-data.ts';
import type { DataFile } from './data-files.ts';
import type { Example } from './find.ts';
import type { Verdict } from './judge.ts';
import type { ExampleResult } from './result.ts';

export function resultOf(
  example: Example,
  verdict: Verdict,
  data: DataFile[],
  marked: boolean,
): ExampleResult {
  const { page, node, snippet, isLive } = example;
  const { outcome, reason, isCompared = false, error } = verdict;
  const line = node.position?.start.line ?? 1;
  const { file, line: at = 0 } = error?.place ?? {};
  const isFenced = node.type === 'code' && file === scriptFile;
  const inScript =
    node.type === 'mdxJsxFlowElement' && node.name === 'CodeBlock' && snippet && file === scriptFile;
  const place = isFenced
    ? `Line ${line + at}`
    : inScript
      ? `${shownPath(snippet)}:${at}`
      : file && `${file}:${at}`;
  return {
    file: page.name,
    line,
    outcome,
    reason: place ? `${place}: ${reason}` : reason,
    snippet: snippet && shownPath(snippet),
    live: isLive || marked,
    marked,
    meantToFail: example.expectation === 'fails',
    compared: isCompared,
    data: data.map(({ name }) => name),
  };
}

export function diagnosticOf({ file, line, outcome, reason, live, meantToFail }: ExampleResult): Diagnostic {
  const ruleId = `example-${outcome}` as const;
  const remedy = outcome === 'passed' && (live || meantToFail) ? 'Nothing needs doing.' : undefined;
  const diagnostic = new Diagnostic(ruleId, reason, { file, line, remedy });
  // A reader who presses Run would meet it.
  if (live && outcome !== 'passed' && outcome !== 'skipped')
    applySeverities([diagnostic], { [ruleId]: 'error' });
  return diagnostic;
}
