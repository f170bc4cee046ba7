import type { Codemod } from '../codemod.ts';
import { customCodemod } from '../registry.ts';
import { admonitions } from './admonitions.ts';
import { assets } from './assets.ts';
import { attributes } from './attributes.ts';
import { code } from './code.ts';
import { comments } from './comments.ts';
import { conditional } from './conditional.ts';
import { definitionLists } from './definition-lists.ts';
import { design } from './design.ts';
import { diagrams } from './diagrams.ts';
import { footnotes } from './footnotes.ts';
import { frontMatter, siteFields } from './front-matter.ts';
import { html } from './html.ts';
import { images } from './images.ts';
import { imports } from './imports.ts';
import { includes } from './includes.ts';
import { layout } from './layout.ts';
import { linkify } from './linkify.ts';
import { math } from './math.ts';
import { nesting } from './nesting.ts';
import { numbers } from './numbers.ts';
import { objects } from './objects.ts';
import { anchors, references, resolution } from './references/index.ts';
import { roles } from './roles.ts';
import { safety } from './safety.ts';
import { substitutions } from './substitutions.ts';
import { tables } from './tables.ts';
import { tabs } from './tabs.ts';
import { linkLists, toctrees } from './toctrees.ts';
import { unknown } from './unknown.ts';
import { versionNotes } from './version-notes.ts';

const custom: Codemod = {
  name: customCodemod,
  description: 'The directives and roles that your config declares.',
};

/** Every codemod, in the order in which each of its hooks runs. */
export const allCodemods: readonly Codemod[] = [
  includes,
  substitutions,
  versionNotes,
  admonitions,
  code,
  diagrams,
  math,
  images,
  tables,
  layout,
  design,
  conditional,
  objects,
  roles,
  toctrees,
  custom,
  unknown,
  comments,
  attributes,
  tabs,
  html,
  nesting,
  linkify,
  footnotes,
  definitionLists,
  // Pictures go before links, which drop the definitions that lead to files.
  assets,
  // Only the source's own links are followed, so this goes before the two that make links.
  references,
  resolution,
  linkLists,
  numbers,
  // A heading's automatic id depends on its final words.
  anchors,
  frontMatter,
  siteFields,
  safety,
  imports,
];
