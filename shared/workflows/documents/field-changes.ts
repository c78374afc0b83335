import type { FieldChange } from "../../schemas/api/audit.ts";

const MAX_FIELDS = 10;
const MAX_LENGTH = 80;

const isNested = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const cut = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text);

const shown = (value: unknown): string | undefined => (value === undefined ? undefined : cut(JSON.stringify(value)));

const own = (value: Record<string, unknown>, name: string): unknown =>
  Object.hasOwn(value, name) ? value[name] : undefined;

function* differences(before: unknown, after: unknown, path: readonly string[]): Generator<FieldChange> {
  if (isNested(before) && isNested(after) && Array.isArray(before) === Array.isArray(after)) {
    for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
      yield* differences(own(before, name), own(after, name), [...path, name]);
    }
  } else if (before !== after) yield { field: cut(path.join(".")), from: shown(before), to: shown(after) };
}

/** The first fields in which two values differ, by dotted path. */
export function fieldChanges(before: object, after: object, most = MAX_FIELDS): FieldChange[] {
  const found: FieldChange[] = [];
  for (const change of differences(before, after, [])) if (found.push(change) === most) break;
  return found;
}
