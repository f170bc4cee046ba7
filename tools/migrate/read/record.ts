import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { applySeverities, Diagnostic, type SeverityOverrides, UsageError } from '../../diagnostics/index.ts';
import { decodeText, normalizeText } from '../../io/decode.ts';
import { describeSystemError } from '../../io/system-error.ts';
import type { PageSource } from '../../neutral/page.ts';
import { documentName, extensionOf, resolvePath } from '../../sphinx/paths.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import { type RecordedPage, recordFormat, type SphinxRecord } from '../../sphinx/record/record.ts';
import { toSettings } from '../../sphinx/settings.ts';
import type { SphinxOptions } from './ask-sphinx.ts';
import { RecordIndex } from './doctree/record-index.ts';
import type { SourceFolder } from './source-folder.ts';
import { listSources } from './sources.ts';

export interface RecordOptions {
  /** What `recordManual` gave. */
  record?: SphinxRecord | undefined;
  sphinxLoad?: string | undefined;
  rules?: SeverityOverrides | undefined;
}

const fields = {
  digests: isDictionary,
  settings: isDictionary,
  pages: isDictionary,
  modules: isDictionary,
  files: isDictionary,
  tags: Array.isArray,
  standIns: Array.isArray,
  objects: Array.isArray,
  messages: Array.isArray,
};

function loadRecord(file: string): SphinxRecord {
  const refuse = (cause: string): Diagnostic =>
    new Diagnostic('record-unusable', `Cannot use this record: ${cause}.`, { file });
  let record: unknown;
  try {
    record = JSON.parse(decodeText(readFileSync(file))?.text ?? '');
  } catch (error) {
    throw refuse(describeSystemError(error));
  }
  if (!isDictionary(record) || typeof record.sphinx !== 'string')
    throw refuse('--sphinx-save did not write it');
  if (record.format !== recordFormat)
    throw refuse(`its format is ${record.format}, and this demyst reads ${recordFormat}`);
  const [wrong] = Object.entries(fields).find(([name, isRight]) => !isRight(record[name])) ?? [];
  if (wrong) throw refuse(`it has no "${wrong}"`);
  const isPage = (page: unknown): boolean =>
    isDictionary(page) &&
    typeof page.path === 'string' &&
    isDictionary(page.digests) &&
    isDictionary(page.tree);
  for (const [name, page] of Object.entries(record.pages as object))
    if (!isPage(page) || name !== resolvePath('', name) || name.startsWith('../'))
      throw refuse(`its page "${name}" is damaged`);
  return record as unknown as SphinxRecord;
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

/** Sphinx only warns of these, and leaves the page empty. */
const isImportFailure = ({ kind, text: said }: SphinxRecord['messages'][number]): boolean =>
  kind === 'autodoc.import_object' || /^(?:\[?auto(?:doc|summary)\]?:? )?[Ff]ailed to import/.test(said);

function reportMessages(
  record: SphinxRecord,
  files: SourceFolder,
  rules: SeverityOverrides | undefined,
): void {
  const isMyst = new Set(
    Object.values(record.pages).flatMap(({ path, myst }) => (myst === undefined ? [] : path)),
  );
  const diagnostics = record.messages.flatMap((message) => {
    const [, path = '', line] = /^([^:]*)(?::(\d+))?/.exec(message.place) ?? [];
    const own =
      record.pages[path]?.path ??
      (path && !files.problemWith(path) ? path : record.pages[message.page]?.path);
    const isOwnPlace = own === path || path in record.pages;
    const place = {
      file: own ? files.show(own) : files.showSettings(),
      line: line && isOwnPlace ? Number(line) : undefined,
    };
    const said = message.text.trim().split('\n');
    if (isImportFailure(message)) {
      const [what] = /^.*?(?=; the following|\. \[|$)/.exec(said[0] ?? '') ?? [];
      const cause = message.text.match(/\w+Error: [^\n\\]+|No module named '[^']+'/g)?.at(-1);
      return new Diagnostic(
        'autodoc-import',
        `${what?.replace(/\.$/, '')}${cause ? `: ${cause}` : ''}.`,
        place,
      );
    }
    // demyst reads a MyST page by itself, and reports what it finds there.
    if (isMyst.has(own ?? '') && /^(?:myst|ref|toc|image|download)\b/.test(message.kind)) return [];
    const where = isOwnPlace || !message.place ? '' : ` (${message.place})`;
    return new Diagnostic(
      'sphinx-warning',
      `${said.slice(0, said[0]?.endsWith(':') ? 2 : 1).join(' ')}${where}`,
      place,
    );
  });
  const [failure, ...others] = applySeverities(
    diagnostics.filter(({ ruleId }) => ruleId === 'autodoc-import'),
    rules,
  ).filter(({ severity }) => severity === 'error');
  if (failure) {
    const more = others.length > 0 ? ` ${others.length} more could not be imported.` : '';
    throw new Diagnostic('autodoc-import', failure.reason + more, { file: failure.file, line: failure.line });
  }
  files.diagnostics.push(...diagnostics);
}

/** Takes in the record that the options give, with the files that Sphinx generated and what it warned of. */
export function openRecord(
  files: SourceFolder,
  { record: given, sphinxLoad, sphinx, rules }: RecordOptions & SphinxOptions,
): RecordIndex | undefined {
  const record = given ?? (sphinxLoad ? loadRecord(sphinxLoad) : undefined);
  if (!record && sphinx)
    throw new UsageError(
      'planMigration cannot wait for Sphinx. Give it the `record` that recordManual returns.',
    );
  if (!record) return undefined;
  if (!given && sphinxLoad) assertFresh(record, files, sphinxLoad);
  for (const [path, contents] of Object.entries(record.files))
    files.generated.set(path, Buffer.from(contents, 'base64'));
  reportMessages(record, files, rules);
  if (!record.tiesMyst && Object.values(record.pages).some(({ myst }) => myst !== undefined)) {
    const reason =
      'This MyST-Parser does not let demyst tie nodes to their source, so MyST pages are written afresh.';
    files.diagnostics.push(
      new Diagnostic('sphinx-warning', reason, {
        file: files.showSettings(),
        remedy: 'Use a MyST-Parser from 0.18 to 5, to keep their bytes.',
      }),
    );
  }
  return new RecordIndex(record);
}

/** A page that is not MyST has the format `rst`, and no text: it is read from its doctree. */
export function recordedSources({ pages, record }: RecordIndex, files: SourceFolder): PageSource[] {
  const sources = [...pages].flatMap(([name, { path, myst }]): PageSource[] => {
    const isGenerated = !(name in record.pages);
    const refusal = isGenerated ? undefined : files.refusal(path);
    if (refusal) files.diagnostics.push(refusal);
    const isMyst = myst !== undefined && record.tiesMyst;
    return refusal
      ? []
      : [
          {
            name,
            path,
            isGenerated,
            format: isMyst ? 'myst' : 'rst',
            text: isMyst ? normalizeText(myst) : '',
          },
        ];
  });
  return sources.sort((a, b) => (a.name < b.name ? -1 : 1));
}
