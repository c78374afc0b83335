/**
 * The version of everything stored. Each release must read all that earlier ones stored, and refuses a later format.
 * A new optional field needs nothing more. Any other change raises this, adds steps from the format before to
 * `upgrade.ts`, and saves a sample: `npm run build && node scripts/node24.js test/stored-data/make-sample.ts`. A released sample in
 * `test/fixtures/stored-data` is never changed.
 */
export const STORAGE_FORMAT = 3;
