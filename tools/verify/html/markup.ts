// What Sphinx, its themes and extensions, and Docusaurus mean by their markup. One table serves both
// sides, so that raw HTML which passes through a migration is read in the same way twice.
import type { Element } from 'domhandler';
import { matcher, textIn } from './dom.ts';

/** Where each Sphinx theme puts the page's own content, the most exact first. */
export const sphinxBodies = [
  '[itemprop=articleBody]', // Read the Docs
  'article.bd-article', // PyData, Book
  'article[role=main]', // Furo
  'div.body', // basic, Alabaster, classic
  'article.md-content__inner', // Material, Immaterial
  '#main-content', // Book, before 1.0
  '[role=main]',
  'main',
  'article',
  'body',
];

export const docusaurusBodies = ['.theme-doc-markdown', 'main article', 'main', 'body'];

/** Not content: controls, line numbers, and the navigation that every theme makes for itself. */
export const isChrome = matcher(
  'script, style, template, noscript, input, .sr-only, .visually-hidden',
  'a.headerlink, a.hash-link, .viewcode-link, button.copybtn, .theme-code-block button',
  '.api-signature > a:is([href*="_modules/"], :contains("[source]"))',
  '.linenos, .lineno, .eqno, .system-message',
  'nav.contents, div.contents.topic, div.contents.local',
  '.prev-next-bottom, .prev-next-area, .prev-next-footer, .onlyprint, .related-pages',
  '.footnote > .label, dl.footnote > dt, .backrefs, .fn-backref, [data-footnote-backref]',
  // It repeats the words of its thumbnail's link.
  '.sphx-glr-thumbcontainer > .sphx-glr-thumbnail-title',
  'details.hide > summary > .expanded, .sd-d-none, .sd-hide-link-text > *',
);

// An author's own admonition may have the class of a stock one, but then `admonition` comes last.
const isSphinxStockTitle = matcher(
  ':is(.note, .tip, .hint, .important, .attention, .caution, .warning, .danger, .error, .seealso):not([class*=admonition-], [class$=admonition]) > .admonition-title',
);

const isInEnglish = matcher('html[lang|=en] *');
const englishTitle = /^(note|tip|hint|important|attention|caution|warning|danger|error|see also)$/i;

const isTitle = matcher('.admonition > .admonition-title, .theme-admonition > [class*=admonitionHeading]');

/** The word that a theme puts on a note or a warning, as opposed to a title by the author. */
export function isStockTitle(element: Element): boolean {
  if (!isTitle(element)) return false;
  const title = textIn(element).trim();
  const boxClasses = (element.parent as Element).attribs.class?.split(' ') ?? [];
  if (englishTitle.test(title) || boxClasses.includes(`theme-admonition-${title}`)) return true;
  // In English, any other title is the author's, though one written as HTML has the classes of a stock one.
  return isSphinxStockTitle(element) && !isInEnglish(element);
}

export const isBlock = matcher(
  'address, article, aside, blockquote, caption, center, dd, details, div, dl, dt, fieldset, figcaption, figure',
  'footer, form, h1, h2, h3, h4, h5, h6, header, hr, legend, li, main, nav, ol, p, pre, section, summary',
  'table, td, th, tr, ul, [role=tab], label.tab-label, label.sd-tab-label, label.tabbed-label, .katex-display',
);

export const isHeading = matcher('h1, h2, h3, h4, h5, h6');

export const isFloating = matcher(
  '[role=tab], label.tab-label, label.sd-tab-label, label.tabbed-label',
  'caption, figcaption, .code-block-caption, .table-caption, [class*=codeBlockTitle]',
  'aside.footnote, dl.footnote, [data-footnotes]',
);

export const isBox = matcher('.admonition, .theme-admonition, .alert, details, aside:not([class*=footnote])');

export const isWarning = matcher(
  '.admonition:is(.attention, .caution, .warning, .danger, .error), .alert--warning, .alert--danger',
);

export const isWrapper = matcher(
  'div:not(.section, [class*=highlight], [class*=table-], .math), aside, blockquote, figure, dl[class]:not(.myst, .simple)',
);

export const isHidden = matcher(
  ':is([hidden], [style*="display:none"], [style*="display: none"]):not([role=tabpanel])',
);

export const isTabPanel = matcher(
  '[role=tabpanel], .sd-tab-content, label + :is(.tab-content, .tabbed-content)',
);
export const isTabList = matcher('[role=tablist]');
export const isTaskBox = matcher('.task-list-item input[type=checkbox]');

/** A row of data, and not of a table that only lays out line numbers or columns. */
export const isRow = matcher('table:not(.highlighttable, .hlist) > * > tr');

export const isNumber = matcher('.section-number, .caption-number');
export const isToctree = matcher('.toctree-wrapper');
const footnoteMark = 'a.footnote-reference, a[data-footnote-ref]';
export const isFootnoteMark = matcher(footnoteMark);
export const isInCode = matcher(':is(code, kbd, samp, tt), :is(code, kbd, samp, tt) *');
export const holdsFootnoteMark = matcher(`:has(${footnoteMark})`);
/** An extension's own kind, such as `api-versionadded`, has its own words, which are compared as they are. */
export const isVersionLabel = matcher(
  '.versionmodified:not(div[class*=-version] > p > *), .version-note__tag',
);
export const isMath = matcher('span.math, div.math, .katex, .katex-error');
/** KaTeX shows a formula that it cannot parse in red, and also each command that it does not know. */
export const isFailedMath = matcher('.katex-error', '.katex:has(mstyle[mathcolor="#cc0000"] > mtext)');
export const isDiagram = matcher('div.mermaid, pre.mermaid');
export const isPicture = matcher(
  ':is(img, iframe, video, audio, embed)[src], :is(video, audio) > source[src], object[data]',
);

/** Links that Sphinx adds, from a picture to its full size and from a heading or a citation back to its mention. */
export const isGeneratedLink = matcher('a[href*="_images/"]:has(> img), a.toc-backref, .citation > .label a');

export const hasGeneratedId = matcher(
  '[role=tab], [role=tabpanel], .footnote, .footnote-reference, .problematic, [id^=codecell], [id^=sd-tab-item-]',
);
