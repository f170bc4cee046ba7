import { structuredPatch } from 'diff';

/** A missing path stands for a file that is added or removed. */
export interface Difference {
  from: string | undefined;
  to: string | undefined;
  oldText: string;
  newText: string;
  binary?: boolean;
}

/** A unified diff in git's dialect, so that `git apply` also makes the renames. */
export function unifiedDiff({ from, to, oldText, newText, binary }: Difference): string {
  const [a, b] = [from ?? to, to ?? from].map((path) => path?.replace(/^\//, ''));
  const [before, after] = [from ? `a/${a}` : '/dev/null', to ? `b/${b}` : '/dev/null'];
  const kind = !from
    ? ['new file mode 100644']
    : !to
      ? ['deleted file mode 100644']
      : from === to
        ? []
        : [`rename from ${a}`, `rename to ${b}`];
  const hunks = structuredPatch('', '', oldText, newText, '', '', { context: 3 }).hunks.flatMap((hunk) => {
    const range = (start: number, lines: number): string => `${lines === 0 ? start - 1 : start},${lines}`;
    return [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ];
  });
  const body = binary
    ? [`Binary files ${before} and ${after} differ`]
    : hunks.length > 0
      ? [`--- ${before}`, `+++ ${after}`, ...hunks]
      : [];
  return `${[`diff --git a/${a} b/${b}`, ...kind, ...body].join('\n')}\n`;
}
