import { didYouMean } from '../diagnostics/suggest.ts';
import type { ReferenceOptions } from './references.ts';

export interface PluginOptions {
  /** A `demyst scheduler`, as a URL or as a path on the site's own host. Default: one in the browser. */
  schedulerUrl?: string | undefined;
  /** The route of the full page, under `baseUrl`, or `false` for none. Default: `/playground`. */
  playgroundPath?: string | false | undefined;
  references?: ReferenceOptions[] | undefined;
}

export interface Settings {
  schedulerUrl: string | null;
  playgroundPath: string | false;
  references: ReferenceOptions[];
}

const optionNames = ['schedulerUrl', 'playgroundPath', 'references'];

function refuse(option: string, value: unknown, expected: string): never {
  throw new Error(`demyst: "${option}" must be ${expected}, but is ${JSON.stringify(value)}.`);
}

function readSchedulerUrl(value: unknown): string | null {
  // An unset environment variable is often the empty string.
  if (value === undefined || value === null || value === '') return null;
  const isAddress =
    typeof value === 'string' &&
    /^(https?:\/\/[^/@]+(?=\/|$)|\/(?!\/))[^?#\s]*$/.test(value) &&
    URL.canParse(value, 'http://localhost');
  if (isAddress) return value;
  const shown = typeof value === 'string' ? value.replace(/\/\/.*@/, '//…@') : value;
  refuse('schedulerUrl', shown, 'an http(s) URL or a path from "/", with no password, query or fragment');
}

/** A site's config is often JavaScript, which no compiler has checked. */
export function readOptions(options: PluginOptions): Settings {
  // Docusaurus adds `id`.
  const unknown = Object.keys(options).find((key) => key !== 'id' && !optionNames.includes(key));
  if (unknown) throw new Error(`demyst: there is no option "${unknown}".${didYouMean(unknown, optionNames)}`);
  const { playgroundPath = '/playground', references = [] } = options;
  if (
    playgroundPath !== false &&
    !(typeof playgroundPath === 'string' && /^[^\s?#:]+$/.test(playgroundPath))
  ) {
    refuse('playgroundPath', playgroundPath, 'a route such as "/playground", or false');
  }
  if (!Array.isArray(references)) refuse('references', references, 'an array');
  return { schedulerUrl: readSchedulerUrl(options.schedulerUrl), playgroundPath, references };
}
