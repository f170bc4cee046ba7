import type { Syntax } from '../vocabulary.ts';
import { admonitions } from './admonitions.ts';
import { codeSyntax } from './code.ts';
import { conditional } from './conditional.ts';
import { design } from './design.ts';
import { diagrams } from './diagrams.ts';
import { glossaries } from './glossary.ts';
import { images } from './images.ts';
import { includes } from './includes.ts';
import { layout } from './layout.ts';
import { math } from './math.ts';
import { objects } from './objects.ts';
import { references } from './references.ts';
import { roles } from './roles.ts';
import { substitutions } from './substitutions.ts';
import { tables } from './tables.ts';
import { tabs } from './tabs.ts';
import { toctrees } from './toctrees.ts';
import { unknown } from './unknown.ts';
import { versionNotes } from './version-notes.ts';

/** Every built-in directive and role. */
export const builtInSyntax: readonly Syntax[] = [
  includes,
  substitutions,
  versionNotes,
  admonitions,
  codeSyntax,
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
  unknown,
  tabs,
  glossaries,
  references,
];
