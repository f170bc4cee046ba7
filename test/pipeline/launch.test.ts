import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { emitLaunch } from '../../tools/pipeline/index.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { linesOf, traceOf } from './support.ts';

const launch = emitLaunch({
  launchDir: '/home/My_RNA',
  files: {
    'main.nf': "error 'not to be run'",
    'nextflow.config': "k8s.storageClaimName = 'data'; cws.minMemory = 1.5.GB; profiles { big {} }",
    'params.yml': 'depth: 3\ngenome: {build: 38}',
  },
  paramsFile: 'params.yml',
  params: { trim: 'yes' },
  profiles: ['big'],
  strategy: 'rank_min-fair',
  resume: true,
});
const manifest = parse(launch.manifest, { version: '1.1' });

test('the manifest carries the launch, a Nextflow that nf-cws runs on, and a resume cache on the volume', () => {
  expect(manifest).toEqual({
    apiVersion: 'batch.mnm.bio/v1alpha1',
    kind: 'NextflowLaunch',
    metadata: { name: 'my-rna' },
    spec: {
      pipeline: { source: '/workspace/my-rna/main.nf' },
      k8s: { storageClaimName: 'data', storageMountPath: '/workspace' },
      nextflow: {
        version: '25.04.8',
        args: [
          '-c',
          '/workspace/my-rna/nf-cws.config',
          '-params-file',
          '/workspace/my-rna/launch-params.json',
          '-resume',
        ],
        home: '/workspace/my-rna/.nextflow',
      },
      profile: 'big',
      driver: { env: [{ name: 'NXF_CACHE_DIR', value: '/workspace/my-rna/.nextflow' }] },
    },
  });
});

const launchOf = (script: string, config = '', rest = {}) =>
  emitLaunch({ files: { 'main.nf': script, 'nextflow.config': config, 'p.yml': 'n: 4' }, ...rest });

test('parameters keep their types', async () => {
  expect(JSON.parse(launch.params?.json ?? '')).toEqual({ depth: 3, genome: { build: 38 }, trim: 'yes' });
  const script = 'params.n = 1\nworkflow { println params.n * 2 }';
  const { params } = launchOf(script, '', { params: { n: '3' } });
  const files = { 'given.json': params?.json };
  expect(await linesOf(script, { files, paramsFile: 'given.json' })).toEqual(['6']);

  const declared = launchOf('params { id: String }\nworkflow {}', '', { params: { id: '3' } });
  expect(JSON.parse(declared.params?.json ?? '')).toEqual({ id: '3' });
});

test("the project's own params file is used as it is", () => {
  const { manifest, params } = launchOf('', '', { paramsFile: 'p.yml' });
  expect(params).toBeUndefined();
  expect(parse(manifest).spec.nextflow.args.slice(-2)).toEqual(['-params-file', '/workspace/pipeline/p.yml']);
});

test.each([
  ['nextflow.enable.types = true', '26.04.3'],
  ['record Sample { id: String }', '26.04.3'],
  ["workflow { println record(id: 'a') }", '26.04.3'],
  ['workflow { def n: Integer = 1 }', '26.04.3'],
  ["process A {\nhints 'demo/runtime': 1.min\nscript:\n'true'\n}", '26.04.3'],
  ['workflow { String name = 1 }', '25.04.8'],
])('%s needs Nextflow %s', (script, version) => {
  expect(parse(launchOf(script).manifest).spec.nextflow.version).toBe(version);
});

test('nf-cws gets a config with which it sends the memory predictor', () => {
  const own = launchOf('', "cws.memoryPredictor = 'linear'").config;
  expect(own).toContain("memoryPredictor = 'linear'");
  expect(own).not.toMatch(/dns|k8s\.scheduler/);
  expect(launchOf('', "cws.dns = 'http://cws/v1'").config).toMatch(/k8s\.scheduler\.name.*dns = 'http:/s);
});

test('its config is one that the simulator reads back', async () => {
  const { http } = await traceOf('', { config: launch.config });
  expect(launch.config).toContain("id 'nf-cws@2.0.1'");
  expect(http[0]?.body).toMatchObject({ strategy: 'rank_min-fair', minMemory: 1.5 * 2 ** 30 });
});

describeWithShared("the operator's CRD", () => {
  test('accepts the manifest, and would prune none of it', () => {
    const text = readFileSync(path.join(sharedFolder, 'schemas/neko-nextflowlaunch.crd.yaml'), 'utf8');
    const { group, versions } = parse(text, (_, node) =>
      (node as { properties?: object })?.properties
        ? { ...(node as object), additionalProperties: false }
        : node,
    ).spec;
    const validate = new Ajv({ strict: false, validateFormats: false }).compile(
      versions[0].schema.openAPIV3Schema,
    );
    validate(manifest);
    expect(validate.errors).toBeNull();
    expect(manifest.apiVersion).toBe(`${group}/${versions[0].name}`);
  });
});
