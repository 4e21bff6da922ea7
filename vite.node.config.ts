// Bundles the command and the library, with every package that they use, into lib/.
import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'lib',
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: ['src/node/library.ts', 'src/node/command.ts'],
      checks: { bundlerTimings: false },
    },
  },
});
