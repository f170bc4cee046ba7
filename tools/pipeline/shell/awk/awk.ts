import { Random } from '../../stdlib/random.ts';
import { Flags } from '../tools/flags.ts';
import { readInput, type Tool, ToolError, toByteString } from '../tools/tool.ts';
import { Interpreter } from './interpreter.ts';
import { State } from './state.ts';
import { parseProgram } from './statements.ts';
import { type Known, Streams, Wait } from './streams.ts';
import { fromInput } from './values.ts';

/** POSIX awk, with gawk's `gensub`, `asort` and `asorti`. */
export const awk: Tool = async (call) => {
  const flags = new Flags(call.args, 'f|file= F|field-separator= v|assign=', true);
  const operands = flags.operands.map(toByteString);
  const sources = flags.has('f')
    ? await Promise.all(flags.all('f').map((name) => readInput(call, name)))
    : operands.splice(0, 1);
  if (sources.length === 0) throw new ToolError('a program is needed');
  const program = parseProgram(sources.join('\n'));
  const seed = call.random.nextInt(2 ** 30);

  const known: Known = { files: new Map(), commands: [] };
  for (const name of ['-', ...flags.operands.slice(flags.has('f') ? 0 : 1)])
    known.files.set(toByteString(name), await readInput(call, name).catch(() => null));

  for (;;) {
    const state = new State(new Streams(call, known), new Random(seed));
    for (const [at, word] of ['awk', ...operands].entries())
      state.table('ARGV').set(String(at), fromInput(word));
    state.set('ARGC', operands.length + 1);
    for (const [name, value] of Object.entries(call.context.exportedEnv ?? {}))
      state.table('ENVIRON').set(name, fromInput(toByteString(value)));
    for (const word of [...flags.all('F').map((separator) => `FS=${separator}`), ...flags.all('v')])
      if (!state.assignWord(toByteString(word))) throw new ToolError(`improper assignment: -v ${word}`);
    try {
      return await state.streams.finish(new Interpreter(program, state, call.checkTime).run());
    } catch (error) {
      if (!(error instanceof Wait)) throw error;
      await error.fetch();
    }
  }
};
