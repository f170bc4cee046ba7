import { checkDigits, Decimal } from '../../values/decimal.ts';
import { compareNumbers, toDouble } from '../../values/numbers.ts';
import { Flags } from './flags.ts';
import { comparisonHolds, joinLines, Lacking, readLines, type Tool, ToolError } from './tool.ts';

/** Loosest first. */
const levels = [['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/', '%'], ['^']];

const tenTo = (power: number): bigint => 10n ** BigInt(power);
const truth = (holds: boolean): Decimal => new Decimal(BigInt(holds));

/** Digits past the scale are cut off, never rounded. */
function divide(left: Decimal, right: Decimal, scale: number): Decimal {
  if (right.unscaled === 0n) throw new ToolError('Divide by zero');
  return new Decimal(
    (left.unscaled * tenTo(right.scale + scale)) / (right.unscaled * tenTo(left.scale)),
    scale,
  );
}

function limited(value: Decimal, scale: number): Decimal {
  return divide(value, truth(true), Math.min(scale, value.scale));
}

function squareRoot(value: Decimal, scale: number): Decimal {
  if (value.unscaled < 0n) throw new ToolError('Square root of a negative number');
  const square = value.round(2 * scale).unscaled;
  let root = tenTo(Math.ceil(String(square).length / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return new Decimal(root, scale);
}

function apply(operator: string, left: Decimal, right: Decimal, scale: number): Decimal {
  if (operator === '+' || operator === '-') return left.plus(operator === '+' ? right : right.negate());
  if (operator === '*') return limited(left.times(right), Math.max(scale, left.scale, right.scale));
  if (operator === '/') return divide(left, right, scale);
  if (operator === '%') return left.plus(divide(left, right, scale).times(right).negate());
  if (operator === '&&') return truth(left.isTruthy() && right.isTruthy());
  if (operator === '||') return truth(left.isTruthy() || right.isTruthy());
  if (operator === '^') {
    const exponent = Math.abs(Number(right.truncate()));
    checkDigits(Math.log10(Math.abs(Number(left.unscaled))) * exponent);
    const power = new Decimal(left.unscaled ** BigInt(exponent), left.scale * exponent);
    return right.unscaled < 0n
      ? divide(truth(true), power, scale)
      : limited(power, Math.max(scale, left.scale));
  }
  return truth(comparisonHolds(operator, compareNumbers(left, right)));
}

/** What a statement prints. Only arithmetic and assignments are known. */
function run(statement: string, variables: Map<string, Decimal>): string[] {
  const tokens: string[] = statement.match(/[\d.]+|[a-z]\w*|[<>=!]=|&&|\|\||\S/g) ?? [];
  const scale = toDouble(variables.get('scale') ?? 0n);
  checkDigits(scale);
  const reject = (): never => {
    throw new Lacking(`The statement "${statement.trim()}"`);
  };
  const operand = (): Decimal => {
    const token = tokens.shift() ?? reject();
    if (token === '-') return operand().negate();
    if (token === '(') {
      const inner = expression(0);
      return tokens.shift() === ')' ? inner : reject();
    }
    if (token !== 'sqrt')
      return /^[a-z]/.test(token)
        ? (variables.get(token) ?? truth(false))
        : (Decimal.parse(token) ?? reject());
    const square = operand();
    return squareRoot(square, Math.max(scale, square.scale));
  };
  const expression = (level: number): Decimal => {
    if (level === levels.length) return operand();
    let left = expression(level + 1);
    while (levels[level]?.includes(tokens[0] ?? '')) {
      const operator = tokens.shift() ?? '';
      left = apply(operator, left, expression(operator === '^' ? level : level + 1), scale);
    }
    return left;
  };

  if (tokens.length === 0 || tokens[0] === 'quit') return [];
  const [name] = tokens[1] === '=' ? tokens.splice(0, 2) : [];
  const value = expression(0);
  if (tokens.length > 0 || name === 'ibase' || name === 'obase') reject();
  if (name) variables.set(name, name === 'scale' ? limited(value, 0) : value);
  return name ? [] : [value.isTruthy() ? value.toPlainString().replace(/^(-?)0\./, '$1.') : '0'];
}

export const bc: Tool = async (call) => {
  const flags = new Flags(call.args, 'l|mathlib q|quiet');
  const variables = new Map([['scale', new Decimal(flags.has('l') ? 20n : 0n)]]);
  const statements = (await readLines(call, flags.operands)).flatMap((line) => line.split(';'));
  return joinLines(
    statements.flatMap((statement) => {
      call.checkTime();
      return run(statement, variables);
    }),
  );
};
