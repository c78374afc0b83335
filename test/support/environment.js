import { Script } from "node:vm";
import { TestEnvironment } from "jest-environment-node";
import { keepSpares, stopSparesSoon } from "./platforms.js";

const BUSY_GLOBALS = [
  ...[
    "Math",
    "Number",
    "String",
    "Boolean",
    "BigInt",
    "Symbol",
    "Object",
    "Array",
    "Map",
    "Set",
    "WeakMap",
    "Date",
    "JSON",
  ],
  ...[
    "Float64Array",
    "Float32Array",
    "Int32Array",
    "Uint32Array",
    "Uint16Array",
    "Uint8Array",
    "ArrayBuffer",
    "Promise",
    "RegExp",
    "Reflect",
  ],
];

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    // Jest's sandbox intercepts every read of a global, which slows numerical loops tenfold. Lexical copies do not.
    new Script(`const { ${BUSY_GLOBALS.join(", ")} } = globalThis;`).runInContext(this.context);
    // A module that is loaded this way is outside the sandbox, and lasts for all the files that this process runs.
    this.global.importOnce = (url) => import(url);
    keepSpares();
  }

  async teardown() {
    await super.teardown();
    stopSparesSoon();
  }
}
