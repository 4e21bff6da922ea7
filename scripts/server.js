import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';
import { CONTENT_POLICY } from './content-policy.js';

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  '.css': 'text/css',
  '.csv': 'text/csv',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

/**
 * Serves a folder on loopback. A browser keeps separate storage for each host name, so the
 * numeric address is sent on to `localhost`, where the campaigns are.
 * @param {string} folder
 * @param {number} port
 * @returns {Promise<import('node:http').Server>}
 */
export function serve(folder, port) {
  const server = createServer(async (request, response) => {
    const address = request.url ?? '/';
    if (request.headers.host?.startsWith('127.0.0.1')) {
      const location = `http://localhost:${request.socket.localPort}${address}`;
      response.writeHead(307, { location }).end();
      return;
    }
    try {
      const path = decodeURIComponent(address.replace(/\?.*/, '')).replaceAll('\\', '/');
      const name = posix.resolve('/', path.endsWith('/') ? `${path}index.html` : path);
      const body = await readFile(join(folder, name));
      const type = MEDIA_TYPES[extname(name)] ?? 'application/octet-stream';
      response
        .writeHead(200, {
          'content-type': type,
          'cache-control': 'no-cache',
          'content-security-policy': CONTENT_POLICY,
        })
        .end(body);
    } catch {
      response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
    }
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', () => resolve(server));
  });
}
