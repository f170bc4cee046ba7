import path from 'node:path';
import type { Heading, Root, RootContent } from 'mdast';
import type { Diagnostic } from '../../diagnostics/index.ts';
import { parseMyst } from '../../myst/index.ts';
import { readInputText, shownPath } from './parse-data.ts';
import { parseYaml } from './parse-yaml.ts';

/** What an overlay file adds to one name. */
export interface OverlayPart {
  name: string;
  file: string;
  line: number | undefined;
  blocks: RootContent[];
}

/**
 * A file belongs to the entry that its front matter or its file name gives. Otherwise each section of it belongs
 * to the name in its heading.
 */
export function readOverlay(
  file: string,
  fileName: string | undefined,
  isKnown: (name: string) => boolean,
  diagnostics: Diagnostic[],
): OverlayPart[] {
  const text = readInputText(file, diagnostics);
  const tree = parseOverlay(text, file, diagnostics);
  const [first] = tree.children;
  const blocks = tree.children.filter(({ type }) => type !== 'yaml');
  const stated =
    first?.type === 'yaml'
      ? parseYaml(`\n${first.value}`, { file: shownPath(file) })[0]?.text('name')
      : undefined;
  const headings = blocks.filter((block) => block.type === 'heading');
  const named = headings.filter((one) => nameIn(one, isKnown) !== undefined);
  const depth = Math.min(...named.map((one) => one.depth));
  const starts = named.filter((one) => one.depth === depth);

  const opensWithName =
    starts[0] !== undefined && starts[0] === blocks[0] && isKnown(nameIn(starts[0], isKnown) ?? '');
  const whole = stated ?? (opensWithName ? undefined : fileName);
  if (whole !== undefined || starts.length === 0)
    return [{ name: whole ?? path.parse(file).name, file, line: 1, blocks }];

  const parts: OverlayPart[] = [];
  for (const block of blocks) {
    const line = block.position?.start.line;
    const name = block.type === 'heading' && starts.includes(block) ? nameIn(block, isKnown) : undefined;
    if (name !== undefined) parts.push({ name, file, line, blocks: [] });
    else if (block.type === 'heading' && block.depth < depth) continue;
    else if (parts.length > 0) parts.at(-1)?.blocks.push(block);
    else return [{ name: path.parse(file).name, file, line, blocks }];
  }
  return parts;
}

/** A heading names an entry if it is only code, or only an entry's name. */
function nameIn({ children }: Heading, isKnown: (name: string) => boolean): string | undefined {
  const [only, ...others] = children.filter(
    (child) => child.type !== 'mdxTextExpression' && !(child.type === 'text' && !child.value.trim()),
  );
  if (others.length > 0) return undefined;
  if (only?.type === 'inlineCode') return only.value;
  return only?.type === 'text' && isKnown(only.value.trim()) ? only.value.trim() : undefined;
}

function parseOverlay(text: string, file: string, diagnostics: Diagnostic[]): Root {
  return parseMyst(text);
}
