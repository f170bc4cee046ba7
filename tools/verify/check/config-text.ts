import { readText } from '../../io/read-text.ts';

export const maxFileBytes = 20 * 2 ** 20;

/** A script without its comments. Running it would need the site's packages, and trust, so only its text is read. */
export function readCode(file: string): string {
  return readText(file, maxFileBytes).text.replace(/(^|\s)\/\/.*|^\s*\/\*[\s\S]*?\*\//gm, '');
}

/** The string that is written under a key. */
export function stringUnder(code: string, key: string): string | undefined {
  return new RegExp(`\\b${key}['"]?:\\s*(['"\`])([^'"\`$]*)\\1\\s*[,}\\n]`).exec(code)?.[2];
}

export function flagUnder(code: string, key: string): boolean | undefined {
  const written = new RegExp(`\\b${key}['"]?:\\s*(true|false)\\b`).exec(code)?.[1];
  return written === undefined ? undefined : written === 'true';
}

/** The strings of the array under a key, unless it holds anything else. */
export function stringsUnder(code: string, key: string): string[] | undefined {
  const list = new RegExp(`\\b${key}['"]?:\\s*\\[((?:\\s*(?:'[^']*'|"[^"]*")\\s*,?)*)\\s*\\]`).exec(
    code,
  )?.[1];
  return list === undefined
    ? undefined
    : (list.match(/'[^']*'|"[^"]*"/g) ?? []).map((one) => one.slice(1, -1));
}

/** The innermost object literal around an offset. */
export function objectAround(code: string, offset: number): string {
  const edge = (step: number, closer: string): number => {
    let at = offset;
    for (let depth = 0; code[at] !== undefined; at += step) {
      if (code[at] === closer && depth-- === 0) break;
      if (code[at] === (closer === '{' ? '}' : '{')) depth++;
    }
    return at;
  };
  return code.slice(Math.max(0, edge(-1, '{')), edge(1, '}') + 1);
}

/** Every object literal that is written under a key. */
export function objectsUnder(code: string, key: string): string[] {
  const starts = [...code.matchAll(new RegExp(`\\b${key}['"]?:\\s*\\{(?!\\s*\\})`, 'g'))];
  return starts.map((match) => objectAround(code, match.index + match[0].length));
}
