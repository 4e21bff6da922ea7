// jStat ships no types. These are the parts in use.
declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    chisquare: { inv(probability: number, degreesOfFreedom: number): number };
    erfc(x: number): number;
  };
  export default jStat;
}
