import { existsSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../diagnostics/index.ts';
import { scriptFile } from '../pipeline/workspace/workspace.ts';
import { groupBy } from '../reference/collections.ts';
import { listPages, Page, TextFile } from '../reference/input/page.ts';
import { shownPath } from '../reference/input/parse-data.ts';
import { findSiteConfig, siteConfigIn } from '../reference/input/site.ts';
import { isGenerated } from '../reference/output.ts';
import { applyPlugin, planPlugin } from './add-plugin.ts';
import { type DataFile, SphinxManuals } from './data-files.ts';
import { type Example, findExamples, mayHaveExamples } from './find.ts';
import { judge, type Verdict } from './judge.ts';
import { folderOf, markLive } from './mark.ts';
import { diagnosticOf, resultOf } from './report.ts';
import type { ExampleResult } from './result.ts';
import { runWithData, runWorkspace } from './run.ts';

export type { ExampleResult, Outcome as ExampleOutcome } from './result.ts';

export interface ExamplesOptions {
  /** A Docusaurus site, a folder of its pages, or one page. */
  target: string;
  /** Make each passing example live. */
  mark?: boolean | undefined;
  /** With `false`, `mark` leaves the site's config and package.json alone. */
  plugin?: boolean | undefined;
  /** Write nothing, and give each file's old and new text. */
  dryRun?: boolean | undefined;
  /** The Sphinx manual that has the examples' data. Default: the one in the site's repository. */
  source?: string | undefined;
}

export interface ExamplesResult {
  examples: ExampleResult[];
  /** One for each example, and then any about pages and the site. */
  diagnostics: Diagnostic[];
  /** What `mark` changed, or with `dryRun` would change. A new file has no `before`. */
  differences: { file: string; before: string | undefined; after: string }[];
  /** The copy of demyst that `mark` gave the site. */
  archive?: string | undefined;
}

interface Tested extends Verdict {
  example: Example;
  data: DataFile[];
}

/** In a site's own folder, these hold no pages. */
const notPages = ['*.{md,mdx}', 'build/**', 'static/**', 'vendor/**'];

/** Runs a manual's Nextflow examples as a reader's browser would, and compares them with what the pages show. */
export async function testExamples(options: ExamplesOptions): Promise<ExamplesResult> {
  const { target, source } = options;
  for (const given of [target, source ?? target])
    if (!existsSync(given)) throw new UsageError(`There is no ${given}.`);
  const config = findSiteConfig(target);
  const files = listPages(target, siteConfigIn(target) ? notPages : []);
  const site = config
    ? path.dirname(config)
    : path.resolve(files[0] === path.resolve(target) ? path.dirname(target) : target);
  const problems: Diagnostic[] = [];
  const manuals = new SphinxManuals(site, source);
  const tested: Tested[] = [];
  for (const example of files.flatMap((file) => examplesIn(file, site, problems)))
    tested.push({ example, ...(await test(example, manuals)) });

  const marking = options.mark
    ? mark(tested, config, options, problems)
    : { marked: new Set(), differences: [] };
  const { marked, ...changes } = marking;
  const examples = tested.map((one) => resultOf(one.example, one, one.data, marked.has(one.example)));
  return { examples, diagnostics: [...examples.map(diagnosticOf), ...problems], ...changes };
}

/** One bad page does not keep the others from being tested. */
function examplesIn(file: string, site: string, problems: Diagnostic[]): Example[] {
  try {
    const page = Page.read(file, problems);
    return mayHaveExamples(page) && !isGenerated(page.text) ? findExamples(page, site) : [];
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    problems.push(error);
    return [];
  }
}

async function test(example: Example, manuals: SphinxManuals): Promise<Omit<Tested, 'example'>> {
  const { workspace, expectation, isLive, snippet, page } = example;
  if (expectation === 'skip') return { outcome: 'skipped', reason: 'It is marked "skip".', data: [] };
  if (expectation === 'computed') return { outcome: 'skipped', reason: 'Its code is computed.', data: [] };
  if (workspace instanceof Error) return { outcome: 'failed', reason: workspace.message, data: [] };
  // A live one has only the files that its page gives it.
  const trial = isLive
    ? { trace: await runWorkspace(workspace), data: [] }
    : await runWithData(workspace, [folderOf(example), ...manuals.originOf(snippet ?? page.source.file)]);
  return { ...judge(example, workspace.files[scriptFile] ?? '', trial), data: trial.data };
}

function mark(
  tested: Tested[],
  config: string | undefined,
  { target, plugin = true, dryRun }: ExamplesOptions,
  problems: Diagnostic[],
): Pick<ExamplesResult, 'differences' | 'archive'> & { marked: Set<Example> } {
  const markings = tested.flatMap(({ example, outcome, data }) => {
    if (outcome !== 'passed' || example.isLive || example.expectation !== 'passes') return [];
    const marking = markLive(example, data);
    if (typeof marking !== 'string') return [{ example, data, ...marking }];
    const place = { file: example.page.name, line: example.node.position?.start.line };
    problems.push(new Diagnostic('example-not-marked', `This example passes, but ${marking}.`, place));
    return [];
  });
  const pages = [...groupBy(markings, ({ example }) => example.page)].map(([page, own]) =>
    page.source.edited(own.flatMap(({ edits }) => edits)),
  );
  const copies = new Map(markings.flatMap((one) => one.copies).map((copy) => [copy.file, copy]));
  const needsPlugin = plugin && (markings.length > 0 || tested.some(({ example }) => example.isLive));
  if (needsPlugin && !config)
    throw new UsageError(
      `${target} is not in a Docusaurus site. To mark its pages anyway, pass --no-plugin.`,
    );
  const importsData = markings.some(({ data }) => data.length > 0);
  const setup = needsPlugin && config ? planPlugin(config, importsData) : { files: [] };

  const before = ({ file }: TextFile): string | undefined =>
    existsSync(file) ? TextFile.read(file).contents : undefined;
  const changed = (files: TextFile[]): TextFile[] => files.filter((one) => before(one) !== one.contents);
  const [settings, contents] = [changed(setup.files), [...copies.values(), ...pages]];
  const differences = [...settings, ...contents].map((one) => ({
    file: shownPath(one.file),
    before: before(one),
    after: one.contents,
  }));
  if (!dryRun) {
    applyPlugin({ ...setup, files: settings }, problems);
    for (const file of contents) file.save();
  }
  const marked = new Set(markings.map(({ example }) => example));
  return { marked, differences, archive: setup.archive && shownPath(setup.archive.file) };
}
