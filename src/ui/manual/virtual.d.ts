// Made by scripts/manual.ts at build time.
declare module 'virtual:manual' {
  const pages: import('./page').ManualPage[];
  export default pages;
}
