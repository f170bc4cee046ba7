import { checkListLength, checkStringLength } from '../../limits.ts';
import { comparisonHolds, Lacking, ToolError } from '../tools/tool.ts';
import type { Expression, Program, Rule, Statement } from './ast.ts';
import { builtIns } from './functions.ts';
import type { Regex } from './regex.ts';
import type { State, Variable } from './state.ts';
import { format, fromInput, isTrue, type Scalar, toNumber, toText, unset } from './values.ts';

type Of<Kind> = Extract<Expression | Statement, { kind: Kind }>;
type Jump = 'break' | 'continue' | 'next' | 'nextfile' | 'exit' | 'return';

/** An `exit` or a `next` on its way out of a function. */
class Leave extends Error {}

function calculate(operator: string, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  if (operator === '^') return left ** right;
  if (right === 0) throw new ToolError('division by zero attempted');
  return operator === '/' ? left / right : left % right;
}

export class Interpreter {
  readonly state: State;
  readonly checkTime: () => void;
  readonly #program: Program;
  readonly #openRanges = new Set<Rule>();
  #returned: Scalar = unset;
  #exitCode = 0;

  constructor(program: Program, state: State, checkTime: () => void) {
    this.#program = program;
    this.state = state;
    this.checkTime = checkTime;
  }

  /** It returns the exit code. */
  run(): number {
    const { begin, rules, end } = this.#program;
    const runAll = (body: Statement[]): Jump | undefined =>
      this.#outermost(() => this.#execute({ kind: 'block', body }));
    let jump = runAll(begin);
    while (jump !== 'exit' && rules.length + end.length > 0) {
      if (jump === 'nextfile') this.state.skipFile();
      const record = this.state.nextRecord();
      if (record === undefined) break;
      this.state.setField(0, record);
      jump = this.#outermost(() => this.#applyRules());
    }
    runAll(end);
    return this.#exitCode;
  }

  evaluate(node: Expression): Scalar {
    const { state } = this;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'variable':
        return state.get(node.name);
      case 'element':
      case 'field':
        return this.place(node).get();
      case 'regex':
        return Number(this.regex(node)(state.text(state.field(0)), 0) !== undefined);
      case 'group':
        if (!node.items[0] || node.items[1]) throw new ToolError('syntax error: parentheses hold one value');
        return this.evaluate(node.items[0]);
      case 'unary': {
        const operand = this.evaluate(node.operand);
        return node.operator === '!'
          ? Number(!isTrue(operand))
          : calculate(node.operator, 0, toNumber(operand));
      }
      case 'binary':
        return this.#binary(node);
      case 'conditional':
        return this.evaluate(this.#holds(node.test) ? node.consequent : node.alternative);
      case 'assign': {
        const operand = this.evaluate(node.value);
        const place = this.place(node.target);
        const value = node.operator
          ? calculate(node.operator, toNumber(place.get()), toNumber(operand))
          : operand;
        place.set(value);
        return value;
      }
      case 'increment': {
        const place = this.place(node.target);
        const before = toNumber(place.get());
        place.set(before + node.step);
        return node.isPrefix ? before + node.step : before;
      }
      case 'in':
        return Number(state.table(node.name).has(this.#key(node.keys)));
      case 'call':
        return builtIns.get(node.name)?.(this, ...node.args) ?? this.#call(node);
      case 'getline':
        return this.#getLine(node);
    }
  }

  text(node: Expression): string {
    return this.state.text(this.evaluate(node));
  }

  regex(node: Expression): Regex {
    return this.state.regex(node.kind === 'regex' ? node.source : this.text(node));
  }

  place(node: Expression): { get(): Scalar; set(value: Scalar): void } {
    const { state } = this;
    if (node.kind === 'variable')
      return { get: () => state.get(node.name), set: (value) => state.set(node.name, value) };
    if (node.kind === 'field') {
      const index = Math.trunc(toNumber(this.evaluate(node.index)));
      return { get: () => state.field(index), set: (value) => state.setField(index, value) };
    }
    if (node.kind !== 'element') return { get: () => this.evaluate(node), set: () => {} };
    const [table, key] = [state.table(node.name), this.#key(node.keys)];
    // Naming an element makes it, which `seen[$1]` alone relies on.
    if (!table.has(key)) checkListLength(table.set(key, unset).size);
    return { get: () => table.get(key) ?? unset, set: (value) => table.set(key, value) };
  }

  compare(left: Scalar, right: Scalar): number {
    const isText = typeof left === 'string' || typeof right === 'string';
    const [a, b] = isText
      ? [this.state.text(left), this.state.text(right)]
      : [toNumber(left), toNumber(right)];
    return a < b ? -1 : Number(a > b);
  }

  #holds(node: Expression | undefined): boolean {
    return !node || isTrue(this.evaluate(node));
  }

  #key(keys: Expression[]): string {
    return keys.map((key) => this.text(key)).join(toText(this.state.get('SUBSEP')));
  }

  #binary({ operator, left, right }: Of<'binary'>): Scalar {
    if (operator === '&&') return Number(this.#holds(left) && this.#holds(right));
    if (operator === '||') return Number(this.#holds(left) || this.#holds(right));
    if (operator === '') {
      const text = this.text(left) + this.text(right);
      checkStringLength(text.length);
      return text;
    }
    if (operator.endsWith('~'))
      return Number((this.regex(right)(this.text(left), 0) !== undefined) === (operator === '~'));
    const [a, b] = [this.evaluate(left), this.evaluate(right)];
    if ('+-*/%^'.includes(operator)) return calculate(operator, toNumber(a), toNumber(b));
    return Number(comparisonHolds(operator, this.compare(a, b)));
  }

  #call({ name, args }: Of<'call'>): Scalar {
    const { state } = this;
    const declared = this.#program.functions.get(name);
    if (!declared) throw new Lacking(`The function ${name}()`);
    const pass = (argument: Expression | undefined): Variable => {
      const value = argument ? this.evaluate(argument) : unset;
      if (argument?.kind !== 'variable' || value !== unset) return { value };
      const outer = state.variable(argument.name);
      return Object.defineProperty({ value }, 'table', {
        get: () => outer.table,
        set: (table) => Object.assign(outer, { table }),
      });
    };
    const [outer, locals] = [
      state.locals,
      new Map(declared.parameters.map((parameter, at) => [parameter, pass(args[at])])),
    ];
    state.locals = locals;
    try {
      const jump = this.#execute(declared.body);
      if (jump && jump !== 'return') throw new Leave(jump);
      return jump ? this.#returned : unset;
    } finally {
      state.locals = outer;
    }
  }

  #getLine({ target, file, command }: Of<'getline'>): number {
    const { state } = this;
    const source = file ?? command;
    const name = source && this.text(source);
    if (name !== undefined && !state.readers.has(name)) {
      const contents = file ? state.streams.read(name) : state.streams.run(name).output;
      if (contents === null) return -1;
      state.readers.set(name, state.recordsOf(contents));
    }
    const record = name === undefined ? state.nextRecord() : state.readers.get(name)?.next().value;
    if (record === undefined) return 0;
    if (target) this.place(target).set(fromInput(record));
    else state.setField(0, record);
    return 1;
  }

