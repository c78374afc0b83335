// What each word in a cell of perils means: "Fla" is a place, "Hurr" a hazard, and "only" nothing.
import { slugOf } from "../../names.ts";
import { lazy } from "../../numerics/lazy.ts";

export interface Word {
  /**
   * A `direction` is in the US unless the words beside it name another place. A `minor` peril holds next to none of a
   * list's risk. An `except` takes away the word after it.
   */
  readonly type: "hazard" | "place" | "direction" | "minor" | "except" | "filler" | "unknown";
  readonly id: string;
  /** The hazard that holds most of a place's risk. */
  readonly chief?: string;
  readonly text: string;
}

type Meaning = Omit<Word, "text">;

const hazard = (id: string): Meaning => ({ type: "hazard", id });
const place = (id: string, chief?: string): Meaning => ({ type: "place", id, chief });

/** A dash stands for any break or none. Plurals, and clippings such as "Hurr" and "Calif", need no entry. */
const VOCABULARY: readonly (readonly [Meaning, string])[] = [
  [hazard("hurricane"), "hurricane hu"],
  [hazard("cyclone"), "cyclone named-storm named-windstorm tropical-storm storm-surge tc ns"],
  [hazard("typhoon"), "typhoon ty"],
  [hazard("windstorm"), "windstorm extratropical-cyclone extratropical-storm ws"],
  [hazard("wind"), "wind storm w"],
  [hazard("earthquake"), "earthquake quake shake seismic fire-following tsunami eq q"],
  [hazard("severe-storm"), "severe-storm severe-weather convective-storm thunderstorm t-storm tornado hail scs st"],
  [hazard("winter-storm"), "winter-storm winter-weather winter freeze wt"],
  [hazard("wildfire"), "wildfire bushfire fire wf"],
  [hazard("flood"), "flood flooding"],
  [
    hazard("multi-peril"),
    "multi multi-peril multiple-peril all-peril all-natural-peril property-catastrophe nat-cat mp",
  ],
  [{ type: "minor", id: "" }, "volcano volcanic eruption meteorite impact landslide other ve op"],
  [
    place("us", "hurricane"),
    `alabama al connecticut ct delaware de florida fla fl georgia ga hawaii hi louisiana la maine me maryland md
    massachusetts ma mississippi ms new-hampshire nh new-jersey nj new-york nyc ny carolina nc sc rhode-island ri texas tx
    virginia va new-england gulf-of-mexico`,
  ],
  [
    place("us", "earthquake"),
    `alaska ak californian ca nevada nv oregon or utah ut washington wa new-madrid pacific-northwest pacific-nw pnw
    los-angeles san-francisco`,
  ],
  [
    place("us"),
    `us usa united-states united-states-of-america north-america north-american na nationwide district-of-columbia dc
    arizona az arkansas ar colorado co idaho id illinois il indiana in iowa ia kansas ks kentucky ky michigan mi minnesota
    mn missouri mo montana mt nebraska new-mexico nm dakota nd sd ohio oh oklahoma ok pennsylvania pa tennessee tn
    vermont vt wv wisconsin wi wyoming wy`,
  ],
  [
    place("europe", "windstorm"),
    `european eu uk united-kingdom great-britain gb ireland france french fr germany belgium netherlands nl luxembourg
    denmark norway sweden scandinavia switzerland austria`,
  ],
  [place("japan"), "japanese jp jpn tokyo"],
  [place("canada"), "canadian canada can british-columbia quebec ontario"],
  [place("caribbean"), "caribbean puerto-rico pr virgin-islands us-virgin-islands usvi"],
  [place("mexico"), "mexican mexico mx"],
  [place("australia"), "australian aus au"],
  [place("new-zealand"), "nz"],
  [
    { type: "direction", id: "us" },
    `northern southern eastern western northeastern northwestern southeastern southwestern north-east north-west
    south-east south-west midwest central mid n s e ne nw se sw atlantic gulf coastal worldwide global international ww`,
  ],
  [{ type: "except", id: "" }, "ex x excluding except without non other-than"],
  [
    { type: "filler", id: "" },
    `only risk peril of the including all state territory territories region severe named tropical natural catastrophe
    aggregate occurrence indemnity industry loss index parametric annual per peak`,
  ],
];

/** Every country that the runtime can name, so that none is taken for a peril. */
function countries(): [string, Meaning][] {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const ids = letters.flatMap((first) => letters.flatMap((second) => names.of(first + second) ?? [])).map(slugOf);
  return ids.map((id) => [id, place(id)]);
}

const LISTED = VOCABULARY.flatMap(([meaning, names]) => names.split(/\s+/).map((name) => [name, meaning] as const));
const meanings = lazy(
  () => new Map([...countries(), ...LISTED].map(([name, each]) => [name.replaceAll("-", ""), each])),
);

function meaningOf(words: readonly string[]): Meaning | undefined {
  const name = words.join("");
  const singular = words
    .join(" ")
    .replace(/(?<=\w{3})(s|(?<=o)es)$/, "")
    .replaceAll(" ", "");
  const whole = meanings().get(name) ?? meanings().get(singular);
  if (whole || words.length > 1 || name.length < 3) return whole;
  const fits = LISTED.filter(([each]) => !each.includes("-") && each.startsWith(singular)).map(([, each]) => each);
  return fits.every(({ type, id }) => type === fits[0].type && id === fits[0].id) ? fits[0] : undefined;
}

const LONGEST_NAME = 5;
const JOINED_CODES = /\b(us|na|eu|jp|ca|fl)(hu|tc|ty|ws|eq|wf|scs|wind|quake)\b/g;

/** The words of some folded text that mean anything. The longest name counts, so "New Mexico" is not Mexico. */
export function wordsIn(text: string): Word[] {
  const rest = [
    ...(text
      .replace(/\bu\.s\b/g, "us")
      .replace(JOINED_CODES, "$1 $2")
      .match(/[\p{L}\d]+/gu) ?? []),
  ];
  const words: Word[] = [];
  while (rest.length > 0) {
    let count = Math.min(rest.length, LONGEST_NAME);
    while (count > 1 && !meaningOf(rest.slice(0, count))) count--;
    const name = rest.splice(0, count);
    words.push({ type: "unknown", id: "", ...meaningOf(name), text: name.join(" ") });
  }
  const isWest = ({ text }: Word, at: number) => text === "w" && /place|direction/.test(words[at + 1]?.type);
  return words
    .map((word, at): Word => (isWest(word, at) ? { ...word, type: "direction", id: "us" } : word))
    .filter(({ type }) => type !== "filler");
}
