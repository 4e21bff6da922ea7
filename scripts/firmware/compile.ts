import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import MemoryMap from 'nrf-intel-hex';
import { writeImage } from '../../src/core/field/firmware/patch-image';
import type { FirmwareRole } from '../../src/core/field/firmware/settings';

const FOLDER = fileURLToPath(new URL('../../public/firmware', import.meta.url));
/** Another version makes other bytes from the same sources. */
export const SDCC_VERSION = '4.2.0';
const SHARED_MODULES = ['board', 'radio', 'settings'];
// The top 256 bytes of RAM are the 8051's own, and the smallest CC2530 has 32 KB of flash.
const TARGET = ['-mmcs51', '--model-small', '--xram-size', '0x1F00', '--code-size', '0x8000'];

export function imagePath(role: FirmwareRole): string {
  return join(FOLDER, `${role}.hex`);
}

export function installedSdccVersion(): string | undefined {
  return /\d+\.\d+\.\d+/.exec(execFileSync('sdcc', ['--version'], { encoding: 'utf8' }))?.[0];
}

/** Returns the image as Intel HEX, and leaves nothing beside the sources. */
export function compile(role: FirmwareRole): string {
  const cwd = mkdtempSync(join(tmpdir(), 'baliza-firmware-'));
  const sdcc = (...options: string[]): void => {
    execFileSync('sdcc', [...TARGET, ...options], { cwd, stdio: 'inherit' });
  };
  try {
    // The linker wants the module with main() first.
    const modules = [role, ...SHARED_MODULES];
    for (const name of modules) sdcc('--Werror', '-c', join(FOLDER, `${name}.c`));
    sdcc('-o', 'image.ihx', ...modules.map((name) => `${name}.rel`));
    return writeImage(MemoryMap.fromHex(readFileSync(join(cwd, 'image.ihx'), 'utf8')));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
