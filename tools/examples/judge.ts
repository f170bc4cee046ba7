import { distance } from 'fastest-levenshtein';
import type { Problem, Trace } from '../pipeline/index.ts';
import { isElement } from '../reference/drift/mentions.ts';
import type { Example } from './find.ts';
import type { Outcome } from './result.ts';
import type { Trial } from './run.ts';
import { differenceFrom, printedBy } from './shown-output.ts';

export interface Verdict {
  outcome: Outcome;
  reason: string;
  /** Whether what it printed was held against the page. */
  isCompared?: boolean;
  /** The error that the run ended in. */
  error?: Problem | undefined;
}

const entryWorkflow = /^\s*workflow\s*\{/m;
const definition = /^\s*(process|workflow)\s+\w+\s*\{/m;
/** `...` or `// ...` in place of code. */
const elision = /(^|[\s{(*/])(\.{3}|…)($|[\s})*])/m;

export function judge(example: Example, script: string, { trace, obstacle }: Trial): Verdict {
  const { error } = trace;
  if (obstacle) return { outcome: 'unsupported', reason: obstacle };
  if (trace.status === 'failed') {
    const reason = error?.message ?? `It exits with status ${trace.exitCode}.`;
    const outcome = failureOf(example, script, trace);
    const isMeant = example.expectation === 'fails' && outcome !== 'unsupported';
    return isMeant
      ? { outcome: 'passed', reason: `It fails, as it should: ${reason}` }
      : { outcome, reason, error };
  }
  if (example.expectation === 'fails')
    return { outcome: 'wrong-output', reason: 'It is marked "fails", but it succeeds.' };

  const { shown, isLive } = example;
  const isSilent = trace.output.every(({ text }) => !text.trim());
  const readsFiles = trace.dag.vertices.some(({ label }) => /from(Path|FilePairs)/.test(label));
  if (isSilent && trace.tasks.length === 0 && readsFiles && (shown || !isLive))
    return { outcome: 'fragment', reason: 'No file matches its input.' };
  const difference = shown && differenceFrom(shown, trace);
  if (difference && !(shown.isRough && printedBy(trace).length > 0))
    return { outcome: 'wrong-output', reason: difference, isCompared: true };
  if (shown && !difference)
    return { outcome: 'passed', reason: 'It prints what the page shows.', isCompared: true };
  const doesWork = (trace.tasks.length > 0 && entryWorkflow.test(script)) || trace.published.length > 0;
  const asserts = /^\s*assert\b/m.test(script) && !definition.test(script);
  if (isSilent && !doesWork && !asserts && !isLive)
    return { outcome: 'fragment', reason: 'It runs, but has nothing to show.' };
  return { outcome: 'passed', reason: 'It runs.' };
}

/** A manual is full of parts of scripts, so an error counts against an example only if it sets out to be whole. */
function failureOf({ snippet, isLive, node }: Example, script: string, { error, notes }: Trace): Outcome {
  const hasEntry = entryWorkflow.test(script);
  if (!isLive && (elision.test(script) || (definition.test(script) && !hasEntry))) return 'fragment';
  if (!error) return 'failed';
  if (error.kind === 'unsupported' || error.kind === 'limit') return 'unsupported';
  const missing = error.missing ?? notes.find((note) => note.missing)?.missing;
  if (missing === 'command' || missing === 'capacity') return 'unsupported';
  if (isLive) return 'failed';
  if (missing === 'file' || missing === 'parameter') return 'fragment';
  if (missing === 'definition') return hasEntry && isMisspelt(error) ? 'failed' : 'fragment';
  const isWholeFile = snippet !== undefined && !isElement(node, 'CodeExcerpt');
  return error.kind === 'syntax' && !hasEntry && !isWholeFile ? 'fragment' : 'failed';
}

/** Any other unknown name is likely to be from an earlier example. */
function isMisspelt({ message }: Problem): boolean {
  const [, written = '', meant] = /"(\w+)".*did you mean "(\w+)"\?/.exec(message.toLowerCase()) ?? [];
  const isSwap = [...written].sort().join() === [...(meant ?? '')].sort().join();
  return meant !== undefined && written.length > 3 && (distance(written, meant) === 1 || isSwap);
}
