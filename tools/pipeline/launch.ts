import { stringify } from 'yaml';
import { baseName, contains, relative } from './files/paths.ts';
import type { Project } from './options.ts';
import { Session } from './runtime/session.ts';
import { type Setup, setUp } from './runtime/setup.ts';
import { calledName, walk } from './syntax/walk.ts';
import { inspect } from './values/inspect.ts';
import { printJson } from './values/json.ts';
import { ValueMap } from './values/map.ts';
import type { Value } from './values/value.ts';
import type { ScriptFile } from './workflow/sources.ts';

export interface Launch {
  /** A `NextflowLaunch` resource, as YAML. */
  manifest: string;
  /** The config that turns on nf-cws. */
  config: string;
  /** Where on the volume the manifest expects that config, beside the project's files. */
  configPath: string;
  /** The parameters as JSON, and where the manifest expects them. Absent if the project's own file has them all. */
  params?: { path: string; json: string } | undefined;
  strategy: string;
  memoryPredictor: string | null;
}

/** The operator's own default is too old for nf-cws, which is built against the first of these. */
const nextflowVersions = { plain: '25.04.8', typed: '26.04.3' };
const plugin = 'nf-cws@2.0.1';

function cwsConfig({ config, execution }: Setup): string {
  const options: Record<string, Value> = {
    // With no address, nf-cws starts a scheduler of its own.
    dns: execution.dns ?? null,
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
  // Given an address, nf-cws sends the memory options only if it also finds this scope.
  const scheduler = execution.dns ? "k8s.scheduler.name = 'workflow-scheduler'\n" : '';
  return `plugins {\n    id '${plugin}'\n}\n\nprocess.executor = 'k8s'\n${scheduler}\ncws {\n${lines.join('')}}\n`;
}

function needsTypedNextflow({ script, source }: ScriptFile): boolean {
  const { isTyped, params, records, outputs, workflows, processes, functions } = script;
  const variables = [...workflows.flatMap(({ take }) => take), ...functions.flatMap((one) => one.parameters)];
  let makesRecords = false;
  walk(script, (node) => {
    if (node.kind === 'declare') variables.push(...node.variables);
    makesRecords ||= calledName(node) === 'record';
    return true;
  });
  return (
    isTyped ||
    makesRecords ||
    params !== undefined ||
    [records, outputs].some(({ length }) => length > 0) ||
    workflows.some(({ onComplete, onError }) => onComplete.length + onError.length > 0) ||
    processes.some(({ directives }) => directives.some(({ name }) => name === 'hints')) ||
    // `name: Type`, as opposed to Groovy's `Type name`.
    variables.some(({ name, type }) => type && source.text.includes(`${name}: ${type.name}`))
  );
}

/** The operator would quote a number, and Nextflow's strict parser reads a command line as text. A file keeps types. */
function paramsJson({ params, scripts }: Setup): string {
  const values = new ValueMap(params.given.entries());
  for (const { name, type } of scripts.at(-1)?.script.params ?? []) {
    const text = params.texts.get(name);
    if (text !== undefined && /^(String|Path)$/.test(type?.name ?? '')) values.set(name, text);
  }
  return `${printJson(values, '')}\n`;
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
  const configPath = `${folder}/nf-cws.config`;
  const saved =
    params.texts.size > 0 ? { path: `${folder}/launch-params.json`, json: paramsJson(setup) } : undefined;
  const paramsPath = saved?.path ?? (project.paramsFile && onVolume(project.paramsFile));
  const isTyped = setup.scripts.some(needsTypedNextflow);
  const args = [
    ...[...(project.configFiles ?? []).map(onVolume), configPath].flatMap((path) => ['-c', path]),
    ...(paramsPath ? ['-params-file', paramsPath] : []),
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
      nextflow: { version: nextflowVersions[isTyped ? 'typed' : 'plain'], args, home: `${folder}/.nextflow` },
      // The resume cache is not in the home, and only the volume outlives the driver's pod.
      driver: { env: [{ name: 'NXF_CACHE_DIR', value: `${folder}/.nextflow` }] },
      profile: project.profiles?.join(',') || undefined,
    },
  };
  // Kubernetes reads YAML 1.1, in which a bare `yes` or `on` is no string.
  const text = stringify(manifest, { version: '1.1', directives: false, lineWidth: 0 });
  return {
    manifest: text,
    config: cwsConfig(setup),
    configPath,
    params: saved,
    strategy: execution.strategy,
    memoryPredictor: execution.memoryPredictor ?? null,
  };
}
