import { updateItem } from "./optimistic.ts";
import { getItem, type Key } from "./table.ts";

/** All that a broker's file of one name has ever held. */
interface SheetKeys {
  readonly keys: readonly string[];
  /** Those of its rows' dates. Null if it was first filed in storage format 2, when it may have had any. */
  readonly years: readonly number[] | null;
}

const itemKey = (broker: string, filename: string): Key => ({ pk: `sheet-keys#${broker}`, sk: filename });

/**
 * Adds to the bonds and years that a broker's file of this name has ever named, and gives all the bonds. They are noted
 * before any is written to, so whoever replaces or withdraws the file finds every one, however far an earlier worker got.
 */
export async function noteSheetKeys(
  broker: string,
  filename: string,
  keys: readonly string[],
  years: readonly number[],
): Promise<readonly string[]> {
  const noted = await updateItem<SheetKeys>(itemKey(broker, filename), (earlier = { keys: [], years: [] }) => {
    const all = {
      keys: [...new Set([...earlier.keys, ...keys])],
      years: earlier.years && [...new Set([...earlier.years, ...years])],
    };
    return all.keys.length > earlier.keys.length || all.years?.length !== earlier.years?.length ? all : undefined;
  });
  return noted?.keys ?? [];
}

/** Ask after reading the bonds' marks: the answer then covers all that any worker had put in them. */
export const sheetYears = async (broker: string, filename: string): Promise<SheetKeys["years"]> =>
  (await getItem<SheetKeys>(itemKey(broker, filename)))?.body.years ?? null;
