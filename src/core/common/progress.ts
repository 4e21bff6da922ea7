/** Reports how much of a long job is done, from 0 to 1. */
export type ReportProgress = (share: number) => void;
