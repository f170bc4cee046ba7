import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Diagnostic, hasFailure } from '../../diagnostics/index.ts';
import { findRepositoryRoot } from '../../io/paths.ts';
import type { ReadContext } from '../input/context.ts';
import type { DataNode } from '../input/data-node.ts';
import { parseData, readData, readInputText, shownPath } from '../input/parse-data.ts';
import type { Reference } from '../model.ts';
import { crdsIn, readCrds } from './crd.ts';
import { isJsonSchema, readJsonSchema } from './json-schema.ts';
import { readNextflowSources } from './nextflow-source.ts';
import { isOpenApi, readOpenApi } from './openapi/index.ts';
import { isPipelineSchema, readPipelineSchema } from './pipeline-parameters.ts';
import { isPluginSpec, readPluginSpec } from './plugin-spec.ts';
import { isSavedSchema, readSavedSchema } from './saved.ts';

/** The path of a file or a folder, or a document that is already in memory. */
export type ReferenceInput = string | { name: string; schema: object };

interface Reader {
  detect: (document: DataNode) => boolean;
  read: (document: DataNode, context: ReadContext) => Reference | Reference[];
}

/** The most particular format first: several of them are JSON Schemas too. */
const readers: Reader[] = [
  { detect: isSavedSchema, read: readSavedSchema },
  { detect: isOpenApi, read: readOpenApi },
  { detect: isPluginSpec, read: readPluginSpec },
  { detect: isPipelineSchema, read: readPipelineSchema },
  { detect: isJsonSchema, read: readJsonSchema },
];

export const sourcePattern = '**/*.{java,groovy}';
const notSources = ['**/src/{test,testFixtures,*Test}/**', '**/node_modules/**'];

export type InputContext = Omit<ReadContext, 'root'> & { root?: string | undefined };

/** Reads every input, so that one run reports each that is malformed. Returns nothing if any is. */
export function readInputs(inputs: ReferenceInput[], context: InputContext): Reference[] {
  const references = [...new Set(inputs)].flatMap((input) => {
    try {
      return readInput(input, context);
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      context.diagnostics.push(error);
      return [];
    }
  });
  return hasFailure(context.diagnostics) ? [] : references;
}

/** Detects an input's format and reads it. Throws a `Diagnostic` if it is malformed. */
export function readInput(input: ReferenceInput, shared: InputContext): Reference[] {
  if (typeof input !== 'string') {
    const documents = parseData(JSON.stringify(input.schema), { file: `${input.name}.json` });
    return readDocuments(documents, input.name, { ...shared, root: shared.root ?? process.cwd() });
  }
  const target = path.resolve(input);
  const isFolder = existsSync(target) && statSync(target).isDirectory();
  const folder = isFolder ? target : path.dirname(target);
  const context = { ...shared, root: shared.root ?? findRepositoryRoot(folder) ?? folder };
  if (isFolder) return readFolder(target, context);
  context.files.add(target);
  if (!/\.(java|groovy)$/i.test(target))
    return readDocuments(readData(target, context.diagnostics), input, context);
  return [
    readSources([target], folder, context) ?? refuse(input, "has none of Nextflow's schema annotations"),
  ];
}

function refuse(input: string, cause: string): never {
  const file = shownPath(input);
  throw new Diagnostic('schema-unknown-format', `${file} ${cause}.`, { file });
}

function readKnown(documents: DataNode[], context: ReadContext): Reference[] {
  const crds = crdsIn(documents);
  const others = documents.flatMap(
    (document) => readers.find(({ detect }) => detect(document))?.read(document, context) ?? [],
  );
  return crds.length > 0 ? [readCrds(crds, context), ...others] : others;
}

function readDocuments(documents: DataNode[], input: string, context: ReadContext): Reference[] {
  const references = readKnown(documents, context);
  if (references.length > 0) return references;
  if (documents.length === 0) refuse(input, 'is empty');
  const isManifest = documents.some((document) => document.has('apiVersion') && document.has('kind'));
  return refuse(
    input,
    isManifest
      ? 'has Kubernetes objects, but no CustomResourceDefinition'
      : 'is not a schema in any known format',
  );
}

/** A source tree, or else a pipeline, or else the schema files that lie directly in the folder. */
function readFolder(folder: string, context: ReadContext): Reference[] {
  const find = (pattern: string, ignore: string[] = []): string[] =>
    globSync(pattern, { cwd: folder, absolute: true, ignore, followSymbolicLinks: false }).sort();
  // Gradle copies and generates sources under build/, but a package may have that name too.
  const isBuilt = (file: string): boolean =>
    /(^|\/)build\//.test(path.posix.relative(folder, file).split('src/main/')[0] ?? '');
  const sources = find(sourcePattern, notSources).filter((file) => !isBuilt(file));
  context.files.add(path.join(folder, sourcePattern));
  const annotated = readSources(sources, folder, context);
  if (annotated) return [annotated];

  const pipeline = find('nextflow_schema.json');
  const files = pipeline.length > 0 ? pipeline : find('*.{json,jsonc,yaml,yml}');
  context.files.add(path.join(folder, '*.{json,jsonc,yaml,yml}'));
  const references = readKnown(
    files.flatMap((file) => readData(file, context.diagnostics)),
    context,
  );
  return references.length > 0
    ? references
    : refuse(folder, "has no schema files, and no sources with Nextflow's annotations");
}

function readSources(files: string[], folder: string, context: ReadContext): Reference | undefined {
  const groups = readNextflowSources(files, context);
  if (groups.length === 0) return undefined;
  const stated = (name: string, pattern: RegExp): string | undefined => {
    const file = path.join(folder, name);
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    context.files.add(file);
    return pattern.exec(readInputText(file, []))?.[1];
  };
  const version =
    stated('VERSION', /(\S+)/) ?? stated('build.gradle', /^version\s*=?\s*['"](\d[^'"$]*)['"]/m);
  const scopes = groups.filter(({ isName }) => isName);
  const isRuntime = groups.some(({ entries }) => entries[0]?.kind === 'directive');
  // Not the folder's name, which differs from one checkout to the next.
  const name =
    stated('settings.gradle', /^rootProject\.name\s*=\s*['"]([^'"]+)['"]/m) ??
    (scopes.length === 1 ? scopes[0]?.title : undefined);
  const plugin = name ? `${name} plugin` : 'Plugin reference';
  return { title: isRuntime ? 'Nextflow reference' : plugin, format: 'nextflow-source', version, groups };
}
