import { stringify } from 'yaml';
import { baseName, contains, relative } from './files/paths.ts';
import type { Project } from './options.ts';
import { Session } from './runtime/session.ts';
import { type Setup, setUp } from './runtime/setup.ts';
import { show } from './values/format.ts';
import { inspect } from './values/inspect.ts';
import { ValueMap } from './values/map.ts';
import type { Value } from './values/value.ts';

export interface Launch {
  /** A `NextflowLaunch` resource, as YAML. */
  manifest: string;
  /** The config that turns on nf-cws. */
  config: string;
  /** Where on the volume the manifest expects that config, beside the project's files. */
  configPath: string;
  strategy: string;
  memoryPredictor: string | null;
}

const placeholderDns = 'http://workflow-scheduler';

function cwsConfig({ config, execution }: Setup): string {
  const options: Record<string, Value> = {
    dns: execution.dns ?? placeholderDns,
    strategy: execution.strategy,
    batchSize: config.get('cws.batchSize'),
    costFunction: execution.costFunction ?? null,
    memoryPredictor: execution.memoryPredictor ?? null,
    ...Object.fromEntries(
      ['minMemory', 'maxMemory'].map((name) => [name, exactSize(config.number(`cws.${name}`))]),
    ),
  };
  const lines = Object.entries(options).flatMap(([name, value]) =>
    value === null ? [] : `    ${name} = ${inspect(value)}\n`,
  );
  return `plugins {\n    id 'nf-cws'\n}\n\nprocess.executor = 'k8s'\n\ncws {\n${lines.join('')}}\n`;
}

function exactSize(bytes: number | null): string | null {
  return bytes === null ? null : bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MB` : `${bytes} B`;
}

/** A Kubernetes name: lower-case letters, digits and hyphens. */
function resourceName({ mainPath, projectDir }: Session): string {
  const stem = baseName(mainPath).replace(/\.nf$/, '');
  const name = (stem === 'main' ? baseName(projectDir) : stem).toLowerCase().replace(/[^a-z\d]+/g, '-');
  return name.slice(0, 50).replace(/^-|-$/g, '') || 'pipeline';
}

/** What runs the project on a real cluster, under the Nextflow Kubernetes operator and nf-cws. */
export function emitLaunch(project: Project): Launch {
  const session = new Session(project);
  const setup = session.meter.timed(() => setUp(session));
  const { config, params, execution } = setup;
  const { files } = session;
  const name = resourceName(session);
  const storageMountPath = config.text('k8s.storageMountPath') ?? '';
  const folder = `${storageMountPath.replace(/\/$/, '')}/${name}`;
  const onVolume = (given: string): string => {
    const path = files.resolve(given);
    return `${folder}/${contains(session.projectDir, path) ? relative(session.projectDir, path) : baseName(path)}`;
  };
  // The resource holds only strings, so nested parameters stay in their file or on the command line.
  const isFlat = (value: Value): boolean =>
    value !== null && !Array.isArray(value) && !(value instanceof ValueMap);
  const given = params.given.entries();
  const flat = given.filter(([, value]) => isFlat(value)).map(([key, value]) => [show(key), show(value)]);
  const configPath = `${folder}/nf-cws.config`;
  const args = [
    ...[...(project.configFiles ?? []).map(onVolume), configPath].flatMap((path) => ['-c', path]),
    ...(project.paramsFile && flat.length < given.length
      ? ['-params-file', onVolume(project.paramsFile)]
      : []),
    ...[...params.texts].filter(([key]) => key.includes('.')).flatMap(([key, text]) => [`--${key}`, text]),
    ...(project.entry ? ['-entry', project.entry] : []),
    ...(project.outputDir ? ['-output-dir', project.outputDir] : []),
    ...(project.stubRun ? ['-stub-run'] : []),
    ...(project.resume || config.get('resume') ? ['-resume'] : []),
  ];
  const manifest = {
    apiVersion: 'batch.mnm.bio/v1alpha1',
    kind: 'NextflowLaunch',
    metadata: { name, namespace: execution.namespace ?? undefined },
    spec: {
      pipeline: { source: onVolume(session.mainPath) },
      k8s: { storageClaimName: config.text('k8s.storageClaimName'), storageMountPath },
      // Only a home on the volume outlives the driver's pod, which a later -resume needs.
      nextflow: { args, home: `${folder}/.nextflow` },
      profile: project.profiles?.join(',') || undefined,
      params: flat.length > 0 ? Object.fromEntries(flat) : undefined,
    },
  };
  // Kubernetes reads YAML 1.1, in which a bare `yes` or `on` is no string.
  const text = stringify(manifest, { version: '1.1', directives: false, lineWidth: 0 });
  return {
    manifest: text,
    config: cwsConfig(setup),
    configPath,
    strategy: execution.strategy,
    memoryPredictor: execution.memoryPredictor ?? null,
  };
}
