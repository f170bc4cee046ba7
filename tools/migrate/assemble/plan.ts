import type { Diagnostic } from '../../diagnostics/index.ts';
import type { ListedObject } from '../../sphinx/inventory.ts';
import type { VersionTagNames } from '../codemods/options.ts';
import type { EditLink } from './edit-link.ts';

export interface OutputFile {
  /** A relative POSIX path. */
  path: string;
  contents: string | Uint8Array;
}

/** An item in the shape of a Docusaurus sidebars file. */
export type SidebarItem =
  | string
  | { type: 'doc'; id: string; label: string }
  | { type: 'ref'; id: string; label?: string }
  | { type: 'link'; href: string; label: string }
  | {
      type: 'category';
      label: string;
      link?: { type: 'doc'; id: string };
      collapsed?: boolean;
      items: SidebarItem[];
    };

export interface PageRoute {
  /** The Docusaurus doc id, which is also Sphinx's document name: `guide/run`. */
  id: string;
  /** Where Docusaurus serves it, not percent-encoded: `/guide/run`, or `/guide/` for `guide/index`. */
  route: string;
}

export interface Redirect {
  /** An old path, not percent-encoded: `/old/page.html`. */
  from: string;
  /** A route, perhaps with a fragment, or a full URL. */
  to: string;
}

/** What the Sphinx site served, besides its pages. */
export interface OldSiteModel {
  /** Sphinx's `version`. */
  version: string;
  /** The paths that it was served under, such as `/en/latest/`. */
  prefixes: string[];
  pageSuffix: string;
  /** By its old path, each file's path in `docs` or, after a slash, in `statics`. */
  files: Record<string, string>;
  /** The entries of objects.inv. Each `page` is a doc's id. */
  objects: ListedObject[];
  /** The lines of the project's own `_redirects`. */
  rules: string[];
}

/** What the site scaffold needs to know of a migrated manual. Every string is the user's text. */
export interface SiteModel {
  title: string;
  copyright?: string | undefined;
  /** Sphinx's `language`, such as `en` or `pt_BR`. */
  language?: string | undefined;
  /** The site's origin, and the path that it is served under. */
  url?: string | undefined;
  baseUrl: string;
  /** The domain for GitHub Pages' CNAME file. */
  domain?: string | undefined;
  editLink?: EditLink | undefined;
  old: OldSiteModel;
  /** Paths under `static/`. */
  logo?: string | undefined;
  favicon?: string | undefined;
  /** The id of the root document. When no page has the route `/`, `redirects` sends `/` there. */
  rootDoc: string;
  pages: PageRoute[];
  sidebar: SidebarItem[];
  redirects: Redirect[];
  /** The languages of the code fences, as they are written in the pages. */
  languages: string[];
  versionTags: VersionTagNames;
  /** MathJax's table of macros. */
  mathMacros?: Record<string, unknown>;
}

/** A whole migration, worked out in memory before anything is written. */
export interface MigrationPlan {
  /** Pages and their assets, relative to the site's `docs/`. They refer to each other by relative paths. */
  docs: OutputFile[];
  /** Relative to the site's `static/`. */
  statics: OutputFile[];
  site: SiteModel;
  /** The ids of pages, and the folders, that could not be read. A site keeps what it has of them. */
  unreadable: string[];
  diagnostics: Diagnostic[];
  /** How many of each construct were converted, by codemod name. */
  converted: Record<string, number>;
}
