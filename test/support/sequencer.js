import Sequencer from "@jest/test-sequencer";

/** With no timings from an earlier run jest starts the largest files first, and the longest tests are small files. */
const LONG = [/\/test\/(cli\/demo|docs\/shell)\./, /\/test\/(cli|docs|end-to-end|infra|stored-data)\//];

const weight = ({ path }) => LONG.filter((pattern) => pattern.test(path.replaceAll("\\", "/"))).length;

export default class extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => weight(b) - weight(a));
  }
}
