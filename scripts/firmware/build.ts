// Rebuilds the images in public/firmware from the sources beside them.
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { FIRMWARE_ROLES } from '../../src/core/field/firmware/settings';
import { findOnPath } from '../find-program';
import { SDCC_VERSION, compile, imagePath, installedSdccVersion } from './compile';

if (!findOnPath('sdcc')) {
  console.error(`There is no sdcc on PATH. Install SDCC ${SDCC_VERSION} (Debian 12: sdcc).`);
  process.exit(1);
}
const version = installedSdccVersion();
if (version !== SDCC_VERSION) {
  console.warn(`This is SDCC ${version}. CI builds with ${SDCC_VERSION}, and expects its bytes.`);
}

for (const role of FIRMWARE_ROLES) {
  try {
    writeFileSync(imagePath(role), compile(role));
  } catch (error) {
    console.error(`The ${role} was not built. ${(error as Error).message}`);
    process.exit(1);
  }
  console.log(`Built ${relative('.', imagePath(role))}`);
}
