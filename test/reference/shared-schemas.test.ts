import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generateReference } from '../../tools/reference/index.ts';
import { checkMdx } from '../../tools/verify/check/index.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared } from '../support/shared.ts';
import { filesIn, sharedSchemas } from './support.ts';

/**
 * What a document declares, found with no help from the readers: each as the last parts of its full name. The
 * names start afresh at a definition, since a reference may show one in place or under its own name.
 */
function declaredIn(value, outer: string[] = []): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  if (value.pluginRelease) return declaredIn(JSON.parse(value.pluginRelease.spec));
  if (typeof value.type === 'string' && value.spec?.name) {
    const name = [...outer, value.spec.name];
    return value.spec.children ? declaredIn(value.spec.children, name) : [name];
  }
  return Object.entries(value).flatMap(([keyword, inner]) => {
    if (['example', 'examples', 'default', 'if', 'not'].includes(keyword)) return [];
    if (keyword === 'additionalProperties') return declaredIn(inner, [...outer, '<key>']);
    if (keyword === 'paths') {
      return Object.entries(inner).flatMap(([route, item]) =>
        Object.keys(item).map((method) => [`${method.toUpperCase()} ${route}`]),
      );
    }
    if (keyword !== 'properties') return declaredIn(inner, outer);
    return Object.entries(inner).flatMap(([key, schema]) => [
      [...outer, key],
      ...declaredIn(schema, [...outer, key]),
    ]);
  });
}

describeWithShared('real schemas', () => {
  test.each(sharedSchemas().map((file) => [path.basename(file), file]))('%s', (_, file) => {
    const out = temporaryTree();
    const { diagnostics } = generateReference({ inputs: [file], out });
    expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
    expect(checkMdx(out).diagnostics).toEqual([]);

    const headings = Object.values(filesIn(out))
      .flatMap((page) => [...page.matchAll(/^#+ `(.+)` \{\/\* #\S+ \*\/\}$/gm)])
      .map(([, name]) => `.${name.replace(/\[\d*\]/g, '')}`);
    const declared = declaredIn(parse(readFileSync(file, 'utf8'))).map((parts) => `.${parts.join('.')}`);
    expect(declared.length).toBeGreaterThan(1);
    expect(declared.filter((name) => !headings.some((heading) => heading.endsWith(name)))).toEqual([]);
  });
});
