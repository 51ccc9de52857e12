import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Metrics } from '../../src/serve/metrics/registry.js';
import { Scrapers } from '../../src/serve/metrics/scrapers.js';
import { metricIn } from '../support/cli.js';

function sensor() {
  const metrics = new Metrics([{ name: 'bytes_total', help: 'Bytes.', read: (value) => value }]);
  const scrapers = new Scrapers();
  return async (agent, now) => {
    const request = { headers: { 'user-agent': agent }, socket: { remoteAddress: '127.0.0.1', destroyed: true } };
    return metricIn(await metrics.scrape(7, now, scrapers.scrape(request, now)), 'flowsift_bytes_total');
  };
}

test('after a start, each scraper sees zero first and never again, and a person sees the value', async () => {
  const scrape = sensor();
  assert.equal(await scrape('curl/8', 1), 7);
  for (const [agent, start] of [
    ['Prometheus/2', 2],
    ['Prometheus/3', 70],
  ]) {
    const seen = [];
    for (let i = 0; i < 5; i++) seen.push(await scrape(agent, start + 15 * i));
    assert.deepEqual(seen, [0, 0, 0, 7, 7]);
  }
});

test('a scraper that comes to an old daemon is given no false burst', async () => {
  assert.equal(await sensor()('Prometheus/2', 86_400), 7);
});
