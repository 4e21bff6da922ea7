// What a floor is called, wherever it is shown or exported.
import type { Floor } from './floors';

/** A floor with no name goes by its place from the lowest. */
export function floorName(floors: Floor[], id: string | null | undefined): string | null {
  const index = floors.findIndex((floor) => floor.id === id);
  return index < 0 ? null : floors[index]!.name || String(index + 1);
}

/** “Ground”, or “Floor 2” where the name is only a number, as it is in most files. */
export function floorLabel(floors: Floor[], id: string | null | undefined): string {
  const name = floorName(floors, id);
  if (name === null) return 'Unknown floor';
  return /^[-−]?\d+$/.test(name) ? `Floor ${name}` : name;
}
