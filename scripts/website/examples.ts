import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { formatText } from '../../tools/diagnostics/index.ts';
import type { OutputFile } from '../../tools/migrate/assemble/plan.ts';
import { sidebarsFile } from '../../tools/migrate/assemble/scaffold/sidebars.ts';
import { planMigration } from '../../tools/migrate/plan-site.ts';
import { convertText } from '../../tools/migrate/text.ts';
import { examplesFolder, jsonFile } from './folders.ts';

const under = (folder: string, files: OutputFile[]): OutputFile[] =>
  files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));

/** examples/myst, migrated as `demyst migrate` would, for a docs plugin of its own. */
export function exampleManual(): OutputFile[] {
  const { docs, statics, site, diagnostics } = planMigration({
    source: path.join(examplesFolder, 'myst'),
  });
  for (const diagnostic of diagnostics) console.warn(formatText(diagnostic));
  return [
    ...under('docs', docs),
    ...under('static', statics),
    // Docusaurus would load a JSON sidebar only once, and miss a new page.
    { path: 'sidebars.js', contents: sidebarsFile(site.sidebar) },
  ];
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
