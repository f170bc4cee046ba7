import { htmlTagNames } from 'html-tag-names';

const known = new Set(htmlTagNames);

// Authors leave these open on purpose, or by a slip that browsers forgive.
const mayStayOpen = new Set(
  'a b big blockquote br center col dd details div dl dt em font h1 h2 h3 h4 h5 h6 hr i li ol p pre s small span strong sub sup tbody td tfoot th thead tr u ul wbr'.split(
    ' ',
  ),
);

const tagOrOpaque =
  /<!--[\s\S]*?-->|<(script|style|textarea)\b[\s\S]*?<\/\1\s*>|<(\/?)([A-Za-z][^\s/>]*)([^<>]*)>/gi;

/**
 * Escapes what is no markup but a word in angle brackets, as in `List<Path>` or `run <input>`.
 * A browser would hide it, and the reader would lose the word.
 */
export function escapePlaceholders(html: string): string {
  const opened = new Set<string>();
  const closed = new Set<string>();
  for (const [, , slash, name] of html.matchAll(tagOrOpaque)) {
    if (name) (slash ? closed : opened).add(name.toLowerCase());
  }
  return html.replace(
    tagOrOpaque,
    (tag: string, _opaque, slash: string, name: string | undefined, rest: string) => {
      if (!name) return tag;
      const lower = name.toLowerCase();
      const isPaired = opened.has(lower) && closed.has(lower) && /^[a-z][a-z\d-]*$/.test(lower);
      const isOpenOnPurpose = mayStayOpen.has(lower) && (name === lower || name.length > 1);
      const isForeign = rest.endsWith('/') && (closed.has('svg') || closed.has('math'));
      const isKnown = known.has(lower) && (slash !== '' || rest.includes('='));
      const isCustom = /^[a-z][a-z\d]*-[a-z\d-]+$/.test(name) && /="/.test(rest);
      return isPaired || isCustom || isOpenOnPurpose || isForeign || isKnown ? tag : `&lt;${tag.slice(1)}`;
    },
  );
}
