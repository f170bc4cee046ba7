import { Diagnostic } from '../../diagnostics/index.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import type { AddressOptions } from '../assemble/address.ts';
import type { SiteFolder } from './site-folder.ts';
import { textOf } from './snapshot.ts';

/** The flags that decide URLs, by the name of the merge base. A later run that left them out would lose those URLs. */
export type Choices = Record<string, AddressOptions>;

export const choicesName = '.demyst/choices.json';
const formatVersion = 1;

export function readChoices(site: SiteFolder): Choices {
  const bytes = site.read(choicesName);
  if (!bytes) return {};
  const file = site.show(choicesName);
  let stored: unknown;
  try {
    stored = JSON.parse(textOf(bytes) ?? '');
  } catch {
    // Reported below, like any other wrong content.
  }
  const { formatVersion: format, versions } = isDictionary(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof format === 'number' && format > formatVersion) {
    const reason = `This file has format ${format}, and this demyst reads format ${formatVersion}.`;
    throw new Diagnostic('base-unreadable', reason, { file, remedy: 'Upgrade demyst.' });
  }
  if (format === formatVersion && isDictionary(versions) && Object.values(versions).every(isChoice))
    return versions as Choices;
  throw new Diagnostic('base-unreadable', 'This record of earlier flags is damaged.', {
    file,
    remedy: 'Restore it from version control, or delete it and give --old-url, --base-url and --route again.',
  });
}

function isChoice(value: unknown): boolean {
  if (!isDictionary(value)) return false;
  const { oldUrls = [], baseUrl = '' } = value;
  return Array.isArray(oldUrls) && [baseUrl, ...oldUrls].every((item) => typeof item === 'string');
}

export function printChoices(versions: Choices): string {
  return `${JSON.stringify({ formatVersion, versions }, null, 2)}\n`;
}
