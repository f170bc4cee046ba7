import { compareVersions } from '../../io/version-order.ts';
import type { Change } from '../history/index.ts';
import type { Entry, Fact } from '../model.ts';
import { spanText } from '../spans.ts';
import type { Passage, Prose } from './prose.ts';
import { familiesOf, normalValue } from './values.ts';

/** A page is `silent` on a fact, or has `stated` it, or says something else in this passage. */
export type Verdict = 'silent' | 'stated' | Passage;

/** The first group of each match. */
function find(passages: Passage[], ...patterns: RegExp[]): Passage[] {
  return passages.flatMap(({ text, offset }) =>
    patterns.flatMap((pattern) =>
      [...text.matchAll(pattern)].map((match) => ({
        text: (match[1] ?? '').trim(),
        offset: offset + match.index,
      })),
    ),
  );
}

function codeIn(text: string): string[] {
  return [...text.matchAll(/`([^`\n]+)`/g)].map(([, code = '']) => code);
}

function hasWord(text: string, word: string): boolean {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`(?<![\\w-])${escaped}(?![\\w-])`, 'i').test(text);
}

const defaultPatterns = [
  /\bdefaults?(?: value)?(?: (?:of|for) `[^`]+`(?= is))?(?:[*_]*\s*[:=][*_]*|\s+(?:is|to|of)\b|(?=,? `))[,\s]*(`[^`]*`|"[^"]*"|'[^']*'|(?:[^\n();,.]|[.,](?=\S))+)/gi,
  /(`[^`]+`)[*_]* (?:\((?:the )?default\)|by default|is the default)/gi,
  /\b(enabled|disabled|on|off|true|false) by default/gi,
];
const switches: Record<string, string> = { enabled: 'true', on: 'true', disabled: 'false', off: 'false' };

export function judgeDefault({ default: preset = [] }: Entry, { own, cells, whole }: Prose): Verdict {
  const claims = cells.default ? [cells.default] : find(own, ...defaultPatterns);
  const declared = normalValue(spanText(preset));
  const agrees = ({ text }: Passage): boolean =>
    [text, switches[text.toLowerCase()] ?? [], codeIn(text)]
      .flat()
      .some((one) => normalValue(one) === declared);
  if ([...claims, ...find([{ text: whole, offset: 0 }], ...defaultPatterns)].some(agrees)) return 'stated';
  // Words, such as "the number of CPUs", cannot be held against a value.
  const isValue = preset.length === 1 && typeof preset[0] !== 'string';
  const other = claims.find(({ text }) =>
    /^([`"']|-?\d|(true|false|none|null|enabled|disabled)$)/i.test(text),
  );
  if (other && isValue && !(isNothing(other.text) && isNothing(declared))) return other;
  return claims.length > 0 ? 'stated' : 'silent';
}

function isNothing(value: string): boolean {
  return /^(none|null|nil|empty|\[\]|\{\}|)$/.test(normalValue(value));
}

/** `(string)` and `(integer, required)` give a type, where `(see below)` does not. */
function isOnlyType({ text }: Passage): boolean {
  const [type = ''] = text.split(/[,;](?![^<]*>)/);
  const words = type.replace(/<.*>|\b(of|or|required|optional)\b/gi, ' ').match(/\w+/g) ?? [];
  return words.length > 0 && words.every((word) => familiesOf(word).length > 0);
}

export function judgeType({ type = [], name }: Entry, { title, own, cells }: Prose): Verdict {
  const labelled = find(own, /(?:^|[.;,(]\s*|\n)[*_]*type[*_]*:[*_]*\s*([^\n;]+?)(?=[.,] |[.)\\]*\s*$)/gim);
  const annotated = find([title], /^[#\s|*_]*`[^`(:]+: ([^`]+)`/g);
  const bracketed = [
    ...find([title], /^[#\s|*_]*`[^`]+`[*_]*:?\s*[*_]*\(([^)]+)\)/g),
    ...find(own.slice(0, 1), /^[*_]*\(([^)]+)\)/g, /^[*_]+([^*_\n]+)[*_]+/g),
  ].filter(isOnlyType);
  const [claim] = [cells.type ?? [], annotated, labelled, bracketed].flat();
  // "A `List<String>` of ids" gives the type, but other code in a sentence may be about anything.
  const isSame = (code: string): boolean =>
    code === spanText(type) ||
    (code.includes('<') &&
      familiesOf(code).join() === familiesOf(spanText(type)).join() &&
      familiesOf(code).length > 0);
  if (!claim) return codeIn(own[0]?.text ?? '').some(isSame) ? 'stated' : 'silent';
  const [written, declared] = [familiesOf(claim.text.replace(name, '')), familiesOf(spanText(type))];
  const differs = written.length > 0 && declared.length > 0 && !written.some((one) => declared.includes(one));
  return differs ? claim : 'stated';
}

export function judgeRequired({ required = false }: Entry, { title, own, cells }: Prose): Verdict {
  const [label] = find([title, ...own.slice(0, 1)], /(?:^|[(,*_] ?)(required|optional)(?= ?[),.*_])/gi);
  const claim = cells.required ?? label;
  if (claim) {
    const saysRequired = /^\W*(y(es)?|true|required|x)\W*$|^[✓✔✅]/iu.test(claim.text);
    const saysOptional = /^\W*(no?|false|optional)\W*$/i.test(claim.text);
    return (required ? saysOptional : saysRequired) ? claim : 'stated';
  }
  return own.some(({ text }) => /\b(required|mandatory)\b/i.test(text)) ? 'stated' : 'silent';
}

const listedValues =
  /\b(?:one of|either|(?:allowed|possible|valid|supported) values(?: are)?|choices|can be|must be)[*_]*:?[*_]*\s+(`[^`]+`(?:(?: \([^)]*\))?(?:,? or |,? and |, | \| )`[^`]+`)+)/gi;

export function judgeValues({ values = [] }: Entry, { own, cells, whole }: Prose): Verdict {
  const allowed = values.map(({ value }) => normalValue(value));
  const lists = [...(cells.values ? [cells.values] : []), ...find(own, listedValues)];
  const other = lists.find(({ text }) =>
    codeIn(text.replace(/ \([^)]*\)/g, '')).some((value) => !allowed.includes(normalValue(value))),
  );
  const named = new Set([...codeIn(whole), ...(cells.values?.text.split(/[,|/]/) ?? [])].map(normalValue));
  return other ?? (allowed.every((value) => named.has(value)) ? 'stated' : 'silent');
}

/** A heading may write a signature in its own way, and then only its count of parameters can be compared. */
export function statesSignature(signature: string, { title, whole }: Prose): boolean {
  const squeezed = (text: string): string => text.replace(/\s/g, '');
  const arityOf = (text: string): number | undefined => {
    const list = /\((.*)\)/.exec(text)?.[1]?.replace(/<[^<>]*(<[^<>]*>[^<>]*)*>/g, '');
    return list?.split(',').filter((one) => one.trim()).length;
  };
  const name = signature.replace(/\(.*/s, '');
  const isInTitle = squeezed(title.text).includes(`${name}(`) && arityOf(title.text) === arityOf(signature);
  return isInTitle || squeezed(whole).includes(squeezed(signature));
}

export function statesFact({ label, value }: Fact, { own }: Prose): boolean {
  const synonyms: Record<string, string> = {
    min: 'min|at least|between|from',
    max: 'max|at most|between|up to',
  };
  const stem = label.slice(0, 3).toLowerCase().replace(/\W/g, '');
  const cue = new RegExp(`\\b(${synonyms[stem] ?? stem})`, 'i');
  const codes = value.flatMap((span) => (typeof span === 'string' ? [] : span.code));
  const words = codes.length > 0 ? codes : [spanText(value)];
  return own.some(({ text }) => cue.test(text) && words.every((word) => hasWord(text, word)));
}

/** For a parameter or a reply. A status code needs no backticks. */
export function namesPart(name: string, { title, whole }: Prose): boolean {
  const body = whole.replace(title.text, '').replace(/^[ \t]*(`{3,})[\s\S]*?\1/gm, '');
  if (/^\d+$/.test(name)) return hasWord(body, name);
  return codeIn(body).some((code) => code.split(/[:=\s]/)[0] === name);
}

const changeWords = {
  added:
    /(?:<AddedInVersion\s+version=\W+|\{versionadded\}\s*|\b(?:added|new|introduced) in (?:version )?|(?<!deprecated )\bsince:?\W+(?:version )?)v?(\d[\w.-]*\w|\d)/gi,
  changed:
    /(?:<ChangedInVersion\s+version=\W+|\{versionchanged\}\s*|\bchanged in (?:version )?)v?(\d[\w.-]*\w|\d)/gi,
};

export function judgeChange({ kind, version }: Change, prose: Prose): Verdict {
  if (kind !== 'added' && kind !== 'changed') return statesDeprecation(prose) ? 'stated' : 'silent';
  const notes = find([prose.top], changeWords[kind]);
  const release = (name: string): string => /\d+(\.\d+)?/.exec(name)?.[0] ?? name;
  const order = (note: Passage): number => compareVersions(release(note.text), release(version));
  const [first] = notes;
  if (kind === 'changed' || !first) return notes.some((note) => order(note) === 0) ? 'stated' : 'silent';
  // A schema may learn of an option late, but cannot have it before it exists.
  return notes.every((note) => order(note) > 0) ? first : 'stated';
}

export function statesDeprecation({ top }: Prose): boolean {
  return /deprecated/i.test(top.text);
}
