import { fileURLToPath } from 'node:url';
import { serve } from './server.js';

// Campaigns are stored per origin, so another port would look like an empty Baliza.
const PORT = 8154;

try {
  await serve(fileURLToPath(new URL('../dist', import.meta.url)), PORT);
  console.log(`Baliza is at http://localhost:${PORT}. Open it in Chrome; Ctrl+C stops serving.`);
} catch (error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  console.error(
    code === 'EADDRINUSE'
      ? `Port ${PORT} is taken. If that is Baliza, open http://localhost:${PORT}; otherwise stop ` +
          'the other program. Your campaigns are stored under this port, so Baliza uses no other.'
      : `Baliza could not start: ${message}`,
  );
  process.exit(1);
}
