import { describe, expect, test } from 'vitest';
import { errorOf, traceOf, withProcess } from './support.ts';

const script = withProcess("input: path t; path s\nscript: file('commands').text", "P(file('t'), file('s'))");
const inputs = { t: 'b\t2\na\t10\nc\t1\na\t3\n', s: '>s1 d\nACGT\nGG\n>s2\nTTAA\n' };

/** Each expectation has `;` for a line break and `:` for a tab. */
async function check(commands: string, expected: string) {
  const { tasks } = await traceOf(script, { files: { ...inputs, commands } });
  expect(tasks[0]?.stdout.replaceAll('\n', ';').replaceAll('\t', ':')).toBe(expected);
}

describe('sort', () => {
  test.each([
    ['sort -k2,2nr t', 'a:10;a:3;b:2;c:1;'],
    ['sort -k1,1r -k2n t', 'c:1;b:2;a:3;a:10;'],
    ['sort -u -k1,1 t', 'a:10;b:2;c:1;'],
    ['cut -f1 t | sort | uniq -c | sort -k1,1nr -k2 | head -n2', '      2 a;      1 b;'],
    ["printf '%s\\n' b A _ a | sort", 'A;_;a;b;'],
    ["printf '%s\\n' chr10 chrX chr2 | sort -V --parallel=2 -S 1G", 'chr2;chr10;chrX;'],
    ["printf '%s\\n' 1e3 5 | sort -g; printf '%s\\n' 1K 9 | sort -h", '5;1e3;9;1K;'],
    ["printf '%s\\n' ab,1 ba,2 | sort -t, -k1.2,1.2 -o out; cat out", 'ba,2;ab,1;'],
  ])('%s', check);
});

describe('awk', () => {
  test.each([
    [`awk -F'\\t' -v OFS=, 'NR > 2 { $1 = $1; print }' t`, 'c,1;a,3;'],
    [
      `awk '{ sum[$1] += $2 } END { for (k in sum) print k, sum[k] / 3 }' t`,
      'b 0.666667;a 4.33333;c 0.333333;',
    ],
    [`echo c | awk 'NR == FNR { seen[$1]; next } $1 in seen' - t`, 'c:1;'],
    [`awk 'BEGIN { RS = ">" } NR > 1 { print $1, NF }' s`, 's1 4;s2 2;'],
    [`awk '{ print $2 > $1 ".txt" }' t; cat a.txt`, '10;3;'],
    [
      `awk '{ all = all (all ? "," : "") $1 } END { print all, split(all, parts, ","), length(parts) }' t`,
      'b,a,c,a 4 4;',
    ],
    [`awk '!/^>/ { gc += gsub(/[GC]/, ""); n += length } END { print "gc=" gc / (gc + n) }' s`, 'gc=0.4;'],
    [`awk '{ print $2 | "sort -n" }' t`, '1;2;3;10;'],
    [`awk 'BEGIN { while ((getline line < "t") > 0) n++; "echo x" | getline y; print n y }'`, '4x;'],
    [
      `awk 'BEGIN { printf "%.1f %5.2e %g|%-3s|%03d\\n", 0.25, 1234, 1e-7, "a", 7 }'`,
      '0.2 1.23e+03 1e-07|a  |007;',
    ],
    [
      `awk 'function f(n) { return n < 2 ? 1 : n * f(n - 1) } NR == 2, NR == 3 { print f($2) }' t`,
      '3628800;1;',
    ],
    [`echo 'é|b' | awk -F'|' '{ print $2, $1 }' OFS=-`, 'b-é;'],
    [`awk '$2 > 2 { print } /^c/ { exit 3 }' t || echo $?`, 'a:10;3;'],
  ])('%s', check);
});

describe('the other tools', () => {
  test.each([
    ["cut -f2,1 t | head -n1; cut -d' ' -f2 s | head -2; cut --complement -f1 t | tail -1", 'b:2;d;ACGT;3;'],
    ['head -n -3 t; tail --lines=+4 t; head -qn1 t s', 'b:2;a:3;b:2;>s1 d;'],
    ['cut -f2 t | paste -sd+ | bc; echo "scale=2; 2/3" | bc', '16;.66;'],
    ['shuf t | sort | cmp - <(sort t) && echo same', 'same;'],
    [
      'head -c 1K /dev/urandom | wc -c; dd if=/dev/zero bs=2 count=3 | wc -c; truncate -s 9 f; wc -c < f',
      '1024;6;9;',
    ],
    ["grep -Hc a t; grep -oP '(?<=>)\\w+' s", 't:2;s1;s2;'],
    ["cp -L t u; sed -i.bak '1i\\x' u; head -qn1 u u.bak", 'x;b:2;'],
    ['mkdir d; ln -s ../s ../t d; cp -a d e; find -L e -name t; zcat -f d/t | wc -l', 'e/t;4;'],
  ])('%s', check);

  test('a redirection makes no folder', async () => {
    const { detail } = await errorOf(script, { files: { ...inputs, commands: 'echo a > out/a.txt' } });
    expect(detail).toContain('out/a.txt: No such file or directory');
  });
});
