/** MathJax's macros as KaTeX takes them. One is a text, or a list that starts with it; KaTeX counts its arguments itself. */
export function katexMacros(macros: Record<string, unknown> = {}): Record<string, string> | undefined {
  const entries = Object.entries(macros).flatMap(([name, definition]) => {
    const [body] = [definition].flat();
    return typeof body === 'string' ? [[`\\${name}`, body]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
