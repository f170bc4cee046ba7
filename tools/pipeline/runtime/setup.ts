import type { ExecutionConfig } from '../../scheduler/wire.ts';
import { Config } from '../config/config.ts';
import { Params } from '../config/params.ts';
import { ConfigReader } from '../config/read.ts';
import { readScripts, type ScriptFile } from '../workflow/sources.ts';
import { globalScope } from './globals.ts';
import { WorkflowMetadata } from './metadata.ts';
import type { Scope } from './scope.ts';
import type { Session } from './session.ts';

/** A project that has been read and checked. None of its scripts has run. */
export interface Setup {
  scripts: ScriptFile[];
  configPaths: string[];
  config: Config;
  params: Params;
  globals: Scope;
  metadata: WorkflowMetadata;
  /** What the scheduler is told. */
  execution: ExecutionConfig;
}

export function setUp(session: Session): Setup {
  const { strategy, memoryPredictor } = session.options;
  const scripts = readScripts(session);
  const [globals, params, metadata] = [
    globalScope(session),
    new Params(session),
    new WorkflowMetadata(session),
  ];
  globals.define('params', params);
  globals.define('workflow', metadata);
  const reader = new ConfigReader(session, params, globals);
  reader.readAll();
  const config = new Config(session, reader.settings);
  const execution = {
    strategy: strategy ?? config.text('cws.strategy') ?? '',
    namespace: config.text('k8s.namespace'),
    dns: config.text('cws.dns'),
    costFunction: config.text('cws.costFunction'),
    memoryPredictor: (memoryPredictor ?? config.text('cws.memoryPredictor')) || null,
    minMemory: config.number('cws.minMemory'),
    maxMemory: config.number('cws.maxMemory'),
  };
  return { scripts, configPaths: reader.paths, config, params, globals, metadata, execution };
}
