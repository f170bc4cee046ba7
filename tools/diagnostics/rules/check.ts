import type { Rule } from '../rule.ts';

export const checkRules = {
  'mdx-syntax': {
    severity: 'error',
    summary: 'A page does not compile as MDX.',
    remedy: 'Write a literal < or { as \\< or \\{, or put it in backticks, and close every tag.',
  },
  'mdx-front-matter': {
    severity: 'error',
    summary: 'Front matter is not YAML, or has a value that Docusaurus rejects.',
    remedy: 'Correct the front matter. Quote any text that holds a colon.',
  },
  'mdx-undefined-name': {
    severity: 'error',
    summary: 'An expression or a tag uses a name that nothing defines.',
    remedy: 'Import or export the name. For literal braces, write \\{ or use backticks.',
  },
  'mdx-style-string': {
    severity: 'error',
    summary: 'A style attribute is a string, which React rejects.',
    remedy: "Write an object, such as style={{fontSize: '9px'}}.",
  },
  'mdx-unused-directive': {
    severity: 'warning',
    summary: 'Colons start a directive that Docusaurus does not render.',
    remedy: 'Write an admonition as :::note[Title], and a literal colon as \\:.',
  },
  'mdx-broken-link': {
    severity: 'error',
    summary: 'A link leads to no page or file.',
    remedy: "Link to the page's file by a relative path, such as ./guide.mdx.",
  },
  'mdx-broken-anchor': {
    severity: 'error',
    summary: 'A link names an anchor that its page lacks.',
    remedy: 'Correct the link, or end the heading with {/* #id */}.',
  },
  'mdx-missing-file': {
    severity: 'error',
    summary: 'An image or an imported file does not exist.',
    remedy: 'Correct the path, or add the file.',
  },
  'mdx-duplicate-id': {
    severity: 'warning',
    summary: 'Two anchors of a page have one id.',
    remedy: 'Rename one of them. Links reach only the first.',
  },
  'myst-leftover': {
    severity: 'error',
    summary: 'MyST syntax is left in a page.',
    remedy: 'Rewrite it as MDX, or put it in backticks if it is an example.',
  },
  'myst-as-text': {
    severity: 'warning',
    summary: 'MyST syntax is escaped, and shows as text.',
    remedy: 'If it is an example, put it in backticks. If not, rewrite it as MDX.',
  },
  'todo-marker': {
    severity: 'info',
    summary: 'A TODO(demyst) marker is left in a page.',
    remedy: 'Finish the conversion by hand, and delete the marker.',
  },
  'wrong-usage': {
    severity: 'error',
    summary: 'A command cannot run with these arguments. It exits with 2.',
    remedy: "Correct the arguments. --help lists the command's flags.",
  },
  'command-failed': {
    severity: 'error',
    summary: 'A command stopped for a cause that no other rule names.',
    remedy: 'Run it again with DEMYST_DEBUG=1 to see where.',
  },
} as const satisfies Record<string, Rule>;
