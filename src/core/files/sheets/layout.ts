import * as v from 'valibot';
import { countSchema } from '../../campaign/schema-parts';
import { patternSchema } from '../../field/protocols/text/pattern';

/** How a file is cut into rows and cells. What is left out is detected. */
export const layoutSchema = v.partial(
  v.object({
    /** A blank stands for runs of blanks. */
    separator: v.pipe(v.string(), v.nonEmpty()),
    /**
     * Counts from 1, and is null where there is no header. Choosing it makes the file one table,
     * which is not split into sections or turned on its side.
     */
    headerLine: v.nullable(v.pipe(countSchema, v.minValue(1))),
    /** Reads the file as a log, in place of the two above. */
    pattern: patternSchema,
  }),
);

export type Layout = v.InferOutput<typeof layoutSchema>;
