// Holds the layout that docs/architecture.md describes: imports point one way, with no cycles.

/** The parts of each folder, from the top down. A part may import only those listed after it. */
const LAYERS = {
  src: ['node', 'ui', 'workers', 'serial', 'storage', 'core'],
  'src/core': ['present', 'analysis', 'files', 'field', 'campaign', 'maths', 'common'],
  'src/core/present': ['report', 'publishing', 'drawing', 'results'],
  'src/core/analysis': ['diagnosis', 'planning', 'scoring', 'tracking', 'locating', 'ranging'],
  'src/core/files': ['import', 'export', 'sheets', 'archive', 'tables', 'text'],
  'src/core/field': [
    'simulation',
    'firmware',
    'kit',
    'measuring',
    'capture',
    'boards',
    'protocols',
    'decoding',
  ],
  'src/core/maths': ['geometry', 'numerics'],
};

/** One rule for each part but the first, against importing the parts above it. */
const directionRules = Object.entries(LAYERS).flatMap(([folder, parts]) =>
  parts.slice(1).map((part, index) => ({
    name: `${part}-imports-downwards`,
    from: { path: `^${folder}/${part}/` },
    to: { path: `^${folder}/(${parts.slice(0, index + 1).join('|')})/` },
  })),
);

const rules = [
  ...directionRules,
  { name: 'no-cycle-of-files', from: {}, to: { circular: true } },
  { name: 'no-cycle-of-folders', scope: 'folder', from: {}, to: { circular: true } },
  {
    name: 'no-import-from-a-screen',
    from: { path: '^src/ui/(state|browser|shared)/' },
    to: { path: '^src/ui/', pathNot: '^src/ui/(state|browser|shared)/' },
  },
  {
    name: 'ports-belong-to-the-page',
    from: { path: '^src/workers/' },
    to: { path: '^src/serial/' },
  },
  { name: 'ports-store-nothing', from: { path: '^src/serial/' }, to: { path: '^src/storage/' } },
  { name: 'no-broken-import', from: {}, to: { path: '^\\.', couldNotResolve: true } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // A test may reach across the layers to make its input.
    exclude: ['\\.test\\.ts$', '/testing/', 'node_modules'],
    // An import of a type counts, since a reader has to follow it too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
