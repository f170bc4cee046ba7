import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, hasFailure, UsageError } from '../diagnostics/index.ts';
import { groupBy } from './collections.ts';
import { type Drift, driftDiagnostics, findDrift } from './drift/index.ts';
import { type History, historyOf, inVersionOrder, refuseUnrelated } from './history/index.ts';
import { shownPath } from './input/parse-data.ts';
import { entriesOf, type Reference, type RefStyle } from './model.ts';
import { applyChanges, compareFile, compareOutput, type FileChange, manifestChange } from './output.ts';
import { Overlays } from './overlays/index.ts';
import { renderPages } from './pages/index.ts';
import type { SplitMode } from './pages/layout.ts';
import { type InputContext, type ReferenceInput, readInput, readInputs } from './readers/index.ts';
import { looksSaved, saveSchema } from './readers/saved.ts';
import { planSync, type SyncSummary } from './sync/index.ts';

export interface GenerateOptions {
  inputs: ReferenceInput[];
  /** The folder for the pages. Without it, none are made. */
  out?: string | undefined;
  /** Replaces the schema's own title. */
  title?: string | undefined;
  /** The folder's place in the sidebar. */
  position?: number | undefined;
  split?: SplitMode | undefined;
  refs?: RefStyle | undefined;
  /** The folder that a `$ref` cannot leave: by default, the input's repository. */
  root?: string | undefined;
  /** A folder of hand-written additions. */
  overlay?: string | undefined;
  /** Earlier schemas, each with the version that it belongs to. */
  since?: { version: string; input: ReferenceInput }[] | undefined;
  /** The version of the inputs, if they do not state it. */
  currentVersion?: string | undefined;
  /** A file to save the model in. */
  emitSchema?: string | undefined;
  /** Write nothing, and report each file that is stale. */
  check?: boolean | undefined;
  /** Hand-written pages to compare with the schema. */
  drift?: string | undefined;
  /** Hand-written pages to put the schema's facts in. */
  sync?: string | undefined;
  /** Names that `sync` leaves alone. `*` stands for any characters. */
  ignore?: string[] | undefined;
  /** Write nothing, and give each file's old and new text. */
  dryRun?: boolean | undefined;
}

export interface GenerateResult {
  references: Reference[];
  entries: number;
  /** What was done to each file, or with `check` what would be. Empty if an error stopped the run. */
  files: { file: string; action: FileChange['action'] }[];
  /** With `dryRun`, each file that would change. One that is new or removed lacks a text. */
  differences?: { file: string; before: string | undefined; after: string | undefined }[] | undefined;
  drift?: Drift | undefined;
  sync?: SyncSummary | undefined;
  diagnostics: Diagnostic[];
  /** The files and glob patterns that the result depends on. */
  dependencies: string[];
}

/** Reads schemas and writes their pages. After any error in the input, no file has been touched. */
export function generateReference(options: GenerateOptions): GenerateResult {
  const { root, refs, currentVersion } = options;
  const context: InputContext = { root, refs, diagnostics: [], files: new Set() };
  const { diagnostics } = context;
  const result: GenerateResult = { references: [], entries: 0, files: [], diagnostics, dependencies: [] };
  try {
    const references = readInputs(options.inputs, context);
    for (const reference of references) reference.version = currentVersion ?? reference.version;
    result.references = references;
    result.entries = references.flatMap(entriesOf).length;
    if (!hasFailure(diagnostics)) Object.assign(result, writeFiles(references, options, context));
    if (options.drift !== undefined && references.length > 0) {
      result.drift = findDrift(references, options.drift, diagnostics);
      diagnostics.push(...driftDiagnostics(result.drift, options.drift));
    }
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    diagnostics.push(error);
  }
  return { ...result, dependencies: [...context.files] };
}

