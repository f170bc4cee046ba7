import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertText } from '../../tools/index.ts';
import { renderMdx } from './support/render.ts';

const folder = path.join(import.meta.dirname, 'samples');

// Each `name.md` has its expected `name.mdx`, which ends with the diagnostics.
describe.for(readdirSync(folder).filter((name) => name.endsWith('.md')))('%s', (name) => {
  const { mdx, diagnostics } = convertText(readFileSync(path.join(folder, name), 'utf8'));

  test('converts as expected', async () => {
    const notes = diagnostics.map(({ line, column, ruleId }) => `\n{/* ${line}:${column} ${ruleId} */}`);
    await expect(mdx + notes.join('')).toMatchFileSnapshot(path.join(folder, `${name}x`));
  });

  test('renders', async () => {
    expect(await renderMdx(mdx)).toMatch(/\w/);
  });

  test('is left alone by a second run', () => {
    expect(convertText(mdx, { from: 'mdx' }).mdx).toBe(mdx);
  });
});
