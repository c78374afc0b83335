const STREAMS = [process.stdout, process.stderr];

// A reader that has gone, as `head` does, must not cut short an upload or a server.
for (const stream of STREAMS) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
  });
}

/** Spells out whatever could move a terminal's cursor, start a line, or reorder the text around it. */
export const harmless = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const textOf = (lines: readonly string[]): string => lines.map((line) => `${harmless(line)}\n`).join("");

/** Lines for people, on standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(textOf(lines));
}

/** Progress and refusals go to standard error, which keeps standard output fit for programs. */
export function note(...lines: readonly string[]): void {
  process.stderr.write(textOf(lines));
}

/** What is spelt out can only be in a string, where JSON reads it as the same character. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2).split("\n"));
}

/** Only the line breaks outside quotes, which end rows, stay as they are. */
export function printCsv(csv: string): void {
  process.stdout.write(csv.replace(/"[^"]*"|[^"\r\n]+/g, harmless));
}

/** A message of several lines. A line break in an argument that it quotes starts none. */
export function noteError(message: string): void {
  const spelt = process.argv.reduce((text, word) => text.replaceAll(word, harmless), message);
  note(...spelt.trimEnd().split("\n"));
}

/** Resolves once a pipe has taken all that was written, which `process.exit` would not wait for. */
export const flushOutput = (): Promise<unknown> =>
  Promise.all(STREAMS.map((stream) => new Promise((done) => stream.write("", done))));
