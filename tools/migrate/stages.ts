// A half-converted page has lost what the later codemods need, such as the name of a label or the caption that it
// stood for. So a stage converts the page's MyST again, with the codemods of every stage so far.

import type { Diagnostic } from '../diagnostics/index.ts';
import { assetsInPlace, type SourceFiles } from '../neutral/files.ts';
import type { PageLog } from '../neutral/log.ts';
import type { PageSource } from '../neutral/page.ts';
import { allCodemods, chooseCodemods } from './codemods/index.ts';
import { type Manual, startMigration } from './manual.ts';
import type { StagedPage, StagedPages } from './write/stage-record.ts';

export interface InPlacePage {
  /** As it is on disk. */
  source: PageSource;
  newText: string;
  log: PageLog;
  /** What a later stage starts from, if that is known. */
  staged: StagedPage | undefined;
}

export interface Stage {
  pages: InPlacePage[];
  /** Of labels and toctrees. */
  diagnostics: Diagnostic[];
}

const codemodNames = allCodemods.map(({ name }) => name).sort();

export const isFinished = ({ codemods }: StagedPage): boolean =>
  codemodNames.every((name) => codemods.includes(name));

/** Converts the chosen pages of a manual. The others are only read. */
export function convertStage(
  manual: Manual,
  sources: PageSource[],
  isChosen: (file: string) => boolean,
  recorded: StagedPages,
): Stage {
  const runs = chooseCodemods(manual.options);
  const earlier = stillTrue(manual, sources, recorded);
  const wanted = sources
    .filter(({ path }) => isChosen(path))
    .map((source) => {
      const before = earlier.get(source.path);
      return {
        source,
        codemods: codemodNames.filter((name) => runs(name) || before?.codemods.includes(name)),
      };
    });
  return convertAgain(manual, sources, earlier, wanted);
}

/** The recorded pages that still are what their MyST gives. One that was edited since is read as it stands. */
function stillTrue(manual: Manual, sources: PageSource[], recorded: StagedPages): StagedPages {
  const wanted = sources.flatMap((source) => {
    const codemods = recorded.get(source.path)?.codemods.filter((name) => codemodNames.includes(name));
    return codemods ? { source, codemods } : [];
  });
  const { pages } = convertAgain(manual, sources, recorded, wanted);
  return new Map(
    pages.flatMap(({ source, newText, staged }) =>
      staged && newText.trimEnd() === source.text.trimEnd() ? [[source.path, staged] as const] : [],
    ),
  );
}

function convertAgain(
  manual: Manual,
  sources: PageSource[],
  earlier: StagedPages,
  wanted: { source: PageSource; codemods: string[] }[],
): Stage {
  const originals = new Map(
    sources.map((source): [string, PageSource] => {
      const { from, myst } = earlier.get(source.path) ?? {};
      return [
        source.name,
        from && myst !== undefined ? { ...source, path: from, text: myst, format: 'myst' } : source,
      ];
    }),
  );
  const outputs = new Map(sources.map(({ name, path }) => [name, path]));
  for (const { source } of wanted) outputs.set(source.name, source.path.replace(/\.md$/, '.mdx'));
  const project = {
    ...manual,
    mode: 'in-place' as const,
    assets: assetsInPlace,
    keepsTitleAnchors: [...outputs.values()].some((file) => file.endsWith('.md')),
    outputOf: (name: string) => outputs.get(name) ?? name,
  };
  const files = withOriginals(manual.files, earlier);
  const stage: Stage = { pages: [], diagnostics: [] };
  for (const key of new Set(wanted.map(({ codemods }) => codemods.join()))) {
    const group = wanted.filter(({ codemods }) => codemods.join() === key);
    const options = { ...manual.options, only: group[0]?.codemods, skip: [] };
    const migration = startMigration([...originals.values()], manual, { ...project, files, options });
    stage.diagnostics = migration.index.diagnostics;
    for (const { source, codemods } of group.filter(({ source }) => migration.index.pages.has(source.name))) {
      const conversion = migration.take(source.name);
      const { path: from, text: myst, format } = conversion.page.source;
      const staged = format === 'myst' ? { from, myst, codemods } : undefined;
      stage.pages.push({ source, newText: conversion.print(), log: conversion.page.log, staged });
    }
  }
  return stage;
}

/** A page may include another that an earlier stage has renamed. Diagnostics name the file that there is. */
function withOriginals(files: SourceFiles, earlier: StagedPages): SourceFiles {
  const byOldPath = new Map([...earlier].map(([path, { from, myst }]) => [from, { path, myst }]));
  return {
    readText: (path, encoding) => byOldPath.get(path)?.myst ?? files.readText(path, encoding),
    problemWith: (path) => (byOldPath.has(path) ? undefined : files.problemWith(path)),
    shortest: (path) => files.shortest?.(path) ?? path,
    show: (path) => files.show(byOldPath.get(path)?.path ?? path),
  };
}
