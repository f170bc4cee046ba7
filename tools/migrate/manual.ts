import { statSync } from 'node:fs';
import { UsageError } from '../diagnostics/index.ts';
import type { PageSource } from '../neutral/page.ts';
import type { ExternalToc } from '../sphinx/external-toc.ts';
import { documentName, globPattern } from '../sphinx/paths.ts';
import type { Settings } from '../sphinx/settings.ts';
import type { Config } from './config.ts';
import { Migration, type Project } from './driver.ts';
import { drawingFor } from './read/drawing.ts';
import { readInventories } from './read/inventories.ts';
import { openRecord, type RecordOptions, recordedSources } from './read/record.ts';
import { readSettings, readToc } from './read/settings.ts';
import { SourceFolder } from './read/source-folder.ts';
import { listSources, loadSources } from './read/sources.ts';

export interface Progress {
  /** Such as `Reading`. */
  step: string;
  done: number;
  total: number;
}

export interface ManualOptions extends Config, RecordOptions {
  /** Stops a Sphinx that is running. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** A docs folder whose settings have been read. */
export interface Manual extends Pick<Project, 'settings' | 'options' | 'drawing' | 'record' | 'onRead'> {
  files: SourceFolder;
}

export function openManual(folder: string, config: ManualOptions): Manual {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${folder}.`);
  if (config.root && !statSync(config.root, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`The root ${config.root} is not a folder.`);
  const files = new SourceFolder(folder, config.root);
  if (files.refusal('')) throw new UsageError(`${folder} is outside the root ${config.root}.`);
  const record = openRecord(files, config);
  const settings = readSettings(files, config, record?.record.settings);
  return {
    files,
    settings,
    options: { ...config, inventories: readInventories(config.inventories ?? {}, settings) },
    record,
    drawing: drawingFor(settings),
    onRead: (done, total) => config.onProgress?.({ step: 'Reading', done, total }),
  };
}

/** Reads and indexes a manual's pages, under its `_toc.yml` if it has one. */
export function startMigration(
  sources: PageSource[],
  { settings, files }: Manual,
  project: Project,
): Migration {
  const toc = readToc(files, settings);
  const kept = toc && settings.onlyPagesInToc ? sources.filter(listedIn(toc, settings)) : sources;
  const migration = new Migration(kept, {
    ...project,
    toc: toc && { ...toc, file: files.show(settings.externalToc ?? '') },
  });
  const { index } = migration;
  index.inventory = project.record?.record.objects.map((object) => ({
    ...object,
    anchor: index.idFor(object.page, object.anchor) ?? '',
  }));
  return migration;
}

/** The pages that Sphinx read, or with no record those that it would. `skipFolder` is a site inside the docs folder. */
export function sourcesOf({ files, settings, record }: Manual, skipFolder?: string): PageSource[] {
  return record
    ? recordedSources(record, files)
    : loadSources(files, listSources(files, settings, skipFolder), settings.suffixes);
}

function listedIn({ root, toctrees }: ExternalToc, settings: Settings): (source: PageSource) => boolean {
  const targets = [...toctrees.values()].flat().flatMap(({ entries }) => entries.map(({ target }) => target));
  const patterns = [root, ...targets].map((target) => globPattern(documentName(target, settings)));
  return ({ name }) => patterns.some((pattern) => pattern.test(name));
}
