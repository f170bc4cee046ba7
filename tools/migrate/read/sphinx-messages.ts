import { stripVTControlCharacters } from 'node:util';
import { applySeverities, Diagnostic, type SeverityOverrides } from '../../diagnostics/index.ts';
import type { SphinxRecord } from '../../sphinx/record/record.ts';
import type { SourceFolder } from './source-folder.ts';

/** Sphinx only warns of these, and leaves the page empty. */
const isImportFailure = ({ kind, text: said }: SphinxRecord['messages'][number]): boolean =>
  kind === 'autodoc.import_object' || /^(?:\[?auto(?:doc|summary)\]?:? )?[Ff]ailed to import/.test(said);

/** Passes on Sphinx's warnings, and throws if a module could not be imported. */
export function reportMessages(
  record: SphinxRecord,
  files: SourceFolder,
  rules: SeverityOverrides | undefined,
): void {
  const isMyst = new Set(
    Object.values(record.pages).flatMap(({ path, myst }) => (myst === undefined ? [] : path)),
  );
  const pagePaths = new Set(Object.values(record.pages).map(({ path }) => path));
  const diagnostics = record.messages.flatMap((message) => {
    const [, path = '', line] = /^([^:]*)(?::(\d+))?/.exec(message.place) ?? [];
    const own =
      record.pages[path]?.path ??
      (pagePaths.has(path) || (path && !files.problemWith(path)) ? path : record.pages[message.page]?.path);
    const isOwnPlace = own === path || path in record.pages;
    const place = {
      file: own ? files.show(own) : files.showSettings(),
      line: line && isOwnPlace ? Number(line) : undefined,
    };
    const said = stripVTControlCharacters(message.text).trim().split('\n');
    if (isImportFailure(message)) {
      const [what] = /^.*?(?=; the following|[.:;]? \[['"]|\. \[|$)/.exec(said[0] ?? '') ?? [];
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
