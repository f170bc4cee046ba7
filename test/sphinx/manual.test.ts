import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordManual } from '../../tools/index.ts';
import { textsIn } from '../migrate/support/orders.ts';
import { renderMdx } from '../migrate/support/render.ts';
import { planFolder } from '../migrate/support/site.ts';
import { temporaryTree } from '../support/files.ts';
import { needsPython, sphinxPythons } from '../support/python.ts';

const fixtures = path.join(import.meta.dirname, 'fixtures');
const pythons = sphinxPythons();
if (pythons.length === 0) test.todo(needsPython);

describe.for(pythons)('a manual that Sphinx %s reads', ([, python]) => {
  const project = temporaryTree();
  const docs = path.join(project, 'docs');
  let site: ReturnType<typeof planFolder>;

  beforeAll(async () => {
    cpSync(fixtures, project, { recursive: true });
    site = planFolder(docs, { record: await recordManual(docs, { python }) });
  });

  test('has its computed settings, its sidebar, and the pages that Sphinx generates', () => {
    expect(site.site.title).toBe('Pumps 2');
    expect(site.site.sidebar).toMatchObject([
      'index',
      {
        label: 'Guide',
        items: ['prose', { label: 'The API', items: ['stubs/pumps.drain'] }, 'domains', 'mixed', 'pure'],
      },
    ]);
    expect(site.page('genindex')).toContain('- valve\n  - [stuck](./prose.mdx#priming-more)');
    expect(site.page('py-modindex')).toContain('[`pumps`](./api.mdx)');
    expect(site.page('_modules/pumps')).toMatch(
      /<Anchor id="Pump.run" \/>\n\n```python showLineNumbers=14\n {4}def run/,
    );
  });

  test('is not changed, although autosummary writes a stub', () => {
    expect(textsIn(project, '**')).toEqual(textsIn(fixtures, '**'));
  });

  test('has reST pages as Markdown', async () => {
    await expect(site.file('prose.mdx')).toMatchFileSnapshot('expected/prose.mdx');
    expect(site.file('_images/dial.svg')).toContain('<svg');
    expect(site.problems).toEqual(expect.arrayContaining(['prose.rst:15 sphinx-warning']));
    expect(site.problems.filter((problem) => problem.endsWith('html-script')).length).toBeGreaterThanOrEqual(
      2,
    );
  });

  test('has a heading, a signature and fields for each object, with members inside their class', () => {
    const page = site.file('api.mdx');
    expect(page).toContain('toc_max_heading_level: 4');
    expect(page).toMatch(
      /<ApiObject kind="class">\n\n### `Pump` \{\/\* #pumps.Pump \*\/\}[\s\S]*<ApiObject kind="method">[\s\S]*<\/ApiObject>\n<\/ApiObject>/,
    );
    for (const part of [
      '#### *Pump.*`run()` {/* #pumps.Pump.run */}',
      '**run**(minutes: float, other',
      '→ [Pump](#pumps.Pump) [\\[source\\]](./_modules/pumps.mdx#Pump.run)</ApiSignature>',
      '<ApiField name="Parameters">\n\n- **minutes** (*float*) – How long.\n- **other** (*[Pump](#pumps.Pump)*) – One',
      '<ApiField name="Raises">\n\n**ValueError** – If it is dry.',
      '<AddedInVersion version="2.1" />',
      'See [Priming & more](./prose.mdx#priming-more) and [`LIMIT`](./prose.mdx#LIMIT). Braces stay: \\{litres} \\<here>.',
    ])
      expect(page).toContain(part);
  });

  test('has the objects of every domain', () => {
    const page = site.page('domains');
    for (const part of [
      '{/* #c.run */}\n\n<ApiSignature language="c">int **run**(struct pump \\*p, int minutes)',
      'template\\<typename T><br />class **Tank**',
      'T](#_CPPv4I0E4Tank) **level**() const',
      '**run**(\\[rate, ]minutes\\[, done])',
      '## `-r, --rate` {/* #cmdoption-pumpctl-r */}',
      '<Anchor id="cmdoption-pumpctl-rate" />',
      '{/* #valve-check */}\n\nLets water one way.',
    ])
      expect(page).toContain(part);
    expect(site.site.old.objects).toContainEqual(
      expect.objectContaining({ type: 'std:valve', page: 'domains', anchor: 'valve-check' }),
    );
  });

  test("keeps a MyST page's bytes, and fills in what only Sphinx knows", async () => {
    await expect(site.file('mixed.mdx')).toMatchFileSnapshot('expected/mixed.mdx');
  });

  test('gives a pure MyST page as a run with no Sphinx does', () => {
    const conf = { myst_enable_extensions: ['colon_fence'] };
    expect(site.file('pure.mdx')).toBe(planFolder(docs, { conf }).file('pure.mdx'));
  });

  test('has only pages that render', async () => {
    for (const name of site.paths.filter((each) => each.endsWith('.mdx')))
      expect(await renderMdx(site.file(name)), name).not.toMatch(/<script|onclick/);
  });

  test('gives the same record from another folder, with no path or address of this machine', async () => {
    const elsewhere = path.join(temporaryTree(), 'another');
    cpSync(fixtures, elsewhere, { recursive: true });
    const saved = await Promise.all(
      [project, elsewhere].map(async (folder) => {
        const sphinxSave = path.join(temporaryTree(), 'record.json');
        await recordManual(path.join(folder, 'docs'), { python, sphinxSave });
        return readFileSync(sphinxSave, 'utf8');
      }),
    );
    expect(saved[0]).toBe(saved[1]);
    expect(saved[0]).not.toMatch(/demyst-|-packages|0x[\da-f]{6}/);
  });
});
