import { placeOf, type Span } from './syntax/source.ts';
import type { Missing, Problem, ProblemKind } from './trace.ts';

export class PipelineError extends Error {
  override name = 'PipelineError';
  readonly kind: ProblemKind;
  span: Span | undefined;
  detail: string | undefined;
  missing: Missing | undefined;
  /** What Nextflow would throw, which a `catch` clause may name. */
  javaClass = 'RuntimeException';

  constructor(kind: ProblemKind, message: string, span?: Span, detail?: string) {
    super(message);
    this.kind = kind;
    this.span = span;
    this.detail = detail;
  }
}

/** Thrown by the script's `exit`. */
export class ExitSignal extends Error {
  readonly code: number;

  constructor(code: number) {
    super(`Exit with ${code}`);
    this.code = code;
  }
}

export function fail(message: string, span?: Span): never {
  throw new PipelineError('script', message, span);
}

export function failFor(missing: Missing, message: string, span?: Span): never {
  throw Object.assign(new PipelineError('script', message, span), { missing });
}

export function failAs(javaClass: string, message: string): never {
  const missing = javaClass === 'NoSuchFileException' ? 'file' : undefined;
  throw Object.assign(new PipelineError('script', message), { javaClass, missing });
}

/** For valid Nextflow that is outside the subset. */
export function unsupported(what: string, span?: Span, advice = ''): never {
  throw new PipelineError('unsupported', `${what} is unsupported in this simulator. ${advice}`.trim(), span);
}

/** Gives an error the place where it happened, unless it has a closer one. */
export function locate(error: unknown, span: Span | undefined): unknown {
  const located = error instanceof RangeError ? fromRangeError(error) : error;
  if (located instanceof PipelineError) located.span ??= span;
  return located;
}

export function at<Result>(span: Span | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locate(error, span);
  }
}

// The engine's own stack and allocation limits back ours up.
function fromRangeError(error: RangeError): PipelineError {
  return /call stack/i.test(error.message)
    ? new PipelineError('limit', 'This nests too deeply. Does something call or contain itself?')
    : new PipelineError('limit', `A value is out of range: ${error.message}.`);
}

export function toProblem(error: unknown, severity: Problem['severity'] = 'error'): Problem {
  const cause = locate(error, undefined);
  if (!(cause instanceof PipelineError)) {
    return { severity, kind: 'script', message: cause instanceof Error ? cause.message : String(cause) };
  }
  return {
    severity,
    kind: cause.kind,
    message: cause.message,
    ...(cause.detail && { detail: cause.detail }),
    ...(cause.missing && { missing: cause.missing }),
    ...(cause.span && { place: placeOf(cause.span) }),
  };
}

const excerptWidth = 160;

export function formatProblem({ severity, message, detail, place }: Problem): string {
  const lines = [`${place ? `${place.file}:${place.line}:${place.column}  ` : ''}${severity}  ${message}`];
  if (place && severity !== 'info') {
    const from = Math.max(0, place.column - excerptWidth + 40);
    const excerpt = place.excerpt.slice(from, from + excerptWidth);
    const indent = excerpt.slice(0, place.column - 1 - from).replace(/[^\t]/g, ' ');
    const marks = '^'.repeat(Math.max(1, Math.min(place.length, excerpt.length - indent.length)));
    lines.push(
      `  ${place.line} | ${excerpt}`,
      `  ${' '.repeat(String(place.line).length)} | ${indent}${marks}`,
    );
  }
  if (detail) lines.push(detail.replace(/^(?=.)/gm, '  '));
  // A message quotes users' text, which must not steer their terminal.
  return lines.join('\n').replace(/[^\P{Cc}\n\t]/gu, ' ');
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
