import { Diagnostic } from '../../diagnostics/index.ts';
import { realPathOf } from '../../io/paths.ts';
import type { PageSource } from '../../neutral/page.ts';
import { baseName, globPattern } from '../../sphinx/paths.ts';
import type { Settings } from '../../sphinx/settings.ts';
import { listFiles } from './list-files.ts';
import { notebookToMyst } from './notebook.ts';
import type { SourceFolder } from './source-folder.ts';

const alwaysExcluded = ['_sources', '**/_sources', '.#*', '**/.#*', '._*', '**/._*', '**.ipynb_checkpoints'];
const excludedByDefault = ['_build', '.*', '**/.*'];

/** The files that Sphinx would read, and those in `.mdx`. `skipFolder` is a site inside the docs folder. */
export function listSources(source: SourceFolder, settings: Settings, skipFolder?: string): string[] {
  const toPattern = (glob: string): RegExp => globPattern(glob.replace(/^\.\/|\/$/g, ''));
  const excluded = [
    ...alwaysExcluded,
    ...(settings.values ? settings.excludePatterns : excludedByDefault),
  ].map(toPattern);
  const included = settings.includePatterns.map(toPattern);
  const skipped = skipFolder && realPathOf(skipFolder);
  const files = listFiles(
    source,
    '',
    (file, real) => real === skipped || excluded.some((pattern) => pattern.test(file)),
  );
  return files.filter((file) => included.length === 0 || included.some((pattern) => pattern.test(file)));
}

/** Loads the text of the pages among some files. One that cannot be read is reported, and left out. */
export function loadSources(
  source: SourceFolder,
  files: string[],
  suffixes: Map<string, string>,
): PageSource[] {
  const pages = new Map<string, PageSource>();
  // Where two files have one name, the earlier suffix wins.
  for (const [suffix, kind] of suffixes) {
    for (const path of files.filter((file) => file.endsWith(suffix) && baseName(file) !== suffix)) {
      const name = path.slice(0, -suffix.length).normalize('NFC');
      const file = source.show(path);
      const other = pages.get(name);
      if (other) {
        source.diagnostics.push(
          new Diagnostic('duplicate-page', `${source.show(other.path)} makes the same page.`, { file }),
        );
        continue;
      }
      try {
        const text = source.readText(path);
        const format = kind === 'rst' || kind === 'mdx' ? kind : 'myst';
        pages.set(name, { path, name, format, text: kind === 'notebook' ? notebookToMyst(text) : text });
      } catch (error) {
        const reason = `Cannot read ${file} as a notebook: ${(error as Error).message}.`;
        source.diagnostics.push(
          error instanceof Diagnostic ? error : new Diagnostic('file-unreadable', reason, { file }),
        );
      }
    }
  }
  return [...pages.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
