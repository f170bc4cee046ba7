import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import type { Trace } from '../pipeline/index.ts';
import type { CodeBlock } from './blocks.ts';

/** What a page says that its example prints. */
export interface ShownOutput {
  lines: string[];
  /** The page leaves some lines out. */
  isPartial: boolean;
  /** The page says only that the output is like this. */
  isRough: boolean;
  line: number | undefined;
}

const outputLanguage = /^(console|text|txt|plain|plaintext|none|output|stdout|shell-session|log|)$/;
const announcesOutput = /\b(print(s|ed|ing)?|outputs?|displays?|produces?|shows?|emits?|results?|gives)\b/i;
/** It is then a file's contents, or the output of a run with other input. */
const announcesOtherThing = /\b(files?|director(y|ies)|folders?|errors?|warnings?|if|when|given|with the)\b/i;
const hedge = /\b(similar|like|resembl\w+|may|might|could|for example|e\.g)\b/i;
const omission = /^\s*(\.{3}|…|:|⋮|\[\.{3}\])\s*$/;
/** A prompt, or Nextflow's own log, which the simulator does not copy. */
const transcript = /^(\$ |N E X T F L O W|\[[\da-f]{2}\/[\da-f]{6}\]|executor >|Launching )/;

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trimEnd() || []);
}

/** The block that comes next, or after one paragraph that announces it. Anything less clear is not compared. */
export function shownOutputIn(
  following: Nodes[],
  blockOf: (node: Nodes) => CodeBlock | undefined,
): ShownOutput | undefined {
  const [first, second] = following;
  const isIntroduced = first?.type === 'paragraph' && !blockOf(first);
  const node = isIntroduced ? second : first;
  const block = node && blockOf(node);
  if (!block || !outputLanguage.test(block.language ?? '')) return undefined;
  const lead = isIntroduced
    ? (textOf(first)
        .trim()
        .split(/(?<=[.!?])\s+(?=\p{Lu})/u)
        .at(-1) ?? '')
    : '';
  const isAnnounced = (words: string): boolean =>
    announcesOutput.test(words) && !announcesOtherThing.test(words);
  const isOutput = block.title
    ? isAnnounced(block.title) && !/\.\w+$/.test(block.title)
    : !isIntroduced || isAnnounced(lead);
  const all = linesOf(block.text);
  if (!(isOutput || block.file?.endsWith('.out')) || all.some((line) => transcript.test(line.trim())))
    return undefined;
  const lines = all.filter((line) => !omission.test(line));
  return {
    lines,
    isPartial: lines.length < all.length,
    isRough: hedge.test(lead),
    line: node.position?.start.line,
  };
}

export function printedBy({ output }: Trace): string[] {
  return linesOf(output.flatMap(({ stream, text }) => (stream === 'stdout' ? text : [])).join(''));
}

/** Tasks run side by side, and so do the branches of a dataflow. Only a single chain has one order. */
function isConcurrent({ tasks, dag: { vertices, edges } }: Trace): boolean {
  const isChain =
    edges.length === vertices.length - 1 &&
    new Set(edges.map(({ from }) => from)).size === edges.length &&
    new Set(edges.map(({ to }) => to)).size === edges.length;
  return tasks.length > 1 || (vertices.length > 0 && !isChain);
}

/** How the output differs from what the page shows, if it does. */
export function differenceFrom({ lines, isPartial }: ShownOutput, trace: Trace): string | undefined {
  const printed = printedBy(trace);
  const quoted = (line: string): string => JSON.stringify(line.length > 80 ? `${line.slice(0, 80)}…` : line);
  const extra = [...printed];
  const lacking = lines.filter((line) => extra.indexOf(line) < 0 || !extra.splice(extra.indexOf(line), 1));
  const [unprinted, unshown] = [lacking[0], isPartial ? undefined : extra[0]];
  if (unprinted !== undefined) {
    const instead =
      printed.length === 0 ? 'nothing' : unshown === undefined ? 'no such line' : quoted(unshown);
    return `The page shows ${quoted(unprinted)}, and the script prints ${instead}.`;
  }
  if (unshown !== undefined)
    return `The script also prints ${quoted(unshown)}, which the page does not show.`;
  const inOrder = printed.reduce((count, line) => count + Number(line === lines[count]), 0);
  if (inOrder === lines.length || isConcurrent(trace)) return undefined;
  return `The script prints ${quoted(lines[inOrder] ?? '')} earlier than the page shows it.`;
}
