import path from 'node:path';
import type { Command } from 'commander';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createProgram } from '../../tools/cli/program.ts';
import { configProblems } from '../../tools/config/schema.ts';
import * as library from '../../tools/index.ts';
import { repositoryRoot } from '../support/shared.ts';
import { made } from './support.ts';

const released = JSON.parse(made('surface.json'));

const missing = (wanted: string[], present: string[]) => wanted.filter((name) => !present.includes(name));

test('every value is still exported', () => {
  expect(missing(released.values, Object.keys(library))).toEqual([]);
});

test.each([
  ['tools/index.ts', released.types],
  ['tools/docusaurus/index.ts', released.plugin],
])('%s still exports its types', (entry, names) => {
  const file = path.join(repositoryRoot, entry);
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  expect(
    missing(
      names,
      exported.map(({ name }) => name),
    ),
  ).toEqual([]);
});

test.each(Object.entries<string>(released.flags))('%s still has its flags', (words, flags) => {
  let command: Command | undefined = createProgram();
  for (const word of words.split(' ').slice(1))
    command = command?.commands.find((one) => one.name() === word);
  expect(command).toBeDefined();
  const present = command.options.flatMap(({ short, long }) => [short, long]);
  expect(missing(flags.split(' ').filter(Boolean), present)).toEqual([]);
});

test('a config may still name every key and every rule', () => {
  const keys = Object.fromEntries(released.configKeys.map((key: string) => [key, undefined]));
  const rules = Object.fromEntries(released.rules.map((id: string) => [id, 'off']));
  expect(configProblems({ ...keys, rules })).toEqual([]);
  expect(configProblems({ neverReleased: undefined })).toHaveLength(1);
});
