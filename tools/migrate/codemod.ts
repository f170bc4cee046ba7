import type { RootContent } from 'mdast';
import type { ProjectIndex } from '../sphinx/project-index.ts';
import type { Directive, OptionKinds, Role } from './declarations.ts';
import type { Expansion } from './expand/expansion.ts';
import type { Page } from './page.ts';

/** The conversion of one construct. Its hooks are listed in the order in which they run. */
export interface Codemod {
  name: string;
  description: string;
  /** Without it a page might not compile, so `--only` and `--skip` do not reach it. */
  isRequired?: boolean;
  directives?: Directive<OptionKinds, Expansion>[];
  roles?: Role<Expansion>[];
  /** Sees each node as it is parsed, parents first. What it returns takes the node's place. */
  expand?(node: RootContent, expansion: Expansion): RootContent[] | undefined;
  /** Changes the page before its labels and headings are collected. */
  prepare?(page: Page): void;
  /** Changes the page once every page's labels and headings are known. */
  rewrite?(page: Page, index: ProjectIndex): void;
}
