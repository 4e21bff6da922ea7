// Every kind of problem that Baliza reports. `evaluate` prints them, so a kind is never renamed.

export type ProblemKind =
  | EditKind
  | MergeKind
  | BoardKind
  | FirmwareKind
  | ProgrammingKind
  | TakeKind
  | FileKind
  | ImportKind
  | NoResultKind
  | LayoutKind
  | LevelKind
  | WalkKind
  | StorageKind;

/** An edit to a campaign that cannot be made as typed or drawn. */
type EditKind =
  | 'all-locked'
  | 'bad-count'
  | 'bad-distance'
  | 'bad-level'
  | 'bad-number'
  | 'bad-setting'
  | 'bad-step'
  | 'empty-path'
  | 'image-too-large'
  | 'image-too-wide'
  | 'image-unreadable'
  | 'no-area'
  | 'outline-corners'
  | 'outline-crosses'
  | 'outline-flat'
  | 'points-too-close'
  | 'repeated-count'
  | 'too-many-points';

/** Adding one campaign to another. */
type MergeKind =
  | 'merge-question'
  | 'other-kind'
  | 'removed-items'
  | 'repeated-takes'
  | 'simulated-and-real'
  | 'lookalike-names'
  | 'split-points';

/** Opening a serial port, or setting up the board behind it. */
type BoardKind =
  | 'channel-refused'
  | 'chooser-blocked'
  | 'command-refused'
  | 'no-answer'
  | 'no-phy'
  | 'no-web-serial'
  | 'port-open'
  | 'port-refused'
  | 'unplugged'
  | 'unreadable-port';

/** A firmware image, or a setting that it cannot take. */
type FirmwareKind =
  | 'bad-address'
  | 'bad-burstPackets'
  | 'bad-channel'
  | 'bad-image'
  | 'bad-pan'
  | 'bad-periodMs'
  | 'bad-powerDbm'
  | 'block-version'
  | 'cut-block'
  | 'no-block'
  | 'no-image'
  | 'several-blocks';

/** Programming a board that runs MicroPython. */
type ProgrammingKind =
  | 'bad-read-back'
  | 'board-full'
  | 'no-micropython'
  | 'other-board'
  | 'traceback'
  | 'unsupported-board';

/** A take, as checked when it ends. */
type TakeKind = 'gap' | 'heavy-loss' | 'odd-level' | 'short-take' | 'unusual-spread';

/** A file that cannot be read, or only in part. */
type FileKind =
  | 'bad-estimates'
  | 'bad-recipe'
  | 'bare-formulas'
  | 'broken-row'
  | 'damaged-file'
  | 'empty-file'
  | 'encrypted-file'
  | 'import-failed'
  | 'newer-file'
  | 'no-distance'
  | 'no-files'
  | 'no-level'
  | 'no-levels'
  | 'no-rows'
  | 'repeated-file'
  | 'skipped-rows'
  | 'too-large'
  | 'unfit-recipe'
  | 'unreadable-cells'
  | 'unreadable-file'
  | 'unreadable-time'
  | 'unrecognised-file';

/** What an import assumes, asks about or leaves unused. */
type ImportKind =
  | 'ambiguous-columns'
  | 'ambiguous-distance'
  | 'ambiguous-levels'
  | 'ambiguous-rows'
  | 'ambiguous-units'
  | 'assumed-bytes'
  | 'assumed-columns'
  | 'assumed-condition'
  | 'assumed-decimal-comma'
  | 'assumed-distance'
  | 'assumed-merged'
  | 'assumed-metres'
  | 'assumed-milliseconds'
  | 'assumed-minus'
  | 'assumed-not-heard'
  | 'assumed-offset'
  | 'assumed-role'
  | 'assumed-rows'
  | 'assumed-sites'
  | 'assumed-summary'
  | 'estimated-distance'
  | 'marked-rows'
  | 'piled-level'
  | 'pooled-files'
  | 'range-test'
  | 'several-anchors'
  | 'unknown-unit'
  | 'unreadable-column'
  | 'unused-column'
  | 'unused-levels';

/** Why a model gives no range, or a method no position. */
type NoResultKind =
  | 'analysis-failed'
  | 'few-levels'
  | 'lost'
  | 'method-failed'
  | 'not-comparable'
  | 'no-calibration'
  | 'no-common-anchor'
  | 'no-decay'
  | 'no-loss'
  | 'no-solution'
  | 'not-a-node'
  | 'not-heard'
  | 'one-distance'
  | 'radio-unknown'
  | 'too-few-heard';

/** A fault in where the anchors and points are said to be. */
type LayoutKind =
  | 'coincident-anchors'
  | 'collinear-anchors'
  | 'degrees'
  | 'mirrored-coordinates'
  | 'misplaced-anchor'
  | 'misplaced-point'
  | 'missing-places'
  | 'no-reference-point'
  | 'outside-hull'
  | 'outside-outline'
  | 'repeated-distance'
  | 'rooms-overlap'
  | 'swapped-anchors'
  | 'too-few-anchors'
  | 'transposed-coordinates'
  | 'unknown-floor'
  | 'uncalibrated-floor'
  | 'wrong-floor';

/** A fault in the levels, or in the model that is fitted to them. */
type LevelKind =
  | 'assumed-exponent'
  | 'ceiling-levels'
  | 'exponent-differs'
  | 'few-anchors-heard'
  | 'few-packets'
  | 'floor-levels'
  | 'implausible-exponent'
  | 'implausible-levels'
  | 'implausible-reference'
  | 'not-located'
  | 'outlying-reading'
  | 'pin-misfit'
  | 'several-senders'
  | 'shifted-short-means'
  | 'silent-anchors'
  | 'uninformative-levels'
  | 'unlike-takes';

/** A fault in a walk's waypoints or motion. */
type WalkKind =
  | 'few-waypoints'
  | 'misplaced-waypoint'
  | 'motion-gaps'
  | 'motion-mismatch'
  | 'motion-unit'
  | 'motion-without-gravity'
  | 'unordered-waypoints'
  | 'unplaced-readings';

/** The browser's storage. */
type StorageKind =
  | 'campaign-locked'
  | 'damaged-campaign'
  | 'no-campaign'
  | 'program-fault'
  | 'storage-failed'
  | 'storage-full'
  | 'storage-newer';
