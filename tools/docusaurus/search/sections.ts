import GithubSlugger from 'github-slugger';

export interface Section {
  /** Empty for the text above the first heading. */
  heading: string;
  hash: string;
  text: string;
}

const withoutMarkup = (line: string): string =>
  line
    .replace(/\{\/\*.*?\*\/\}|<\/?[A-Za-z]\w*[^>]*>|\]\([^)]*\)|^:{3,}\w*|^import .*|-{3,}|[`*[\]|\\]/g, '')
    .trim();

/** A page's words under each heading. This is close enough to search by, and far quicker than compiling it. */
export function sectionsOf(mdx: string): Section[] {
  const slugger = new GithubSlugger();
  let section: Section = { heading: '', hash: '', text: '' };
  const sections = [section];
  let fence = '';
  for (const line of mdx.replace(/^---\r?\n[\s\S]*?\n---/, '').split(/\r?\n/)) {
    const [, marker] = /^\s*(`{3,})/.exec(line) ?? [];
    const [, title] = /^#{2,6} (.*)/.exec(line) ?? [];
    if (marker && marker.length >= fence.length) fence = fence ? '' : marker;
    else if (title && !fence) {
      const heading = withoutMarkup(title);
      section = { heading, hash: `#${/\{\/\* #(\S+)/.exec(title)?.[1] ?? slugger.slug(heading)}`, text: '' };
      sections.push(section);
    } else section.text += ` ${fence ? line.trim() : withoutMarkup(line)}`;
  }
  return sections;
}
