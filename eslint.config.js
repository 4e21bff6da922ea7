import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** Ways of packing two steps into one statement. */
const PACKED_STATEMENTS = [
  {
    selector:
      'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"], AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
    message: 'Write one assignment for each value.',
  },
  {
    selector:
      'AssignmentExpression:not(ExpressionStatement > *, ForStatement > *, ArrowFunctionExpression > *)',
    message: 'Assign in a statement of its own.',
  },
];

const READING_THE_CLOCK = {
  selector: 'NewExpression[callee.name="Date"][arguments.length=0]',
  message: 'The core has no clock. Take the time as an argument.',
};

export default defineConfig(
  { ignores: ['dist', 'lib', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      curly: ['error', 'multi-line'],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...PACKED_STATEMENTS],
      'no-sequences': ['error', { allowInParentheses: false }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // State is immutable data in `$state.raw`, so its maps and sets are never changed in place.
    rules: { 'svelte/prefer-svelte-reactivity': 'off' },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/core/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: ['svelte', 'svelte/*', 'idb', 'comlink'] }],
      'no-restricted-globals': ['error', 'performance', 'crypto', 'setTimeout', 'process'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random' },
        { object: 'Date', property: 'now' },
      ],
      'no-restricted-syntax': ['error', ...PACKED_STATEMENTS, READING_THE_CLOCK],
    },
  },
);
