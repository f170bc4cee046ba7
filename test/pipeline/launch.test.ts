import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { emitLaunch } from '../../tools/pipeline/index.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { traceOf } from './support.ts';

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

test('the manifest carries the launch, with its parameters as strings', () => {
  expect(manifest).toEqual({
    apiVersion: 'batch.mnm.bio/v1alpha1',
    kind: 'NextflowLaunch',
    metadata: { name: 'my-rna' },
    spec: {
      pipeline: { source: '/workspace/my-rna/main.nf' },
      k8s: { storageClaimName: 'data', storageMountPath: '/workspace' },
      nextflow: {
        args: [
          '-c',
          '/workspace/my-rna/nf-cws.config',
          '-params-file',
          '/workspace/my-rna/params.yml',
          '-resume',
        ],
        home: '/workspace/my-rna/.nextflow',
      },
      profile: 'big',
      params: { depth: '3', trim: 'yes' },
    },
  });
});

test('its config is one that the simulator reads back', async () => {
  const { http } = await traceOf('', { config: launch.config });
  expect(launch.config).toContain("id 'nf-cws'");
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
