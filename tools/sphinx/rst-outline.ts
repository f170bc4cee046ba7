import { splitTitle, type Toctree } from './outline.ts';

/** `line` counts from 0. That of a title is its first label's, or its overline's. */
export type RstPart = { line: number } & (
  | { kind: 'title'; title: string; level: number; labels: string[] }
  | { kind: 'label'; label: string }
  | { kind: 'object'; name: string; id: string }
  | Toctree
);

const adornment = /^([!-/:-@[-`{-~])\1+\s*$/;

/** Finds the titles, labels and toctrees of reStructuredText, which is not converted but keeps its place in the site. */
export function readRstOutline(source: string): RstPart[] {
  const lines = source.split('\n');
  const parts: RstPart[] = [];
  // The order in which the styles of adornment first appear gives their levels.
  const styles: string[] = [];
  const readObject = objectReader();
  let labels: { kind: 'label'; label: string; line: number }[] = [];
  for (const [at, line] of lines.entries()) {
    const label = /^\s*\.\. _`?([^`]+?)`?:\s*$/.exec(line)?.[1];
    const underline = lines[at + 1] ?? '';
    const name = /^\s+:name: +(\S.*)/.exec(line)?.[1];
    if (name) parts.push({ kind: 'label', label: name, line: at });
    if (label) labels.push({ kind: 'label', label, line: at });
    if (label || !line.trim() || adornment.test(line)) continue;
    if (adornment.test(underline) && underline.trim().length >= Math.min(4, line.trim().length)) {
      const overlines = lines[at - 1] === underline && !lines[at - 2]?.trim() ? 1 : 0;
      const style = underline.charAt(0) + overlines;
      if (!styles.includes(style)) styles.push(style);
      parts.push({
        kind: 'title',
        title: line.replace(/:[\w:]+:(?=`)|`+|\*\*?/g, '').trim(),
        level: styles.indexOf(style) + 1,
        labels: labels.map((each) => each.label),
        line: labels[0]?.line ?? at - overlines,
      });
    } else parts.push(...labels);
    labels = [];
    parts.push(...readObject(line, at));
    if (/^\s*\.\. toctree::/.test(line)) parts.push({ ...readToctree(lines, at), line: at });
  }
  return [...parts, ...labels];
}

const objectLine =
  /^( *)\.\. (?:py:|auto)?(module|currentmodule|class|exception|function|method|attribute|data|decorator|property):: +([\w.]+)/;

/** Gives the Python object that a line describes, by its full name. It must see the lines in order. */
function objectReader(): (text: string, line: number) => RstPart[] {
  let module = '';
  let owner = '';
  return (text, line) => {
    const [, indent, kind, own = ''] = objectLine.exec(text) ?? [];
    if (kind?.endsWith('module')) module = own;
    if (!kind || kind === 'currentmodule') return [];
    if (kind === 'module') return [{ kind: 'object', name: own, id: `module-${own}`, line }];
    const prefix = (indent && owner) || module;
    const name = prefix && !own.startsWith(`${module}.`) ? `${prefix}.${own}` : own;
    if (!indent) owner = kind === 'class' || kind === 'exception' ? name : '';
    return [{ kind: 'object', name, id: name, line }];
  };
}

function readToctree(lines: string[], start: number): Toctree {
  const indentOf = (line = ''): number => (line.trim() ? line.search(/\S/) : Number.POSITIVE_INFINITY);
  const toctree: Toctree = { kind: 'toctree', entries: [] };
  for (let at = start + 1; at < lines.length && indentOf(lines[at]) > indentOf(lines[start]); at++) {
    const line = lines[at]?.trim() ?? '';
    const [, option, value = ''] = /^:([\w-]+):\s*(.*)$/.exec(line) ?? [];
    if (option === 'caption') toctree.caption = value;
    else if (option === 'maxdepth') toctree.maxDepth = Number(value);
    else if (option === 'titlesonly') toctree.titlesOnly = true;
    else if (option === 'glob' || option === 'hidden' || option === 'reversed') toctree[option] = true;
    else if (line && !option) toctree.entries.push(splitTitle(line));
  }
  return toctree;
}
