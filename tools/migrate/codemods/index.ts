import { didYouMean, UsageError } from '../../diagnostics/index.ts';
import { admonitions } from './admonitions.ts';
import { attributes } from './attributes.ts';
import { codeBlocks } from './code.ts';
import type { Codemod } from './codemod.ts';
import { comments } from './comments.ts';
import { definitionLists } from './definition-lists.ts';
import { design } from './design.ts';
import { images } from './images.ts';
import { layout } from './layout.ts';
import { math } from './math.ts';
import { objects } from './objects.ts';
import type { CodemodChoice } from './options.ts';
import { references } from './references.ts';
import { roles } from './roles.ts';
import { tables } from './tables.ts';
import { tabs } from './tabs.ts';
import { versionNotes } from './version-notes.ts';

/** Every codemod that `--only` and `--skip` can name. Their order makes no difference. */
export const allCodemods: readonly Codemod[] = [
  admonitions,
  attributes,
  codeBlocks,
  comments,
  definitionLists,
  design,
  images,
  layout,
  math,
  objects,
  references,
  roles,
  tables,
  tabs,
  versionNotes,
  {
    name: 'conditional',
    description: "What Sphinx's HTML showed is kept, and what it left out becomes a comment.",
  },
  { name: 'custom', description: 'The directives and roles that your config declares.' },
  { name: 'diagrams', description: 'Mermaid diagrams become `mermaid` fences.' },
  {
    name: 'footnotes',
    description:
      'A footnote that Docusaurus would hide, since nothing refers to it or it repeats a name, stays visible.',
  },
  {
    name: 'front-matter',
    description: 'Front matter gets a `title`, and a `description` from the first sentence.',
  },
  { name: 'includes', description: 'Included MyST becomes part of the page.' },
  {
    name: 'linkify',
    description: 'Bare addresses become links under `linkify`, and `(c)` becomes © under `replacements`.',
  },
  {
    name: 'substitutions',
    description: '`{{ name }}` becomes its value, from the settings or the front matter.',
  },
  { name: 'toctrees', description: 'Toctrees become the sidebar, and lists of links.' },
  {
    name: 'unknown',
    description:
      'An unknown directive is shown as source under a TODO marker, and an unknown role keeps its text.',
  },
];

/** Returns the test of whether a run asks for a codemod. Throws on a name that is none. */
export function chooseCodemods({ only, skip = [] }: CodemodChoice): (name: string) => boolean {
  const known = allCodemods.map(({ name }) => name).sort();
  for (const name of [...(only ?? []), ...skip].filter((name) => !known.includes(name))) {
    throw new UsageError(
      `There is no codemod "${name}".${didYouMean(name, known)} The codemods are: ${known.join(', ')}.`,
    );
  }
  const chosen = new Set(known.filter((name) => (only?.includes(name) ?? true) && !skip.includes(name)));
  return (name) => chosen.has(name);
}