  #outermost(work: () => Jump | undefined): Jump | undefined {
    try {
      this.checkTime();
      return work();
    } catch (error) {
      if (error instanceof Leave) return error.message as Jump;
      throw error;
    }
  }

  #applyRules(): Jump | undefined {
    for (const rule of this.#program.rules) {
      if (!this.#openRanges.has(rule) && !this.#holds(rule.pattern)) continue;
      if (rule.until) this.#openRanges[this.#holds(rule.until) ? 'delete' : 'add'](rule);
      const jump = this.#execute(rule.action);
      if (jump) return jump;
    }
    return undefined;
  }

  #execute(node: Statement): Jump | undefined {
    this.checkTime();
    switch (node.kind) {
      case 'block':
        for (const statement of node.body) {
          const jump = this.#execute(statement);
          if (jump) return jump;
        }
        return undefined;
      case 'if':
        return this.#holds(node.test)
          ? this.#execute(node.consequent)
          : node.alternative && this.#execute(node.alternative);
      case 'loop':
        return this.#repeat(this.#turns(node), node.body);
      case 'for-in': {
        const keys = [...this.state.table(node.name).keys()];
        return this.#repeat(keys, node.body, (key) => this.place(node.variable).set(fromInput(key)));
      }
      case 'expression':
        return void this.evaluate(node.expression);
      case 'print':
      case 'printf':
        return void this.#print(node);
      case 'delete':
        return void (node.keys
          ? this.state.table(node.name).delete(this.#key(node.keys))
          : this.state.table(node.name).clear());
      default:
        this.#returned = node.value ? this.evaluate(node.value) : unset;
        if (node.kind === 'exit' && node.value) this.#exitCode = toNumber(this.#returned) & 255;
        return node.kind;
    }
  }

  *#turns({ setup, test, update, testsLast }: Of<'loop'>): Generator<void> {
    if (setup) this.evaluate(setup);
    if (testsLast) yield;
    while (this.#holds(test)) {
      yield;
      if (update) this.evaluate(update);
    }
  }

  #repeat<Turn>(turns: Iterable<Turn>, body: Statement, prepare?: (turn: Turn) => void): Jump | undefined {
    for (const turn of turns) {
      prepare?.(turn);
      const jump = this.#execute(body);
      if (jump && jump !== 'continue') return jump === 'break' ? undefined : jump;
    }
    return undefined;
  }

  #print({ kind, args, redirection }: Extract<Statement, { redirection: unknown }>): void {
    const { state } = this;
    const [first = state.field(0), ...rest] = args.map((argument) => this.evaluate(argument));
    const setting = (name: string): string => state.text(state.get(name));
    const text =
      kind === 'printf'
        ? format(state.text(first), rest)
        : [first, ...rest].map((value) => toText(value, setting('OFMT'))).join(setting('OFS')) +
          setting('ORS');
    state.streams.write(text, redirection?.mode, redirection && this.text(redirection.target));
  }
}
