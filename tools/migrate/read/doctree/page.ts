import type { SourceFiles } from '../../../neutral/files.ts';
import type { Page, RecordedFacts } from '../../../neutral/page.ts';
import { blockHandlers } from './blocks.ts';
import { codeHandlers } from './code.ts';
import { designHandlers } from './design.ts';
import { extensionHandlers } from './extensions.ts';
import { graphHandlers } from './graphs.ts';
import { brokenHandlers, inlineHandlers } from './inlines.ts';
import { listHandlers } from './lists.ts';
import { mathHandlers } from './math.ts';
import { notebookHandlers } from './notebooks.ts';
import { objectHandlers } from './objects.ts';
import { DoctreeReader, type Handler } from './reader.ts';
import type { RecordIndex } from './record-index.ts';
import { sphinxGalleryHandlers } from './sphinx-gallery.ts';
import { tableHandlers } from './tables.ts';
import { tabHandlers } from './tabs.ts';

/** Of two handlers for one type, the earlier is asked first. */
const handlers = new Map<string, Handler[]>();
for (const table of [
  brokenHandlers,
  tabHandlers,
  notebookHandlers,
  sphinxGalleryHandlers,
  designHandlers,
  graphHandlers,
  extensionHandlers,
  codeHandlers,
  objectHandlers,
  tableHandlers,
  mathHandlers,
  listHandlers,
  blockHandlers,
  inlineHandlers,
])
  for (const [type, handler] of Object.entries(table))
    handlers.set(type, [...(handlers.get(type) ?? []), handler]);

/** The reader of a page's doctree. It gathers what it meets besides content in `page.recorded`. */
export function openDoctree(
  page: Page,
  record: RecordIndex,
  files: SourceFiles,
  isWhole: boolean,
): DoctreeReader {
  const { source, settings, log } = page;
  const modules = record.objectsOn(source.name).filter(({ type }) => type === 'py:module');
  const facts: RecordedFacts = {
    isWhole,
    modules,
    indexEntries: [],
    isStandIn: record.record.standIns.includes(source.name),
  };
  page.recorded = facts;
  return new DoctreeReader(
    { source, settings, log, record, files, facts, handlers, footnotes: new Map() },
    { depth: 0 },
  );
}
