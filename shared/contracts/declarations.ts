// A shortcut is any way to a figure that does not settle every event: a lattice, a skipped path, a cached result.
// Each declares what it makes of every term of cover, so a new term does not compile until each has answered for it.
import type { Cover, EventTerms } from "./cover.ts";

type Term = Exclude<keyof Cover, "perEvent" | "weigh"> | keyof EventTerms;

/** An answer for each term, which may depend on the cover. */
export type Declaration<Answer extends string> = Readonly<Record<Term, Answer | ((cover: Cover) => Answer)>>;

/** The terms of a cover for which a declaration gives this answer. */
export function termsAnswered<Answer extends string>(declared: Declaration<Answer>, cover: Cover, answer: Answer) {
  return (Object.keys(declared) as Term[]).filter((term) => {
    const given = declared[term];
    return (typeof given === "function" ? given(cover) : given) === answer;
  });
}

/** A lattice builds a term into the laws that covers share, applies it to those laws afterwards, or cannot take it. */
export type LatticeUse = "built-in" | "applied" | "refused";

/** The same for two covers that may share a lattice's laws. Nothing if the lattice cannot take the cover. */
export function latticeKey(declared: Declaration<LatticeUse>, cover: Cover): string | undefined {
  if (termsAnswered(declared, cover, "refused").length > 0) return undefined;
  const terms = { ...cover, ...cover.perEvent };
  return JSON.stringify(termsAnswered(declared, cover, "built-in").map((term) => terms[term]));
}
