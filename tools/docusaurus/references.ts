import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { didYouMean, formatText } from '../diagnostics/index.ts';
import { toPosix } from '../io/paths.ts';
import {
  type GenerateOptions,
  generateReference,
  type ReferenceInput,
  refStyles,
  splitModes,
} from '../reference/index.ts';

/** The flags of `demyst reference`. Paths start from the site's folder. */
export interface ReferenceOptions
  extends Pick<
    GenerateOptions,
    'title' | 'position' | 'split' | 'refs' | 'root' | 'overlay' | 'currentVersion' | 'ignore'
  > {
  input: ReferenceInput | ReferenceInput[];
  /** A folder inside a docs plugin's. */
  out?: string | undefined;
  /** Hand-written pages to put the schema's facts in. */
  sync?: string | undefined;
  /** Earlier schemas, by version. */
  since?: Record<string, ReferenceInput> | undefined;
}

export interface ReferenceHooks {
  getClientModules(): string[];
  getPathsToWatch(): string[];
  loadContent(): Promise<void>;
}

const folder = path.dirname(fileURLToPath(import.meta.url));

const optionNames = [
  'input',
  'out',
  'sync',
  'ignore',
  'title',
  'position',
  'split',
  'refs',
  'root',
  'overlay',
  'since',
  'currentVersion',
];

/**
 * Writes the pages at once, because Docusaurus loads all plugins' content side by side and the docs plugin must
 * find them. When a schema changes under `npm start`, they are written again and the docs plugin sees that.
 */
export async function referencesPlugin(
  siteDir: string,
  references: ReferenceOptions[],
): Promise<ReferenceHooks> {
  const jobs = references.map((options, index) => toJob(options, `references[${index}]`, siteDir));
  const shared = jobs.find((job, index) => job.out && jobs.findIndex(({ out }) => out === job.out) < index);
  if (shared)
    throw new Error(`demyst: two references have the "out" folder ${shared.out}. Give each its own.`);
  const watched = new Set<string>();

  /** Returns the errors. */
  const generate = (): string[] =>
    jobs.flatMap((job) => {
      const { diagnostics, dependencies } = generateReference(job);
      for (const file of dependencies) watched.add(toPosix(file));
      for (const warning of diagnostics.filter(({ severity }) => severity === 'warning'))
        console.warn(formatText(warning));
      return diagnostics.filter(({ severity }) => severity === 'error').map(formatText);
    });
  const describe = (errors: string[]): string =>
    `demyst could not generate a reference:\n${errors.join('\n')}`;

  const errors = generate();
  if (errors.length > 0) throw Object.assign(new Error(describe(errors)), { stack: '' });
  let isFresh = true;
  return {
    // A link to a hidden parameter must unfold it.
    getClientModules: () => [path.join(folder, 'components/reveal-anchor')],
    getPathsToWatch: () => [...watched],
    async loadContent(): Promise<void> {
      // A half-typed schema must not stop the dev server: the last good pages stay.
      const errors = isFresh ? [] : generate();
      isFresh = false;
      if (errors.length > 0) console.error(describe(errors));
    },
  };
}

function toJob(options: ReferenceOptions, name: string, siteDir: string): GenerateOptions {
  const problem = problemWith(options);
  if (problem) throw new Error(`demyst: ${name} ${problem}`);
  const { input, out, sync, root, overlay, since = {}, ...rest } = options;
  const inSite = (file: string): string => path.resolve(siteDir, file);
  const locate = (one: ReferenceInput): ReferenceInput => (typeof one === 'string' ? inSite(one) : one);
  return {
    ...rest,
    inputs: [input].flat().map(locate),
    out: out && inSite(out),
    sync: sync && inSite(sync),
    root: root && inSite(root),
    overlay: overlay && inSite(overlay),
    since: Object.entries(since).map(([version, one]) => ({ version, input: locate(one) })),
  };
}

/** A site's config is often JavaScript, which no compiler has checked. */
function problemWith(options: ReferenceOptions): string | undefined {
  const isInput = (one: ReferenceInput | undefined): boolean =>
    typeof one === 'string' || (typeof one?.name === 'string' && typeof one.schema === 'object');
  const unknown = Object.keys(options ?? {}).find((key) => !optionNames.includes(key));
  if (unknown) return `has the unknown option "${unknown}".${didYouMean(unknown, optionNames)}`;
  const inputs = [options?.input].flat();
  if (inputs.length === 0 || !inputs.every(isInput))
    return 'needs "input": a path, {name, schema}, or an array of them.';
  const folders = [options.out, options.sync].filter((folder) => folder !== undefined);
  if (folders.length === 0 || folders.some((folder) => typeof folder !== 'string'))
    return 'needs "out": the folder for its pages; or "sync": a folder of your own pages.';
  if (!Array.isArray(options.ignore ?? [])) return 'has an "ignore" that is not an array of names.';
  if (Array.isArray(options.since) || !Object.values(options.since ?? {}).every(isInput)) {
    return 'has a "since" that does not map versions to paths.';
  }
  if (!splitModes.includes(options.split ?? 'auto'))
    return `has a "split" that is not one of ${splitModes.join(', ')}.`;
  if (!refStyles.includes(options.refs ?? 'link'))
    return `has a "refs" that is not one of ${refStyles.join(', ')}.`;
  return undefined;
}
