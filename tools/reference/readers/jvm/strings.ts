const escapes: Record<string, string> = { n: '\n', t: '\t', r: '', b: '', f: '', s: ' ', '\n': '' };

/** The text of a Java or Groovy string literal, given with its quotes. */
export function stringValue(literal: string): string {
  if (literal.startsWith('$/')) return dedent(literal.slice(2, -2));
  const isBlock = /^("""|''')/.test(literal);
  const body = isBlock ? dedent(literal.slice(3, -3).replace(/^\\\n/, '\n')) : literal.slice(1, -1);
  if (literal.startsWith('/')) return body;
  // A backslash that ends a line joins it to the next, whose indent is gone by now.
  return body.replace(
    /\\(?:u+([\da-fA-F]{4})|([\s\S]))/g,
    (_, unit: string | undefined, character: string) =>
      unit ? String.fromCharCode(Number.parseInt(unit, 16)) : (escapes[character] ?? character),
  );
}

/** Removes the indent that the lines share, which Markdown would read as a code block. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.split('\n');
  const indentOf = (line: string): number => line.length - line.trimStart().length;
  const indent = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim();
}

/** The prose of a Javadoc comment, and its block tags such as `@param`. */
export function readJavadoc(comment = ''): { prose: string; tags: { name: string; text: string }[] } {
  const [prose = '', ...tags] = comment
    .slice(3, -2)
    .replace(/^[ \t]*\*+/gm, '')
    .replace(/\{@(?:code|link|literal)\s+#?([^}]*)\}/g, '`$1`')
    .split(/^[ \t]*@(?=\w)/m);
  return {
    prose: dedent(prose)
      .replace(/\s*<\/?p>\s*/g, '\n\n')
      .trim(),
    tags: tags.map((tag) => ({ name: tag.replace(/\W.*/s, ''), text: dedent(tag.replace(/^\w+/, '')) })),
  };
}
