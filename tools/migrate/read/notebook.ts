import { isDictionary } from '../../sphinx/python-value.ts';

const tableOf = (value: unknown): Record<string, unknown> => (isDictionary(value) ? value : {});
const textOf = (value: unknown): string => [value ?? ''].flat().join('');

function fenced(value: string, language: string): string {
  const fence = (value.match(/`{3,}/g) ?? []).reduce(
    (longest, run) => (run.length >= longest.length ? `${run}\`` : longest),
    '```',
  );
  return `${fence}${language}\n${value.trimEnd()}\n${fence}`;
}

function output(record: Record<string, unknown>): string {
  const data = tableOf(record.data);
  const picture = ['image/png', 'image/jpeg', 'image/gif'].find((type) => data[type]);
  if (picture) return `![](data:${picture};base64,${textOf(data[picture]).replace(/[^\w+/=]/g, '')})`;
  if (data['text/markdown']) return textOf(data['text/markdown']);
  const plain = textOf(record.text ?? data['text/plain'] ?? [record.traceback ?? []].flat().join('\n'));
  // Terminals' colour codes.
  return plain.trim() && fenced(plain.replace(/\p{Cc}\[[\d;]*m/gu, ''), 'text');
}

/** A Jupyter notebook as MyST, with the outputs that it has saved. Throws when it is no notebook. */
export function notebookToMyst(json: string): string {
  const { cells, metadata } = tableOf(JSON.parse(json));
  if (!Array.isArray(cells)) throw new Error('it has no cells');
  const { language_info: info, kernelspec } = tableOf(metadata);
  const language = textOf(tableOf(info).name ?? tableOf(kernelspec).language).replace(/[^\w+#-]/g, '');
  const blocks = cells.map(tableOf).flatMap((cell) => {
    const tags = [tableOf(cell.metadata).tags].flat().map((tag) => String(tag).replace('_', '-'));
    const source = textOf(cell.source);
    if (tags.includes('remove-cell')) return [];
    if (cell.cell_type === 'markdown') return [source];
    const outputs = Array.isArray(cell.outputs) && !tags.includes('remove-output') ? cell.outputs : [];
    const input =
      tags.includes('remove-input') || !source.trim()
        ? ''
        : fenced(source, cell.cell_type === 'code' ? language : 'text');
    return [input, ...outputs.map(tableOf).map(output)];
  });
  return `${blocks.filter(Boolean).join('\n\n').replace(/\r\n?/g, '\n')}\n`;
}
