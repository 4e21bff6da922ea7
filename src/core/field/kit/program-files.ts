// Which files make a board a node, and the one among them that holds its settings.
import type { NodeRole, NodeSettings } from '../decoding/kit-messages';

export const MAIN_FILE = 'main.py';
export const SETTINGS_FILE = 'baliza_settings.py';
/** Every file but `main.py` starts with this, so that none replaces one of the user's. */
export const MODULE_PREFIX = 'baliza_';
const MAIN_FILE_START = "# Baliza's program";

/** What each role imports. A micro:bit has no room for all the modules. */
const MODULES_BY_ROLE: Record<NodeRole, string[]> = {
  tag: ['network'],
  anchor: ['network', 'log', 'listener'],
  gateway: ['network', 'log', 'listener'],
  wifi: ['scanner'],
  bluetooth: ['scanner'],
};

/** The files in public/firmware/kit that a node needs. `main.py` is last, since it starts the rest. */
export function shippedFilesOf({ role, board }: Pick<NodeSettings, 'role' | 'board'>): string[] {
  const modules = ['clock', 'lines', ...MODULES_BY_ROLE[role], role, board];
  return [...modules.map((name) => `${MODULE_PREFIX}${name}.py`), MAIN_FILE];
}

export function settingsFileOf(node: NodeSettings): string {
  return [
    `ROLE = "${node.role}"`,
    `NAME = "${node.name}"`,
    `BOARD = "${node.board}"`,
    `NETWORK = ${node.network}`,
    `CHANNELS = [${node.channels.join(', ')}]`,
    `POWER_DBM = ${node.powerDbm}`,
    `PERIOD_MS = ${node.periodMs}`,
    '',
  ].join('\n');
}

/** Null for a file that a pulled cable left unfinished. */
export function roleInSettingsFile(
  content: Uint8Array,
): Pick<NodeSettings, 'role' | 'name'> | null {
  const [, role, name] =
    /^ROLE = "(\w+)"\nNAME = "(.+)"/.exec(String.fromCharCode(...content)) ?? [];
  return name ? { role: role as NodeRole, name } : null;
}

/** Whether a board's `main.py` is Baliza's, or as much of its start as a pulled cable left. */
export function isBalizasMain(content: Uint8Array): boolean {
  const start = String.fromCharCode(...content.subarray(0, MAIN_FILE_START.length));
  return MAIN_FILE_START.startsWith(start);
}
