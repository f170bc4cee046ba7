import { isDictionary } from './python-value.ts';
import type { ConfValues } from './settings.ts';

const tableOf = (value: unknown): Record<string, unknown> => (isDictionary(value) ? value : {});

/** The Sphinx settings that Jupyter Book derives from its `_config.yml`. */
export function fromJupyterBook(config: Record<string, unknown>): ConfValues {
  const sphinx = tableOf(config.sphinx);
  const html = tableOf(config.html);
  const repository = tableOf(config.repository);
  return {
    project: config.title,
    copyright: config.copyright === undefined ? undefined : String(config.copyright),
    html_logo: config.logo,
    html_favicon: html.favicon,
    html_baseurl: html.baseurl,
    html_theme_options: {
      repository_url: repository.url,
      repository_branch: repository.branch,
      path_to_docs: repository.path_to_book,
      use_edit_page_button: html.use_edit_page_button,
    },
    extensions: ['myst_nb', 'sphinx_external_toc', sphinx.extra_extensions].flat(),
    exclude_patterns: ['_build', '**.ipynb_checkpoints', config.exclude_patterns].flat(),
    external_toc_exclude_missing: config.only_build_toc_files,
    numfig: true,
    myst_enable_extensions: ['colon_fence', 'dollarmath', 'linkify', 'substitution', 'tasklist'],
    ...tableOf(config.parse),
    ...tableOf(sphinx.config),
  };
}
