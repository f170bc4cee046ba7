import {
  cautiousDollars,
  defaultExtensions,
  type MystExtension,
  type MystOptions,
  mystExtensions,
} from '../myst/options.ts';
import { isDictionary } from './python-value.ts';

/** Settings by their names in `conf.py`. */
export type ConfValues = Record<string, unknown>;

/** Reads one setting, whatever type a user gave it. */
const as = {
  text: (value: unknown): string | undefined => (typeof value === 'string' && value ? value : undefined),
  texts: (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string'),
  count: (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined),
  table: (value: unknown): Record<string, unknown> => (isDictionary(value) ? value : {}),
};

/** The settings of a tree that change what a reader sees. With no `values`, the defaults for a bare folder. */
export function toSettings(values?: ConfValues) {
  const conf = values ?? {};
  const extensions = as.texts(conf.extensions);
  const suffixes = isDictionary(conf.source_suffix)
    ? Object.keys(conf.source_suffix)
    : as.texts(conf.source_suffix);
  return {
    values,
    project: as.text(conf.project),
    version: as.text(conf.version),
    copyright: as.text(conf.project_copyright ?? conf.copyright),
    language: as.text(conf.language),
    encoding: as.text(conf.source_encoding),
    rootDoc: as.text(conf.root_doc ?? conf.master_doc),
    /** Each suffix of a page, and what it holds. */
    suffixes: new Map([
      ['.md', 'myst'],
      ...(suffixes.length === 0 || suffixes.includes('.rst') ? [['.rst', 'rst'] as const] : []),
      ...(extensions.includes('myst_nb') || extensions.includes('nbsphinx')
        ? [['.ipynb', 'notebook'] as const]
        : []),
      ...Object.keys(as.table(conf.nb_custom_formats)).map((suffix) => [suffix, 'myst'] as const),
      ...suffixes.map(
        (suffix) => [suffix, kindOfSuffix(suffix, as.table(conf.source_suffix)[suffix])] as const,
      ),
    ] as const),
    includePatterns: as.texts(conf.include_patterns),
    excludePatterns: [
      ...as.texts(conf.exclude_patterns),
      ...as.texts(conf.templates_path),
      ...as.texts(conf.html_extra_path),
      ...as.texts(conf.html_static_path),
    ],
    syntax: syntaxOf(values),
    substitutions: as.table(conf.myst_substitutions),
    fuzzyLinks: conf.myst_linkify_fuzzy_links !== false,
    urlSchemes: as.table(conf.myst_url_schemes),
    allLinksExternal: conf.myst_all_links_external === true,
    titleToHeader: conf.myst_title_to_header === true,
    extlinks: as.table(conf.extlinks),
    issuesRepository: as.text(conf.issues_github_path ?? conf.issues_default_group_project),
    intersphinx: new Map(
      Object.entries(as.table(conf.intersphinx_mapping)).map(([name, entry]) => [
        name,
        as.texts(entry)[0] ?? '',
      ]),
    ),
    autosectionlabel: extensions.includes('sphinx.ext.autosectionlabel')
      ? {
          prefix: conf.autosectionlabel_prefix_document === true,
          maxDepth: as.count(conf.autosectionlabel_maxdepth),
        }
      : undefined,
    numfig: conf.numfig === true,
    numfigDepth: as.count(conf.numfig_secnum_depth) ?? 1,
    numfigFormats: {
      figure: 'Fig. %s',
      table: 'Table %s',
      'code-block': 'Listing %s',
      section: 'Section %s',
      ...as.table(conf.numfig_format),
    } as Record<string, unknown>,
    numberEquationsAcrossPages: conf.numfig === true && conf.math_numfig !== false,
    numberAllEquations: conf.math_number_all === true,
    mathMacros: mathMacrosOf(conf),
    highlightLanguage: as.text(conf.highlight_language),
    addsParentheses: conf.add_function_parentheses !== false,
    showTodos: !values || Boolean(conf.todo_include_todos),
    linksScaledPictures: conf.html_scaled_image_link !== false,
    logo: as.text(conf.html_logo),
    favicon: as.text(conf.html_favicon),
    baseUrl: as.text(conf.html_baseurl),
    extraPaths: as.texts(conf.html_extra_path),
    staticPaths: as.texts(conf.html_static_path),
    /** What Sphinx leaves out when it copies either of those. */
    copyExcludes: as.texts(conf.exclude_patterns),
    pageSuffix: typeof conf.html_file_suffix === 'string' ? conf.html_file_suffix : '.html',
    isOnGithubPages: extensions.includes('sphinx.ext.githubpages'),
    /** What a project adds to its theme. A file may come with its attributes, as a pair. */
    themeExtras: {
      html_css_files: [conf.html_css_files, conf.html_style].flat().flatMap((file) => as.texts(file)),
      html_js_files: [conf.html_js_files].flat().flatMap((file) => as.texts(file)),
      html_additional_pages: Object.keys(as.table(conf.html_additional_pages)),
    },
    /** A table, or the name of a file that holds one. */
    rediraffe: as.text(conf.rediraffe_redirects) ?? as.table(conf.rediraffe_redirects),
    redirects: as.table(conf.redirects),
    externalToc: extensions.includes('sphinx_external_toc')
      ? (as.text(conf.external_toc_path) ?? '_toc.yml')
      : undefined,
    onlyPagesInToc: conf.external_toc_exclude_missing === true,
  };
}

export type Settings = ReturnType<typeof toSettings>;

/** The settings whose value matters enough to warn about when `conf.py` computes it. */
export const settingNames = new Set(
  `project copyright language root_doc master_doc source_suffix include_patterns exclude_patterns extensions extlinks
  intersphinx_mapping autosectionlabel_prefix_document autosectionlabel_maxdepth numfig numfig_format numfig_secnum_depth
  highlight_language todo_include_todos html_logo html_favicon html_extra_path rediraffe_redirects redirects
  html_baseurl html_static_path html_file_suffix
  external_toc_path myst_enable_extensions myst_substitutions myst_url_schemes myst_fence_as_directive
  myst_linkify_fuzzy_links myst_all_links_external myst_title_to_header source_encoding`.split(/\s+/),
);

/** A page's `myst:` front matter overrides the project's `myst_` settings. */
export function withFrontMatter(settings: Settings, frontMatter: Record<string, unknown>): Settings {
  const own = as.table(frontMatter.myst);
  const substitutions = {
    ...settings.substitutions,
    ...as.table(frontMatter.substitutions),
    ...as.table(own.substitutions),
  };
  if (Object.keys(own).every((key) => key === 'substitutions' || key === 'html_meta'))
    return { ...settings, substitutions };
  const overrides = Object.fromEntries(Object.entries(own).map(([key, value]) => [`myst_${key}`, value]));
  const inherited = settings.values ?? { myst_enable_extensions: defaultExtensions };
  return { ...toSettings({ ...inherited, ...overrides }), substitutions };
}

function mathMacrosOf(conf: ConfValues): Record<string, unknown> {
  const mathjax = as.table(
    conf.mathjax4_config ?? conf.mathjax3_config ?? conf.mathjax2_config ?? conf.mathjax_config,
  );
  return as.table(as.table(mathjax.tex).macros ?? as.table(mathjax.TeX).Macros);
}

function kindOfSuffix(suffix: string, parser: unknown): 'myst' | 'rst' | 'notebook' {
  if (suffix === '.ipynb') return 'notebook';
  if (typeof parser === 'string') return parser === 'restructuredtext' ? 'rst' : 'myst';
  return suffix === '.md' || suffix === '.markdown' ? 'myst' : 'rst';
}

function syntaxOf(conf: ConfValues | undefined): MystOptions {
  if (!conf) return { extensions: defaultExtensions, dollars: cautiousDollars };
  // Canonical's manuals get their syntax from this extension.
  const implied = as.texts(conf.extensions).includes('canonical_sphinx')
    ? ['substitution', 'deflist', 'linkify']
    : [];
  const isExtension = (name: string): name is MystExtension =>
    (mystExtensions as readonly string[]).includes(name);
  return {
    extensions: [...new Set([...as.texts(conf.myst_enable_extensions), ...implied])].filter(isExtension),
    dollars: {
      spaces: conf.myst_dmath_allow_space !== false,
      digits: conf.myst_dmath_allow_digits !== false,
      letters: true,
    },
    fenceAsDirective: as.texts(conf.myst_fence_as_directive),
  };
}
