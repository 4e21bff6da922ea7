/** A campaign or a recording as some format stored it. It has not been validated. */
export type StoredRecord = Record<string, unknown>;
