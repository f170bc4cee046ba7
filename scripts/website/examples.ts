import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { formatText } from '../../tools/diagnostics/index.ts';
import { testExamples } from '../../tools/examples/index.ts';
import { writeAtomic } from '../../tools/io/write-atomic.ts';
import type { OutputFile } from '../../tools/migrate/assemble/plan.ts';
import { sidebarsFile } from '../../tools/migrate/assemble/scaffold/sidebars.ts';
import { planMigration } from '../../tools/migrate/plan-site.ts';
import { convertText } from '../../tools/migrate/text.ts';
import { generateReference } from '../../tools/reference/index.ts';
import { examplesFolder, jsonFile } from './folders.ts';

const under = (folder: string, files: OutputFile[]): OutputFile[] =>
  files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));

/** examples/myst after the three commands that its front page lists, for a docs plugin of its own. */
export async function exampleManual(): Promise<OutputFile[]> {
  const source = path.join(examplesFolder, 'myst');
  const { docs, statics, site, diagnostics } = planMigration({ source });
  // The other two commands edit files, and the dev server should see only the result.
  const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-example-'));
  try {
    for (const file of under('docs', docs)) writeAtomic(path.join(scratch, file.path), file.contents);
    const schema = (version: string): string => path.join(examplesFolder, `schemas/${version}.json`);
    const synced = generateReference({
      inputs: [schema('2.4')],
      sync: path.join(scratch, 'docs/reference'),
      since: [{ version: '2.3', input: schema('2.3') }],
      currentVersion: '2.4',
    });
    const marked = await testExamples({ target: scratch, source, mark: true, plugin: false });
    const problems = [...synced.diagnostics, ...marked.diagnostics].filter(
      ({ severity }) => severity !== 'info',
    );
    for (const diagnostic of [...diagnostics, ...problems]) console.warn(formatText(diagnostic));
    return [
      ...globSync('**', { cwd: scratch }).map((file) => ({
        path: file,
        contents: readFileSync(path.join(scratch, file)),
      })),
      ...under('static', statics),
      // Docusaurus would load a JSON sidebar only once, and miss a new page.
      { path: 'sidebars.js', contents: sidebarsFile(site.sidebar) },
    ];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The landing page's samples: each as a page to render, and all as text to show. */
export function showcase(): OutputFile[] {
  const folder = path.join(examplesFolder, 'showcase');
  const samples = readdirSync(folder)
    .filter((file) => file.endsWith('.md'))
    .sort()
    .map((file) => {
      const myst = readFileSync(path.join(folder, file), 'utf8');
      return { name: file.replace(/^\d+-|\.md$/g, ''), myst, mdx: convertText(myst).mdx };
    });
  return [
    ...samples.map(({ name, mdx }) => ({ path: `${name}.mdx`, contents: mdx })),
    jsonFile('samples.json', samples),
  ];
}
