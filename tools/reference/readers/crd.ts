import { stringify } from 'yaml';
import type { ReadContext } from '../input/context.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { Group, Reference } from '../model.ts';
import { Resolver } from '../schema/resolver.ts';
import { sampleOf } from '../schema/sample.ts';
import { SchemaWalker } from '../schema/walker.ts';
import { codeList, fact, paragraphs } from '../spans.ts';

/** The CRDs among some manifests, also those in a `List` as `kubectl get` prints it. */
export function crdsIn(documents: DataNode[]): DataNode[] {
  return documents.flatMap((document) => {
    if (document.raw('kind') === 'CustomResourceDefinition') return [document];
    if (Array.isArray(document.value)) return crdsIn(document.items());
    return Array.isArray(document.raw('items')) ? crdsIn(document.items('items')) : [];
  });
}

export function readCrds(crds: DataNode[], context: ReadContext): Reference {
  const kinds = crds.map((crd) => crd.get('spec').object().get('names').requiredText('kind'));
  const apiGroups = crds.map((crd) => crd.get('spec').requiredText('group'));
  const groups = crds.flatMap((crd, index) => {
    const kind = kinds[index] ?? '';
    // Two API groups may each have a kind of this name.
    const isShared = kinds.some((other, at) => other === kind && apiGroups[at] !== apiGroups[index]);
    const label = isShared ? `${kind}.${apiGroups[index]}` : kind;
    return versionsOf(crd.get('spec')).map((version) => readVersion(crd, version, label, context));
  });
  const [kind = '', apiGroup = ''] = [kinds[0], apiGroups[0]];
  const shared = apiGroups.every((other) => other === apiGroup)
    ? `${apiGroup} resources`
    : 'Custom resources';
  return { title: crds.length === 1 ? kind : shared, format: 'crd', groups };
}

function versionsOf(spec: DataNode): DataNode[] {
  const versions = spec.items('versions');
  if (versions.length > 0) return versions;
  // apiextensions.k8s.io/v1beta1 allowed one version, declared on the spec itself.
  if (spec.has('version')) return [spec];
  throw spec.problem('schema-invalid', '"versions" is missing or empty.');
}

function readVersion(crd: DataNode, version: DataNode, label: string, context: ReadContext): Group {
  const spec = crd.get('spec');
  const name = version.requiredText(version === spec ? 'version' : 'name');
  const own = version.at('schema', 'openAPIV3Schema');
  const schema = own.exists ? own : spec.at('validation', 'openAPIV3Schema');
  const resolver = new Resolver(crd, context);
  const walker = new SchemaWalker(resolver, { refs: 'expand' });
  const apiVersion = `${spec.requiredText('group')}/${name}`;
  const names = spec.get('names');
  const kind = names.requiredText('kind');
  const { description, facts = [] } = walker.details([schema]);
  const status = [
    version.raw('served') === false ? 'not served' : 'served',
    version.flag('storage') && 'stored',
  ];
  const manifest = { apiVersion, kind, metadata: { name: 'example' }, ...requiredFields(schema, resolver) };

  return {
    title: `${label} ${name}`,
    description: paragraphs(version.text('deprecationWarning'), description),
    deprecated: version.flag('deprecated'),
    facts: [
      ...fact('API version', apiVersion),
      ...fact('Kind', kind),
      ...fact('Scope', spec.text('scope')),
      ...fact('Resource names', codeList([names.text('plural') ?? [], names.texts('shortNames')].flat())),
      ...fact('Status', [status.filter(Boolean).join(', ')]),
      ...facts,
    ],
    examples: [{ title: 'Minimal manifest', language: 'yaml', code: toYaml(manifest) }],
    entries: walker
      .properties([schema])
      .map((item) => ({ ...item, kind: 'property', namespace: `${label}/${name}` })),
  };
}

/** A manifest with no `spec` is often valid and never useful, so it always has one. */
function requiredFields(schema: DataNode, resolver: Resolver): object {
  const sample = sampleOf([schema], resolver);
  const spec = schema.at('properties', 'spec');
  const fields = {
    ...(spec.exists && { spec: sampleOf([spec], resolver) }),
    ...(isRecord(sample) && sample),
  };
  return Object.fromEntries(
    Object.entries(fields).filter(([key]) => !['apiVersion', 'kind', 'metadata'].includes(key)),
  );
}

function toYaml(value: unknown): string {
  // Kubernetes reads YAML 1.1, where an unquoted `on` or `no` is a boolean.
  return stringify(value, { version: '1.1', aliasDuplicateObjects: false, lineWidth: 0 }).trimEnd();
}
