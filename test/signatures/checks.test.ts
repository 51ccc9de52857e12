import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { hex, messageOf, Probe, TCP, UDP } from './probe.js';

const withChecks = (checks, keys = 'ports: 40000,') =>
  Probe.of(`[{ protocol: p, rules: [{ transport: [udp, tcp], ${keys} match: [${checks}] }] }]`);

/** The checks, the payloads that pass, those that fail, and what else is true of the message. */
const CASES = [
  ['{ text: [HELLO, HI] }', ['HELLO x', 'HI'], ['HELL', 'hello', ' HELLO', '']],
  ['{ text: "Hel@", nocase: true }', ['hEL@'], ['hel`']],
  ['{ text: abc, offset: 2, depth: 5 }', ['..abc', '....abc'], ['.abc', '.....abc']],
  ['{ text: end, offset: -3 }', ['the end', 'end'], ['ends', 'nd']],
  ['{ text: end, offset: -3 }', [], ['the end'], { missing: 5 }],
  ['{ text: "=", depth: 9 }, { text: x, skip: 1 }', ['key= x'], ['key=x']],
  ['{ hex: "1? ?? ?2" }', [hex('1fff02')], [hex('2fff02'), hex('1fff03'), hex('1fff')]],
  ['{ hex: "80 01", mask: c0 }', [hex('bf01')], [hex('c001'), hex('8003')]],
  ['{ text: a }, { text: bc, skip: 0, not: true }', ['abd', 'ab'], ['abc']],
  ['{ text: a }, { text: bc, skip: 0, not: true }', ['abd', 'ax'], ['abc', 'ab', 'a'], { transport: TCP }],
  ['{ number: u8, mask: 0x0f, in: [1, 3-5] }', [hex('f1'), hex('05')], [hex('02'), hex('')]],
  ['{ number: u16, in: 258 }, { number: u16le, skip: 0, in: 258 }', [hex('0102 0201')], [hex('0102 0102')]],
  ['{ number: u24, in: 1 }, { number: u24le, skip: 0, in: 1 }', [hex('000001 010000')], [hex('000001 000001')]],
  ['{ number: u32, in: 0x7fffffff-0xfffffffe }', [hex('80000000')], [hex('ffffffff'), hex('7ffffffe')]],
  ['{ number: u32le, in: 1 }', [hex('01000000')], [hex('00000001'), hex('010000')]],
  ['{ number: varint, in: 300 }', [hex('ac02')], [hex('ac'), hex('ffffffffffff')]],
  ['{ number: quic, in: 300 }', [hex('412c'), hex('8000012c')], [hex('41')]],
  ['{ number: ber, in: [0, 5, 300] }', [hex('05'), hex('82012c')], [hex('80'), hex('8201')]],
  ['{ number: decimal, in: 200-299 }', ['250 ok'], ['2500', 'x', '00000000250']],
  ['{ length: u8, times: 2, plus: 1 }', [hex('01aabb')], [hex('01aa'), hex('01aabb 00')]],
  ['{ length: u8, offset: 1, rest: true }', [hex('ff01aa')], [hex('ff03aa')]],
  ['{ length: u8, rest: true }', [hex('01aa 02bbcc')], [hex('01aa 02bb')], { transport: TCP }],
  ['{ length: u8 }', [hex('0aff')], [hex('02ff')], { missing: 8 }],
  ['{ length: u8 }', [], [hex('0000')], { transport: TCP }],
  ['{ length: u8, trailing: true }', [hex('02aabb')], [hex('04aabb')]],
  [
    '{ length: u8, offset: 2, from: 1, rest: true, align: 2, repeats: true }',
    [hex('ff 0701aa00 0800')],
    [hex('ff 0701aa')],
  ],
  ['{ text: "!", depth: 4 }, { length: u8, skip: 0, from: here }', ['..!\x02a'], ['..!\x05a']],
  ['{ jump: u8 }, { text: x, skip: 0 }', ['\x02abx'], ['\x01abx', '\xffabx']],
  ['{ jump: labels }, { text: x, skip: 0 }', ['\x01a\x02bc\0x', '\x01a\xc0\x0cx'], ['\x01ax', '\x40\0x']],
  ['{ size: [2, 4-5] }', ['ab', 'abcde'], ['abc']],
  ['{ text: a }, { size: 0-9, multiple_of: 2, skip: 0 }', ['a', 'abc'], ['ab']],
  ['{ chars: digits, count: 2-3 }, { text: x, skip: 0 }', ['12x', '123x'], ['1x', '1234x']],
  ['{ chars: hex, count: rest }', ['00aF'], ['00aG', '']],
  ['{ any: [{ text: a }, [{ text: b }, { size: 3 }]] }, { text: x, skip: 0 }', ['ax', 'bx.'], ['bx', 'cx.']],
];

