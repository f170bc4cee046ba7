import type { Block, Mark } from '../html/content.ts';
import type { PagePair } from './page-pair.ts';

const lostMarks: Record<Exclude<Mark['kind'], 'unlinked'>, (value: string) => string> = {
  number: (value) => `is no longer item ${value} of a numbered list`,
  task: (value) => `is no longer a task that is ${value}`,
  struck: (value) => `no longer has "${value}" struck out`,
  sub: (value) => `no longer has "${value}" as a subscript`,
  sup: (value) => `no longer has "${value}" as a superscript`,
  abbreviation: (value) => `no longer explains an abbreviation as "${value}"`,
  maths: () => 'has a formula that is not shown as maths, or is shown as an error',
  code: () => 'has a code block whose lines or indents have changed',
  footnote: () => 'points to another footnote',
};

/** How a block whose words were kept has come to mean something else, as the rest of a sentence about it. */
export function changeOfMeaning(at: number, pair: PagePair): string | undefined {
  const { first = -1, last = -1 } = pair.fates[at] ?? {};
  const [old, found] = [pair.old.blocks[at], pair.new.blocks[first]];
  if (!old || !found) return undefined;
  const marks = pair.new.blocks.slice(first, last + 1).flatMap((block) => block.marks ?? []);
  const unlinked = marks.find(({ kind }) => kind === 'unlinked');
  if (unlinked) return `shows ${unlinked.value}, which is linked to no footnote`;
  const lost = old.marks?.find(
    (mark) => mark.kind !== 'unlinked' && !marks.some((other) => isSameMark(mark, other, pair)),
  );
  if (lost && lost.kind !== 'unlinked') return lostMarks[lost.kind](lost.value);
  const hasMaths = (block: Block): boolean => block.marks?.some(({ kind }) => kind === 'maths') ?? false;
  if (old.key === found.key && hasMaths(found) && !hasMaths(old)) return 'has text that is shown as maths';
  if (found.hidden && !old.hidden) return 'is hidden';
  return old.floats ? undefined : changeOfSurroundings(old, found);
}

function isSameMark(old: Mark, found: Mark, pair: PagePair): boolean {
  if (old.kind !== found.kind) return false;
  if (old.kind !== 'footnote') return old.value === found.value;
  // A footnote that has gone or changed is reported by itself.
  const fate = pair.fates[pair.old.anchors.get(old.value)?.at ?? -1];
  const note = pair.new.blocks[pair.new.anchors.get(found.value)?.at ?? -1];
  return fate?.type !== 'kept' || pair.new.blocks[fate.first]?.key === note?.key;
}

function changeOfSurroundings(old: Block, found: Block): string | undefined {
  if (old.boxed && !found.boxed) return 'is no longer in its admonition or box';
  if (old.warns && !found.warns) return 'is no longer marked as a warning';
  if (old.tab !== undefined && old.tab !== found.tab) return `is no longer in the tab "${old.tab}"`;
  // A fence that is not closed swallows what follows. Other wrappers, such as a card, may well become a box.
  if (old.wrapped || old.boxed) return undefined;
  if (found.boxed) return 'has been taken into an admonition or box';
  return found.tab === undefined ? undefined : `has been taken into the tab "${found.tab}"`;
}
