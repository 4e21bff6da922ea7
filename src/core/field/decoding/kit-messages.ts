// What the boards of Baliza's own kit say on USB. docs/kit.md gives the lines.
import type { Kit } from '../../campaign/campaign';
import type { MotionSample } from '../../campaign/motion';

/** The last two are scanners. */
export type NodeRole = 'tag' | 'anchor' | 'gateway' | 'wifi' | 'bluetooth';

/** What a board was programmed with. It repeats this every two seconds. */
export interface NodeSettings {
  role: NodeRole;
  name: string;
  board: Kit['board'];
  network: number;
  /** More than one where the network hops. */
  channels: number[];
  powerDbm: number;
  periodMs: number;
}

interface Level {
  levelDbm: number;
  /** Only where the network hops. */
  channel?: number;
}

type ItemContent =
  | ({ kind: 'packet'; sequence: number } & Level)
  | ({ kind: 'anchor' } & Level)
  | { kind: 'button'; pressId: number }
  | ({ kind: 'motion' } & Omit<MotionSample, 'timeMs'>);

/** One thing that an anchor heard, `ageMs` before the end of its report. */
export type ReportItem = ItemContent & { sender: string; ageMs: number };

/** All that one anchor heard in a stretch of time. */
export interface Report {
  anchor: string;
  /** It counts up by one while the stretches follow on from each other, and wraps at 65,536. */
  number: number;
  spanMs: number;
  /** How long before the line the stretch ended. */
  ageMs: number;
  items: ReportItem[];
}

export type KitMessage = { node: NodeSettings } | { report: Report };

export function isScanner(role: NodeRole | undefined): boolean {
  return role === 'wifi' || role === 'bluetooth';
}

export function nodeLabel({ role, name }: Pick<NodeSettings, 'role' | 'name'>): string {
  const labels = {
    tag: `Tag ${name}`,
    anchor: `Anchor ${name}`,
    gateway: `Gateway ${name}`,
    wifi: 'Wi-Fi scanner',
    bluetooth: 'Bluetooth LE scanner',
  };
  return labels[role];
}
