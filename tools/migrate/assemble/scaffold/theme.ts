import type { VersionTagNames } from '../../codemods/options.ts';
import { globalComponents } from './copied-files.ts';
import { literal, propertyName } from './javascript.ts';

/** The imports of the components in `folder` that pages use by name, and the lines of an object that holds them. */
export function componentTable(
  { added, changed, deprecated }: VersionTagNames,
  folder: string,
): { imports: string; entries: string } {
  const tags = { AddedInVersion: added, ChangedInVersion: changed, DeprecatedInVersion: deprecated };
  const names = [
    ...Object.entries(globalComponents),
    ...Object.entries(tags).map(([component, tag]) => [tag, component]),
  ];
  return {
    imports: [
      ...Object.values(globalComponents)
        .sort()
        .map((name) => `import ${name} from '${folder}/${name}';`),
      `import {${Object.keys(tags).join(', ')}} from '${folder}/VersionTag';`,
    ].join('\n'),
    entries: names
      .map(([tag = '', component]) => `  ${tag === component ? tag : `${propertyName(tag)}: ${component}`},`)
      .join('\n'),
  };
}

export function mdxComponents(versionTags: VersionTagNames): string {
  const { imports, entries } = componentTable(versionTags, '@site/src/components');
  return `${imports}
import MDXComponents from '@theme-original/MDXComponents';

// Every page can use these without importing them.
export default {
  ...MDXComponents,
${entries}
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
