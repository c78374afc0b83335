import { expect, test } from "@jest/globals";
import { handler } from "../../functions/first-key.ts";
import { sha256 } from "../../shared/store/hash.ts";
import { checkStrength } from "../../shared/workflows/access/key-strength.ts";

// Outside the local platform the handler acts as a deployed one, and it refuses before it calls anything.
test.each([
  "secret",
  "Xk3$9fLq0pZ7vB1n",
  "a".repeat(64),
  "password".repeat(5),
  "0123456789abcdef0123456789abcdef",
  "abcdefghijklmnopqrstuvwxyz0123456789",
  "catdesk_catdesk_catdesk_12345678",
])("a deployed stack refuses the first key %s", async (key) => {
  await expect(handler({ key }, {})).rejects.toThrow(/^key: is too easy to guess/);
});

test("random keys pass as hex, base64 or a UUID", () => {
  for (let seed = 0; seed < 300; seed++) {
    const hex = sha256(`${seed}`);
    const uuid = hex.slice(0, 32).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    for (const key of [hex, hex.slice(0, 32), uuid, Buffer.from(hex, "hex").toString("base64")]) {
      expect(() => checkStrength(key)).not.toThrow();
    }
  }
});
