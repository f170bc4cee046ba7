import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Diagnostic } from '../../diagnostics/index.ts';
import { decodeText } from '../../io/decode.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { documentName, extensionOf } from '../../sphinx/paths.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import { findDamage } from '../../sphinx/record/damage.ts';
import { type RecordedPage, recordFormat, type SphinxRecord } from '../../sphinx/record/record.ts';
import { toSettings } from '../../sphinx/settings.ts';
import type { SourceFolder } from './source-folder.ts';
import { listSources } from './sources.ts';

/** The record that `--sphinx-save` wrote, if it is whole and its sources are as they were. */
export function loadRecord(file: string, files: SourceFolder): SphinxRecord {
  const refuse = (cause: string): Diagnostic =>
    new Diagnostic('record-unusable', `Cannot use this record: ${cause}.`, { file });
  let parsed: unknown;
  try {
    parsed = JSON.parse(decodeText(readFileSync(file))?.text ?? '');
  } catch (error) {
    throw refuse(describeSystemError(error));
  }
  if (!isDictionary(parsed) || typeof parsed.sphinx !== 'string')
    throw refuse('--sphinx-save did not write it');
  if (parsed.format !== recordFormat)
    throw refuse(`its format is ${JSON.stringify(parsed.format)}, and this demyst reads ${recordFormat}`);
  const damage = findDamage(parsed);
  if (damage) throw refuse(`it is damaged at ${damage}`);
  const record = parsed as unknown as SphinxRecord;
  assertFresh(record, files, file);
  return record;
}

/** Refuses a saved record whose sources have changed, and names each page that it touches. */
function assertFresh(record: SphinxRecord, files: SourceFolder, file: string): void {
  const digests = new Map<string, string | undefined>();
  const digestOf = (path: string): string | undefined => {
    if (!digests.has(path)) {
      const bytes = files.problemWith(path)
        ? undefined
        : Buffer.from(files.readBytes(path)).toString('latin1');
      digests.set(
        path,
        bytes === undefined
          ? undefined
          : createHash('sha256').update(bytes.replaceAll('\r\n', '\n'), 'latin1').digest('hex'),
      );
    }
    return digests.get(path);
  };
  const changes = ({
    digests: saved,
    path: own,
  }: Pick<RecordedPage, 'digests'> & { path?: string }): string[] => {
    const [path] =
      Object.entries(saved).find(([each, digest]) => !files.refusal(each) && digestOf(each) !== digest) ?? [];
    if (!path) return [];
    const what = files.problemWith(path) ? 'is gone' : 'has changed';
    return [
      own && own !== path
        ? `${files.show(own)} uses ${files.show(path)}, which ${what}`
        : `${files.show(path)} ${what}`,
    ];
  };
  const settings = toSettings(record.settings);
  const recorded = Object.values(record.pages);
  const suffixes = new Set(recorded.map(({ path }) => extensionOf(path)));
  const added = listSources(files, settings)
    .filter((path) => suffixes.has(extensionOf(path)) && !(documentName(path, settings) in record.pages))
    .map((path) => `${files.show(path)} is new`);
  const stale = [...[record, ...recorded].flatMap(changes), ...added];
  if (stale.length > 0)
    throw new Diagnostic('record-unusable', `This record is stale: ${stale.join('; ')}.`, { file });
}
