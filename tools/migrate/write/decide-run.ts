import { Diagnostic } from '../../diagnostics/index.ts';
import type { Base, Generated } from './base.ts';
import { decideFiles } from './decide.ts';
import type { Conversion, Delivery, EditFile } from './delivery.ts';
import { findTrails, type Trail } from './moves.ts';
import type { Decision } from './reconcile.ts';
import { isPage } from './references.ts';
import { type PlacedFile, placeFiles, relocate } from './relocate.ts';
import { scopeOf } from './scope.ts';
import type { SiteFolder } from './site-folder.ts';
import { snapshotOf, textOf, withLineEndsOf } from './snapshot.ts';
import { heldFiles, keepMentions } from './unreadable.ts';
import { keepUsedAssets } from './used-assets.ts';

export interface Decided {
  decisions: Map<string, Decision>;
  /** Files that change their path on disk, from the first to the second. */
  moves: [string, string][];
  /** The merge base for the next run. */
  generated: Generated;
}

const snapshots = (files: PlacedFile[]): Generated =>
  new Map(files.map(({ path, contents, generatedAs }) => [path, { ...snapshotOf(contents), generatedAs }]));

/** Works out all that a run does to a site, and writes nothing. */
export function decideRun(delivery: Delivery, site: SiteFolder, base: Base, force: boolean): Decided {
  const { version, folder, since, onlyPages } = delivery;
  const stored: Generated = base.get(version) ?? new Map();
  const before = since ? snapshots(placeFiles(since.docs, placesIn(stored))) : stored;
  const isAsked = (name: string): boolean => !onlyPages || onlyPages.includes(name);
  const isUnreadable = (name: string): boolean => delivery.isUnreadable?.(name) ?? false;
  const trails = findTrails({
    site,
    folder,
    last: before,
    docs: delivery.docs,
    declared: delivery.declaredRenames ?? new Map(),
    mayBeRenamed: (name) => isAsked(name) && !isUnreadable(name),
  });

  const { last, contents } = relocate(trails, before, site, folder);
  const docs = placeFiles(delivery.docs, new Map(trails.map(({ name, place }) => [name, place])));
  const othersOf = ({ others }: Conversion): PlacedFile[] => (onlyPages ? [] : others(movedByOwner(trails)));
  if (since) for (const [path, entry] of snapshots(othersOf(since))) last.set(path, entry);
  const held = heldFiles(trails, last, docs, isUnreadable);
  const { files, crowded } = withoutCrowding(
    keepMentions([...docs, ...othersOf(delivery)], last, held, folder),
    site,
  );

  const inScope = scopeOf(delivery, files, last, held, site);
  const scoped = new Map([...last].filter(([path]) => inScope(path)));
  // A file that the branch adds and the site has already is a conflict, and not a stranger.
  for (const { path, contents } of since ? files : [])
    if (!last.has(path) && 'text' in snapshotOf(contents) && site.readIfAble(path).length > 0)
      scoped.set(path, { text: '' });
  const read = (path: string): Uint8Array | undefined => contents.get(path) ?? site.read(path);
  const decisions = decideFiles(
    files.filter(({ path }) => inScope(path)),
    { site, read, base, last: scoped, version, force },
  );

  for (const [path, bytes] of contents) decisions.set(path, alsoWriting(bytes, decisions.get(path)));
  const moves = followTrails(trails, decisions, site);
  for (const [path, diagnostic] of crowded) {
    const decision = decisions.get(path) ?? { outcome: 'kept', base: undefined };
    decisions.set(path, { ...decision, diagnostics: [...(decision.diagnostics ?? []), diagnostic] });
  }
  keepUsedAssets(decisions, last, site, folder);
  delivery.amend?.(editorOf(decisions, site), {
    renamed: trails.filter(({ name, oldName }) => name !== oldName),
    added: files.flatMap(({ path }) => (isPage(path) && !before.has(path) && inScope(path) ? path : [])),
  });

  const sourceNames = new Map(trails.map(({ place, name }) => [place, name]));
  const generated: Generated = new Map([...last].filter(([path]) => !inScope(path)));
  for (const [path, decision] of decisions) if (decision.base) generated.set(path, decision.base);
  for (const [path, entry] of generated) {
    const name = sourceNames.get(path);
    generated.set(path, { ...entry, generatedAs: name === path ? undefined : name });
  }
  return { decisions, moves, generated: since ? stored : generated };
}

