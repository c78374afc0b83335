import { LimitError } from "../../errors.ts";
import { sum } from "../../numerics/arrays.ts";
import { fitted } from "../../profile.ts";
import { nameOf, type Ref } from "../../schemas/kinds.ts";
import { MAX_PACKED_BYTES, pack } from "../../store/item-body.ts";
import { sourceKey } from "../../store/sources.ts";
import { getHeads } from "../../store/table.ts";

/** As JSON. A page of a list, with one such document past its end, still fits an answer. */
const MAX_BYTES = 2_000_000;
/** A result repeats its document, and has this much of the item for its own figures, notices and alerts. */
const RESULT_BYTES = 60_000;
/** The documents that one portfolio or insurer names are in memory together, at about three times their JSON. */
const MAX_INPUT_BYTES = fitted(150_000_000);
/** Of the documents that one job works on at a time. */
const GROUP_BYTES = fitted(20_000_000);
/** So few documents fit a job whatever their size. */
const FEW = Math.floor(GROUP_BYTES / MAX_BYTES);

const bytesOf = async (refs: readonly Ref[]): Promise<number[]> =>
  (await getHeads(refs.map(sourceKey))).map((head) => head?.bytes ?? 0);

function refuseOver(most: number, bytes: number, what: string, mend: string): void {
  if (bytes <= most) return;
  throw new LimitError(
    `${what} ${bytes.toLocaleString("en")} bytes, and the limit is ${most.toLocaleString("en")}. ${mend}`,
  );
}

/** Refuses a document that would not fit an item together with its result, or whose inputs would not fit a job. */
export async function checkSize(ref: Ref, content: unknown, inputs: readonly Ref[]): Promise<void> {
  const text = JSON.stringify(content);
  const bytes = Buffer.byteLength(text);
  refuseOver(MAX_BYTES, bytes, `The ${nameOf(ref)} has`, "Simplify it.");
  const mostPacked = MAX_PACKED_BYTES - RESULT_BYTES;
  if (bytes > mostPacked) {
    const mend = "Round its numbers to fewer digits, or simplify it.";
    refuseOver(mostPacked, (await pack(text)).length, `Compressed, the ${nameOf(ref)} has`, mend);
  }
  if (inputs.length * MAX_BYTES > MAX_INPUT_BYTES) {
    refuseOver(
      MAX_INPUT_BYTES,
      sum(await bytesOf(inputs)),
      `The documents that the ${nameOf(ref)} names have`,
      "Split it.",
    );
  }
}

/** The documents in order, in groups that a job can hold at once. As a rule they make one group. */
export async function inGroups<Each extends Ref>(refs: readonly Each[]): Promise<Each[][]> {
  if (refs.length <= FEW) return [[...refs]];
  const groups: Each[][] = [];
  let room = -1;
  for (const [at, bytes] of (await bytesOf(refs)).entries()) {
    if (bytes > room) {
      groups.push([]);
      room = GROUP_BYTES;
    }
    groups[groups.length - 1].push(refs[at]);
    room -= bytes;
  }
  return groups;
}
