import assert from 'node:assert/strict';
import { createCipheriv, createHash, hkdfSync } from 'node:crypto';
import { test } from 'node:test';
import fc from 'fast-check';
import { i32 } from '../../src/base/memory/bytes.js';
import { be32, concat, prefixed } from '../../src/generator/bytes.js';
import { Aes128 } from '../../src/packets/dissect/crypto/aes.js';
import { HkdfKey, labelBlock } from '../../src/packets/dissect/crypto/hkdf.js';
import { sha256 } from '../../src/packets/dissect/crypto/sha256.js';

const toWords = (data) => Int32Array.from({ length: 8 }, (_, i) => (4 * i < data.length ? i32(data, 4 * i) : 0));
const toBuffer = (words) => Buffer.from([...words].flatMap(be32));
const exactly = (length) => fc.uint8Array({ minLength: length, maxLength: length });

test('SHA-256 agrees with node:crypto at every length up to four blocks', () => {
  const data = Uint8Array.from({ length: 260 }, (_, i) => i * 151);
  const digest = new Int32Array(8);
  for (let end = 3; end <= data.length; end++) {
    sha256(data, 3, end, digest);
    assert.deepEqual(toBuffer(digest), createHash('sha256').update(data.subarray(3, end)).digest());
  }
});

test('HKDF agrees with node:crypto', () => {
  const info = concat([0, 32], prefixed(1, 'tls13 client in'), [0]);
  const property = fc.property(exactly(20), fc.uint8Array({ minLength: 1, maxLength: 55 }), (salt, input) => {
    const key = new HkdfKey();
    const words = new Int32Array(8);
    key.set(toWords(salt));
    key.extract(input, 0, input.length, words);
    key.set(words);
    key.expand(labelBlock('client in', 32), words);
    assert.deepEqual(toBuffer(words), Buffer.from(hkdfSync('sha256', input, salt, info, 32)));
  });
  fc.assert(property, { seed: 1 });
});

test('AES-128 agrees with node:crypto', () => {
  const property = fc.property(exactly(16), exactly(16), (key, block) => {
    const aes = new Aes128();
    const output = new Int32Array(4);
    aes.setKey(toWords(key));
    aes.encrypt(toWords(block), output);
    assert.deepEqual(toBuffer(output), createCipheriv('aes-128-ecb', key, null).update(block));
  });
  fc.assert(property, { seed: 2 });
});
