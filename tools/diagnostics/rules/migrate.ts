import type { Rule } from '../rule.ts';

export const migrateRules = {
  'unknown-directive': {
    severity: 'warning',
    summary: 'A directive has no conversion. It is shown as source, under a TODO marker.',
    remedy:
      'Migrate with --sphinx, or declare it under "directives" in demyst.config.ts. If it is only a box, { names: ["…"], like: "admonition" } will do.',
  },
  'unknown-role': {
    severity: 'warning',
    summary: 'A role has no conversion. Its text is kept, with a TODO marker.',
    remedy: 'Migrate with --sphinx, or declare it under "roles" in demyst.config.ts.',
  },
  restructuredtext: {
    severity: 'warning',
    summary: 'A page or an eval-rst block is reStructuredText. It is shown as source, under a TODO marker.',
    remedy: 'Migrate with --sphinx, which converts it through your own Sphinx.',
  },
  'directive-failed': {
    severity: 'warning',
    summary: 'A directive or role could not be converted as written. It is shown as source.',
    remedy: 'Correct it in the source, and migrate again.',
  },
  'directive-option': {
    severity: 'warning',
    summary: 'An option is unknown, or has a wrong value. The directive is converted without it.',
    remedy: 'Correct or remove the option.',
  },
  'directive-warning': {
    severity: 'warning',
    summary: 'A directive or role of your own has called context.warn.',
    remedy: 'Correct the use that it names.',
  },
  'math-unsupported': {
    severity: 'warning',
    summary: 'KaTeX cannot draw a formula, and shows its source in red.',
    remedy: 'Rewrite it, or define the missing macro under tex.macros in mathjax3_config.',
  },
  'unknown-icon': {
    severity: 'warning',
    summary: 'An icon is not in its set. It becomes a TODO marker.',
    remedy: 'Correct its name, or add the icon as an image.',
  },
  'sphinx-missing': {
    severity: 'error',
    summary: '--sphinx found no Python, or one with no Sphinx. Nothing is written.',
    remedy: 'Activate the environment that builds your docs, or name its Python with --python.',
  },
  'sphinx-failed': {
    severity: 'error',
    summary: 'conf.py, an extension or Sphinx itself stopped with an error. Nothing is written.',
    remedy: 'Check that sphinx-build works with the same Python. DEMYST_DEBUG=1 shows the traceback.',
  },
  'sphinx-warning': {
    severity: 'warning',
    summary: 'Sphinx warned of something in a page that it read for demyst.',
    remedy: 'Correct it in the source, and migrate again.',
  },
  'autodoc-import': {
    severity: 'error',
    summary:
      'autodoc or autosummary cannot import an object, so its page would be empty. Nothing is written.',
    remedy: 'Install the package for that Python, or list what it lacks under autodoc_mock_imports.',
  },
  'record-unusable': {
    severity: 'error',
    summary: 'The file of --sphinx-load is no record, or the sources have changed since it was saved.',
    remedy: 'Save it again, with --sphinx-save.',
  },
  'unknown-node': {
    severity: 'warning',
    summary: "Sphinx's HTML writer failed on an extension's node, or drew nothing for it. Its text is kept.",
    remedy: 'Install the program that the extension needs, or rewrite that part of the page.',
  },
  'unclosed-fence': {
    severity: 'warning',
    summary: 'A fence is never closed, so it runs to the end of its container.',
    remedy: 'Add the closing fence. An outer fence must be longer than the fences inside it.',
  },
  'disabled-syntax': {
    severity: 'warning',
    summary: 'A line looks like syntax that the settings do not turn on. It is kept as text.',
    remedy: 'If Sphinx reads it, add the extension to conf.myst_enable_extensions in demyst.config.ts.',
  },
  'broken-reference': {
    severity: 'warning',
    summary: 'A reference, link or toctree entry leads nowhere. Its text is kept, with a TODO marker.',
    remedy: 'Correct the target in the source, and migrate again.',
  },
  'external-reference': {
    severity: 'info',
    summary: 'A reference leads into another project, and no inventory knows it. Its text is kept.',
    remedy: "Download that project's objects.inv, and pass --inventory name=objects.inv.",
  },
  'duplicate-label': {
    severity: 'warning',
    summary: 'A label or term is defined twice.',
    remedy: 'Rename one of them, and the references that mean it.',
  },
  'duplicate-page': {
    severity: 'warning',
    summary: 'Two files would make the same page. Only the first is converted.',
    remedy: 'Rename or exclude one of them.',
  },
  'page-moved': {
    severity: 'warning',
    summary: "A page's old URL is that of the site's search page or 404 page.",
    remedy: 'Links inside the site lead to its new place. Update those from elsewhere.',
  },
  'missing-file': {
    severity: 'warning',
    summary: 'An included file, an image or a download cannot be read.',
    remedy: 'Correct the path. If your build generates the file, generate it before you migrate.',
  },
  'include-cycle': {
    severity: 'warning',
    summary: 'A file includes itself, or a substitution uses itself.',
    remedy: 'Break the cycle.',
  },
  'symlink-loop': {
    severity: 'warning',
    summary: 'A symbolic link leads back to a folder that holds it, or nowhere. It is not followed.',
    remedy: 'Remove the link, or add it to exclude_patterns.',
  },
  'limit-exceeded': {
    severity: 'error',
    summary:
      'Nesting, or the expansion of includes and substitutions, passes the stated limit. It is shown as source.',
    remedy: 'Flatten or split the page.',
  },
  'undefined-substitution': {
    severity: 'warning',
    summary: 'A substitution has no value. It is kept as text.',
    remedy: 'Give it under conf.myst_substitutions in demyst.config.ts, or pass --run-conf.',
  },
  'html-script': {
    severity: 'warning',
    summary:
      'HTML holds a script, an event handler or a malformed attribute. It is kept where it cannot run.',
    remedy: 'Rewrite it as a React component, if the page needs it.',
  },
  'hidden-content': {
    severity: 'info',
    summary: "Content that Sphinx's HTML left out is kept in a comment.",
    remedy: 'Delete the comment, or bring its text into the page.',
  },
  'front-matter': {
    severity: 'warning',
    summary: 'Front matter is not valid YAML, or has a key that Docusaurus would misread.',
    remedy: 'Correct the front matter.',
  },
  'computed-setting': {
    severity: 'warning',
    summary: 'conf.py computes a setting, so its value is unknown or incomplete.',
    remedy: 'Give the value under "conf" in demyst.config.ts, or pass --run-conf.',
  },
  'conf-failed': {
    severity: 'error',
    summary: 'conf.py, _config.yml, _toc.yml or an inventory cannot be read.',
    remedy: 'Correct the file. For --run-conf, set PYTHON to the Python that builds your docs.',
  },
  'broken-redirect': {
    severity: 'warning',
    summary: 'A redirect leads to no page, or hides one. It is left out.',
    remedy: 'Correct or remove it in conf.py.',
  },
  'uncommitted-file': {
    severity: 'error',
    summary: '--in-place would replace a file that git cannot bring back.',
    remedy: 'Commit the file, or pass --force.',
  },
} as const satisfies Record<string, Rule>;
