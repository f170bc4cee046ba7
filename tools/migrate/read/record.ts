import { Diagnostic, type SeverityOverrides, UsageError } from '../../diagnostics/index.ts';
import { normalizeText } from '../../io/decode.ts';
import type { PageSource } from '../../neutral/page.ts';
import type { SphinxRecord } from '../../sphinx/record/record.ts';
import { RecordIndex } from './doctree/record-index.ts';
import { loadRecord } from './saved-record.ts';
import type { SourceFolder } from './source-folder.ts';
import { reportMessages } from './sphinx-messages.ts';

export interface RecordOptions {
  /** What `recordManual` gave. */
  record?: SphinxRecord | undefined;
  sphinxLoad?: string | undefined;
  rules?: SeverityOverrides | undefined;
}

/** Takes in the record that the options give, with the files that Sphinx generated and what it warned of. */
export function openRecord(
  files: SourceFolder,
  { record: given, sphinxLoad, sphinx, rules }: RecordOptions & { sphinx?: boolean | undefined },
): RecordIndex | undefined {
  const record = given ?? (sphinxLoad ? loadRecord(sphinxLoad, files) : undefined);
  if (!record && sphinx)
    throw new UsageError(
      'planMigration cannot wait for Sphinx. Give it the `record` that recordManual returns.',
    );
  if (!record) return undefined;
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