function placesIn(stored: Generated): Map<string, string> {
  return new Map([...stored].map(([path, { generatedAs = path }]) => [generatedAs, path]));
}

function movedByOwner(trails: Trail[]): Map<string, string> {
  return new Map(
    trails.flatMap(({ oldName, name, place }) =>
      place === name ? [] : [oldName, name].map((each) => [each, place] as const),
    ),
  );
}

/** The source may add a file just where the owner has moved another. */
function withoutCrowding(all: PlacedFile[], site: SiteFolder) {
  const taken = new Map(
    all.flatMap(({ path, generatedAs }) => (generatedAs ? [[path, generatedAs] as const] : [])),
  );
  const isCrowded = ({ path, generatedAs }: PlacedFile): boolean => !generatedAs && taken.has(path);
  const crowded = all.filter(isCrowded).map(({ path }) => {
    const reason = `The source has a new file of this name, which was not written, since ${taken.get(path)} was moved here.`;
    const remedy = 'Move this file elsewhere, and migrate again.';
    return [path, new Diagnostic('output-exists', reason, { file: site.show(path), remedy })] as const;
  });
  return { files: all.filter((file) => !isCrowded(file)), crowded };
}

/** A file whose links or place have changed is written, even if the source left it alone. */
function alsoWriting(
  contents: Uint8Array,
  decision: Decision = { outcome: 'kept', base: undefined },
): Decision {
  const { outcome } = decision;
  if (decision.contents !== undefined || outcome === 'removed' || outcome === 'refused') return decision;
  return {
    ...decision,
    contents,
    outcome: outcome === 'unchanged' ? 'written' : outcome === 'kept' ? 'merged' : outcome,
  };
}

/** Tells of each move that this run has found, and lists those that it has yet to make. */
function followTrails(trails: Trail[], decisions: Map<string, Decision>, site: SiteFolder): Decided['moves'] {
  const moves: Decided['moves'] = [];
  for (const { last, oldName, name, found, place } of trails) {
    if (!found || (place === last && name === oldName)) continue;
    const decision = decisions.get(place) ?? { outcome: 'unchanged', base: undefined };
    if (decision.outcome === 'refused' && found !== place) {
      decisions.set(found, { outcome: 'kept', base: decision.base });
      decisions.set(place, { ...decision, base: undefined });
      continue;
    }
    const reason =
      name === oldName
        ? `This file was ${last}, and takes the source's changes to that.`
        : `The source renamed ${oldName} to ${name}. Its edits are in this file, and its old URL redirects.`;
    const told = new Diagnostic('output-moved', reason, { file: site.show(place) });
    decisions.set(place, { ...decision, diagnostics: [...(decision.diagnostics ?? []), told] });
    if (found === place) continue;
    decisions.set(found, { outcome: 'removed', base: undefined });
    moves.push([found, place]);
  }
  return moves;
}

function editorOf(decisions: Map<string, Decision>, site: SiteFolder): EditFile {
  return (path, edit) => {
    const decision = decisions.get(path);
    if (decision?.outcome === 'refused') return;
    const onDisk = site.read(path);
    const text = textOf(decision?.contents ?? onDisk ?? '') ?? '';
    const edited = edit(text);
    if (edited === text) return;
    const isSettled = decision?.outcome === 'written' || decision?.outcome === 'conflicts';
    const outcome = isSettled ? decision.outcome : onDisk ? 'merged' : 'written';
    const contents = onDisk ? withLineEndsOf(onDisk, edited) : edited;
    decisions.set(path, { base: undefined, ...decision, outcome, contents });
  };
}
