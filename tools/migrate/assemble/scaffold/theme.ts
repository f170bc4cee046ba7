import type { VersionTagNames } from '../plan.ts';
import { literal, propertyName } from './javascript.ts';

export function mdxComponents({ added, changed, deprecated }: VersionTagNames): string {
  const tags = Object.entries({
    AddedInVersion: added,
    ChangedInVersion: changed,
    DeprecatedInVersion: deprecated,
  });
  const entries = tags.map(([component, tag]) =>
    tag === component ? tag : `${propertyName(tag)}: ${component}`,
  );
  return `import Anchor from '@site/src/components/Anchor';
import Table from '@site/src/components/Table';
import {AddedInVersion, ChangedInVersion, DeprecatedInVersion} from '@site/src/components/VersionTag';
import MDXComponents from '@theme-original/MDXComponents';

// Every page can use these without importing them.
export default {
  ...MDXComponents,
  table: Table,
  Anchor,
  ${entries.join(',\n  ')},
};
`;
}

export function prismLanguages(aliases: Record<string, string>): string {
  return `import {addNextflow} from '@site/src/components/prism-nextflow';
import includeLanguages from '@theme-original/prism-include-languages';

// Names on code fences that Prism knows by another.
const aliases = ${literal(aliases)};

export default function prismIncludeLanguages(Prism) {
  includeLanguages(Prism);
  addNextflow(Prism);
  for (const [alias, language] of Object.entries(aliases)) {
    Prism.languages[alias] = Prism.languages[language];
  }
}
`;
}