for (const [checks, passing, failing, fields] of CASES) {
  test(`${checks} ${JSON.stringify(fields ?? {})}`, async () => {
    const probe = await withChecks(checks);
    for (const payload of passing) assert.equal(probe.flow().client(payload, fields), 'p', `${payload}`);
    for (const payload of failing) assert.equal(probe.flow().client(payload, fields), null, `${payload}`);
  });
}

test('a trigger never hides a message that passes the checks', async () => {
  const byte = fc.constantFrom(0, 1, 2, 0x41, 0x61);
  const position = fc.constantFrom('offset: 0', 'offset: 1', 'skip: 0', 'skip: 1', 'offset: -3');
  const pattern = fc.array(fc.constantFrom('00', '01', '41', '61', '?1', '??'), { minLength: 1, maxLength: 3 });
  const check = fc.oneof(
    fc
      .tuple(fc.array(pattern, { minLength: 1, maxLength: 2 }), fc.constantFrom('', 'nocase: true,', 'depth: 5,'))
      .map(([patterns, keys]) => `${keys} hex: ${JSON.stringify(patterns.map((bytes) => bytes.join(' ')))}`),
    fc
      .tuple(fc.constantFrom('u16', 'u16le', 'u24'), fc.nat(300), fc.nat(300), fc.constantFrom('', 'mask: 0x1ff,'))
      .map(([type, low, span, mask]) => `${mask} number: ${type}, in: ${low}-${low + span + 1}`),
    fc.constantFrom('size: 5-7', 'chars: letters', 'length: u8, rest: true, trailing: true'),
  );
  const checks = fc.array(fc.tuple(check, position), { minLength: 1, maxLength: 3 });
  const payloads = fc.array(fc.array(byte, { maxLength: 8, size: 'max' }), { minLength: 200, maxLength: 200 });
  let matches = 0;
  await fc.assert(
    fc.asyncProperty(checks, payloads, async (list, samples) => {
      const probe = await withChecks(`{ size: 0-99 }, ${list.map((keys) => `{ ${keys.join(', ')} }`)}`, '');
      for (const bytes of samples) {
        const passes = probe.matcher.explain(0, messageOf(bytes)).checks.every(({ passed }) => passed);
        assert.equal(probe.flow({ transport: UDP }).client(bytes) !== null, passes);
        matches += Number(passes);
      }
    }),
    { seed: 2, numRuns: 80 },
  );
  assert.ok(matches > 200);
});

test('explain tells which bytes each check covered, and which check failed', async () => {
  const { matcher } = await withChecks(
    '{ text: abc, depth: 9 }, { jump: u8, skip: 0 }, { text: z, skip: 0 }, { size: 1 }',
  );
  assert.deepEqual(matcher.explain(0, messageOf('..abc\x01.y')).checks, [
    { passed: true, start: 2, end: 5 },
    { passed: true, start: 5, end: 7 },
    { passed: false, start: 7, end: 7 },
  ]);
});