function writeFiles(
  references: Reference[],
  options: GenerateOptions,
  context: InputContext,
): Pick<GenerateResult, 'files' | 'differences' | 'sync'> {
  const { diagnostics } = context;
  const out = options.out === undefined ? undefined : path.resolve(options.out);
  const overlays = new Overlays(references, options.overlay, out ?? '', context);
  const histories = historiesOf(references, options, context);
  const { title, position, split = 'auto' } = options;
  const pages =
    out &&
    renderPages(references, { folderName: path.basename(out), title, position, split, histories, overlays });
  const changes = [
    ...(out && pages ? compareOutput(out, pages, diagnostics) : []),
    ...(options.emitSchema
      ? compareFile(path.resolve(options.emitSchema), saveSchema(references), looksSaved, diagnostics)
      : []),
  ];
  if (hasFailure(diagnostics)) return { files: [] };
  const history = groupBy(
    [...histories.values()].flatMap((one) => one.changes),
    ({ entry }) => entry,
  );
  const mode = options.check ? 'check' : options.dryRun ? 'dry-run' : 'write';
  const synced =
    options.sync === undefined
      ? undefined
      : planSync(references, options.sync, { ignore: options.ignore ?? [], history, mode }, diagnostics);
  const edits = (synced?.pages ?? []).map(
    ({ before, after }): FileChange => ({
      file: after.file,
      action: !before ? 'create' : before.contents === after.contents ? 'keep' : 'update',
      contents: after.contents,
    }),
  );
  const all = [...changes, ...edits];
  const differences = options.dryRun ? all.flatMap(differenceOf) : undefined;
  if (mode === 'check') diagnostics.push(...changes.flatMap(staleness));
  if (mode === 'write') {
    applyChanges(out && pages ? [...changes, manifestChange(out, pages)] : changes);
    for (const { before, after } of synced?.pages ?? [])
      if (before?.contents !== after.contents) after.save();
  }
  const files = all.map(({ file, action }) => ({ file: shownPath(file), action }));
  return { files, differences, sync: synced?.summary };
}

function differenceOf({ file, action, contents }: FileChange): NonNullable<GenerateResult['differences']> {
  if (action === 'keep') return [];
  const before = action === 'create' ? undefined : readFileSync(file, 'utf8');
  return [{ file: shownPath(file), before, after: action === 'remove' ? undefined : contents }];
}

function staleness({ file, action }: FileChange): Diagnostic[] {
  if (action === 'keep') return [];
  const state = { create: 'missing', update: 'out of date', remove: 'left over from an earlier schema' }[
    action
  ];
  return [new Diagnostic('reference-stale', `${shownPath(file)} is ${state}.`, { file: shownPath(file) })];
}

function historiesOf(
  references: Reference[],
  options: GenerateOptions,
  context: InputContext,
): Map<Reference, History> {
  const { since = [], currentVersion } = options;
  if (since.length === 0) return new Map();
  const versions = [...new Set(since.map(({ version }) => version))];
  if (currentVersion !== undefined && versions.includes(currentVersion)) {
    throw new UsageError(`${currentVersion} is the current version, so it cannot be an earlier one too.`);
  }
  return new Map(
    references.map((reference) => {
      // What an earlier schema warns of is in the past.
      const past = { ...context, refs: reference.refs, diagnostics: [] };
      const earlier = versions.map((version) => ({
        version,
        references: since
          .filter((one) => one.version === version)
          .flatMap(({ input }) => readInput(input, past)),
      }));
      for (const snapshot of earlier) refuseUnrelated(snapshot, references);
      const isNamed = reference.version !== undefined && !versions.includes(reference.version);
      if (!isNamed) {
        const reason = `"${reference.title}" states no version later than those of --since, so its changes are under "next".`;
        context.diagnostics.push(new Diagnostic('history-unnamed-version', reason));
      }
      const version = (isNamed && reference.version) || 'next';
      return [reference, historyOf(reference, version, inVersionOrder(earlier), references)];
    }),
  );
}
