// What the names of a worksheet, its file and its folders say about its readings.
import type { Point } from '../../../campaign/campaign';
import { withoutExtension } from '../../file';
import { lengthsInName } from '../../tables/lengths';
import { foldersOf } from '../file-paths';
import type { Recipe } from '../recipe';
import type { SheetSource } from '../sheet-source';

const CALIBRATION_WORD =
  /^(train|training|trainset|trn|treino|calib\p{L}*|database|offline|radiomap|fingerprints?)$/u;
const TEST_WORD = /^(tests?|testing|testset|tst|testes?|valid|validation|online|eval\p{L}*)$/u;
const FLOOR = /(?<!\p{L})(?:floor|piso|andar)[ _]?(-?\d+)/iu;
/** A radio technology, or a transmit power such as `-12dBm`. */
const RADIO =
  /(?<!\p{L})(?:ble|bluetooth|wi-?fi|wlan|zigbee|xbee|lora(?:wan)?|uwb|esp-?now)(?!\p{L})|(?:(?<![\p{L}\d])[-+])?\d+ ?dbm/giu;

/** The nearest first. */
function namesOf(source: SheetSource): string[] {
  const names = [source.stem, withoutExtension(source.file.name), ...foldersOf(source).reverse()];
  return [...new Set(names)];
}

/** What the nearest name that says anything says. */
function firstNamed<Value>(
  source: SheetSource,
  read: (name: string) => Value | null | undefined,
): Value | null {
  for (const name of namesOf(source)) {
    const value = read(name) ?? null;
    if (value !== null) return value;
  }
  return null;
}

/** More than one where the name can be read in several ways. */
export function namedDistancesM(source: SheetSource): number[] {
  const read = (name: string): number[] | null => {
    const { distancesM } = lengthsInName(name);
    return distancesM.length > 0 ? distancesM : null;
  };
  return firstNamed(source, read) ?? [];
}

export function hasNamedDistance(source: SheetSource): boolean {
  return namedDistancesM(source).length > 0;
}

/** Null unless the name gives exactly one. */
export function onlyNamedDistanceM(source: SheetSource): number | null {
  const distancesM = namedDistancesM(source);
  return distancesM.length === 1 ? distancesM[0]! : null;
}

/** The user's choice, or else the name's. */
export function sheetDistanceM(source: SheetSource, recipe: Recipe): number | null {
  const chosenM = recipe.sheets[source.key]?.distanceM;
  return chosenM === undefined ? onlyNamedDistanceM(source) : chosenM;
}

export function namedHeightM(source: SheetSource): number | null {
  return firstNamed(source, (name) => lengthsInName(name).heightM);
}

export function roleInName(name: string): Point['role'] | null {
  const spaced = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase();
  const words = spaced.match(/\p{L}+/gu) ?? [];
  const isCalibration = words.some((word) => CALIBRATION_WORD.test(word));
  const isTest = words.some((word) => TEST_WORD.test(word));
  if (isCalibration === isTest) return null;
  return isTest ? 'test' : 'calibration';
}

export function namedRole(source: SheetSource): Point['role'] | null {
  return firstNamed(source, roleInName);
}

export function namedFloor(source: SheetSource): string | null {
  return firstNamed(source, (name) => FLOOR.exec(name)?.[1]);
}

/** Such as `BLE`, or `LoRa 14dBm`. */
export function namedRadio(source: SheetSource): string | null {
  const words = namesOf(source).flatMap((name) => name.match(RADIO) ?? []);
  return [...new Set(words)].join(' ') || null;
}

/** What is left of a name without its role, floor and radio: `Room 2` of `train_Room_2_BLE`. */
export function siteIn(name: string): string {
  const words = name
    .replace(FLOOR, '')
    .replace(RADIO, '')
    .split(/[\s_,.-]+/);
  return words.filter((word) => word !== '' && !roleInName(word)).join(' ');
}
