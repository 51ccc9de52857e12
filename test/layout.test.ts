import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { packagePath } from '../src/base/paths.js';

// The linter holds the direction between the parts. This holds it between the folders of each.
test('no two folders of a part import each other', () => {
  const folderOf = (path) => dirname(path).split('/').slice(0, 2).join('/');
  const imports = new Set();
  for (const file of readdirSync(packagePath('src'), { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
    for (const [, target] of readFileSync(packagePath(`src/${file}`), 'utf8').matchAll(/ from '(\.[^']+)'/g))
      imports.add(`${folderOf(file)} ${folderOf(join(dirname(file), target))}`);
  }
  const mutual = [...imports].filter((pair) => {
    const [from, to] = pair.split(' ');
    return from < to && from.includes('/') && to.includes('/') && imports.has(`${to} ${from}`);
  });
  assert.ok(imports.has('packets/pipeline packets/flow'));
  assert.deepEqual(mutual, []);
});
