import { InputError } from "../../errors.ts";

const MIN_LENGTH = 32;
const MIN_BITS = 100;

const ALPHABETS: readonly (readonly [RegExp, number])[] = [
  [/^\d+$/, 10],
  [/^[\da-f-]+$/i, 16],
  [/^[\da-z_-]+$/, 36],
  [/^/, 64],
];

/**
 * An upper bound on a key's randomness. A character counts for nothing if it continues a run, as in `aaa` or `345`,
 * or ends three that have come before.
 */
function bitsIn(key: string): number {
  const step = (at: number) => key.charCodeAt(at) - key.charCodeAt(at - 1);
  const isForeseen = (at: number) =>
    at >= 2 &&
    ((step(at) === step(at - 1) && Math.abs(step(at)) <= 1) || key.indexOf(key.slice(at - 2, at + 1)) < at - 2);
  const [, letters] = ALPHABETS.find(([pattern]) => pattern.test(key)) ?? ALPHABETS[0];
  return [...key].filter((_, at) => !isForeseen(at)).length * Math.log2(letters);
}

/** Keys are stored under a fast hash and can be tried from anywhere, which is safe only for random ones. */
export function checkStrength(key: string): void {
  if (key.length >= MIN_LENGTH && bitsIn(key) >= MIN_BITS) return;
  throw new InputError(
    `is too easy to guess; leave it out to have one made, or give ${MIN_LENGTH} or more random characters, as from \`openssl rand -hex 32\``,
    "key",
  );
}
