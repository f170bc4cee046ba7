import type { ProjectIndex } from '../../sphinx/project-index.ts';

/** MathJax shows `\eqref{name}` as the number of that equation. One that names none is left for KaTeX to refuse. */
export function withEquationNumbers(tex: string, index: ProjectIndex): string {
  return tex.replace(/\\(eq)?ref\{([^{}]+)\}/g, (written, isBracketed: string | undefined, name: string) => {
    const { part } = index.target('equation', name) ?? {};
    const number = part?.kind === 'numbered' ? part.number : undefined;
    return number ? `\\text{${isBracketed ? `(${number})` : number}}` : written;
  });
}
