import { afterAll, expect, it } from 'vitest';
import { serve } from './server.js';

const server = await serve('public', 0);
const { port } = server.address();
afterAll(() => void server.close());

it('serves a file with its type', async () => {
  const response = await fetch(`http://localhost:${port}/icons/icon.svg?v=1`);
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'image/svg+xml']);
});

it('sends the numeric address on to localhost, where the campaigns are stored', async () => {
  const response = await fetch(`http://127.0.0.1:${port}/a`, { redirect: 'manual' });
  expect(response.headers.get('location')).toBe(`http://localhost:${port}/a`);
});

it.each(['..%2Fpackage.json', '%E0%A4%A', 'missing'])('has nothing at /%s', async (path) => {
  expect((await fetch(`http://localhost:${port}/${path}`)).status).toBe(404);
});

it('does not move to another port when its own is taken', async () => {
  await expect(serve('public', port)).rejects.toMatchObject({ code: 'EADDRINUSE' });
});
