// Perils as funds and brokers write them: "us-hurricane 80%; us-earthquake 20%", "FL Hurr", "Japan typhoon & quake".
import { folded, slugOf } from "../../names.ts";
import { sum } from "../../numerics/arrays.ts";
import { type Word, wordsIn } from "./peril-words.ts";

/** One peril that a cell names. `isGuessed` where the words leave its region, its kind or its share open. */
export interface NamedPeril {
  readonly id: string;
  /** As the cell states it. */
  readonly share?: number;
  /** Its weight among the others where the cell states no shares. */
  readonly weight: number;
  readonly isGuessed: boolean;
}

type Place = Pick<Word, "id" | "chief">;

/** What stands between two separators. */
interface Part {
  readonly words: Word[];
  readonly slug: string;
  readonly share: number | undefined;
  readonly clause: number;
}

/** A part as it is understood. Without hazards it is a peril of its own, unless it has nothing but places. */
interface Phrase extends Part {
  readonly hazards: readonly string[];
  readonly places: readonly Place[];
  readonly isPlaces: boolean;
  readonly isGuessed: boolean;
}

const SHARE = /(?<![\p{L}\d.,-])(\d+(?:[.,]\d+)?|\.\d+) ?(%?)(?![\p{L}\d])/u;
const CLAUSE_END = /[;|\n]|\)(?= ?(?:[,/+&]|and\b))/;
const SEPARATOR = /[/+&]|,(?!\d+ ?%)|(?<!\d),|\band\b/;
/** Not Indiana and Oregon, which are in capitals and begin or end a part. */
const IN_OR = /\b(?:[Ii]n|[Oo]r)\b|(?<=\w )(?:IN|OR)(?= \w)/g;
const ALL_STATES = /\b(?:50|48|fifty)(?: \w+)? states?\b|\blower 48\b/g;
/** In the US each of these may mean something else. */
const DOUBTFUL = /^(storms?|fires?|ws|de|world ?wide|global|international|ww)$/;

/** Where a hazard lies when nothing says. */
const HOMES: Readonly<Record<string, string>> = { typhoon: "japan", windstorm: "europe" };
/** What each region calls its great storms. */
const STORMS = new Map(Object.entries({ us: "hurricane", europe: "windstorm", japan: "typhoon" }));
const IS_STORM = /^(wind|windstorm|hurricane|typhoon|cyclone)$/;
/** Most US multi-peril risk is hurricane. To take it as independent of other bonds would understate the tail. */
const MIXES = new Map<string, Readonly<Record<string, number>>>([
  ["us", { hurricane: 0.75, earthquake: 0.25 }],
  ["japan", { typhoon: 0.5, earthquake: 0.5 }],
]);
/** A US cover often takes these in too, and they hold little of its risk. */
const BESIDE_US = /^(canada|caribbean)\b/;

const having = (words: readonly Word[], ...types: Word["type"][]) => words.filter(({ type }) => types.includes(type));
const isPeril = ({ isPlaces }: Phrase): boolean => !isPlaces;

function partsIn(cell: string): Part[] {
  const text = folded(cell.replace(IN_OR, (word) => (/or/i.test(word) ? "/" : ""))).replace(ALL_STATES, "us");
  const parts: Part[] = [];
  for (const [clause, written] of text.split(CLAUSE_END).entries()) {
    for (const part of written.split(SEPARATOR)) {
      const [stated = "", figure, percent] = SHARE.exec(part) ?? [];
      const share = figure === undefined ? undefined : Number(figure.replace(",", ".")) / (percent ? 100 : 1);
      const name = part.replace(stated, " ");
      const words = wordsIn(name);
      const before = parts.at(-1)?.clause === clause ? parts[parts.length - 1].words : [];
      // In "wind, excluding FL and TX" both exceptions belong to the wind.
      const [except, left] = before.slice(-2);
      const full = except?.type === "except" && words[0]?.type === left?.type ? [except, ...words] : words;
      const isException = full.length === 2 && full[0].type === "except" && share === undefined;
      if (isException && before.length > 0) before.push(...full);
      else if (words.length > 0) parts.push({ words, slug: slugOf(name), share, clause });
    }
  }
  return parts;
}

/** "ex-FL" leaves the rest of the US, and "ex-US" a place that has no name. */
function excepted(word: Word): Word {
  if (word.id !== "us") return { ...word, type: "except" };
  return word.chief ? { ...word, chief: undefined } : { ...word, type: "unknown", text: `ex ${word.text}` };
}

/** Two codes mean what the rest of the cell allows: WS in a list with hurricanes, and DE in one of European countries. */
function amid(all: readonly Word[], { words }: Part, word: Word): Word {
  const has = (id: RegExp) => all.some((each) => id.test(each.id));
  if (word.text === "ws" && words.length === 1 && has(/^(hurricane|cyclone)$/)) return { ...word, id: "winter-storm" };
  return word.text === "de" && has(/^europe$/) ? { ...word, id: "europe", chief: "windstorm" } : word;
}

function phraseOf(part: Part, all: readonly Word[]): Phrase {
  const words = part.words.flatMap((word, at) => {
    if (word.type === "except") return [];
    return part.words[at - 1]?.type === "except" ? excepted(word) : amid(all, part, word);
  });
  const ids = [...new Set(having(words, "hazard").map(({ id }) => id))];
  const hazards = ids.filter((id) => id !== "multi-peril" || ids.length === 1);
  const [named, strange] = [having(words, "place"), having(words, "unknown", "minor")];
  const unlisted = having(words, "direction", "unknown", "minor").map(({ text }) => text);
  const unnamed = strange.length === 0 ? having(words, "direction") : hazards.map(() => ({ id: unlisted.join(" ") }));
  const places = named.length > 0 ? named : unnamed;
  const isDoubtful = places.every(({ id }) => id === "us") && words.some(({ text }) => DOUBTFUL.test(text));
  const isPartlyRead =
    having(words, "except").length > 0 || [hazards, named, strange].every(({ length }) => length > 0);
  const isGuessed = isDoubtful || isPartlyRead;
  return { ...part, words, hazards, places, isGuessed, isPlaces: hazards.length + strange.length === 0 };
}

function phrasesIn(cell: string): Phrase[] {
  const parts = partsIn(cell);
  const all = parts.flatMap(({ words }) => words);
  return parts
    .map((part) => phraseOf(part, all))
    .map((phrase, at, phrases) => {
      // Unknown words amid a hazard's list of places are one more place.
      const isListed =
        phrases[at - 1]?.isPlaces && phrases.slice(at + 1).find(isPeril)?.clause === phrases[at - 1].clause;
      const isUnknown = phrase.share === undefined && phrase.hazards.length + phrase.places.length === 0;
      return isListed && isUnknown ? { ...phrase, isPlaces: true, isGuessed: true } : phrase;
    });
}

/** Places alone go with the next peril of their clause, or else the one before. With a share they stay apart. */
function withPlacesJoined(phrases: readonly Phrase[]): Phrase[] {
  const hosts = phrases.map((phrase, at) => {
    if (!phrase.isPlaces) return phrase;
    const [next, last] = [phrases.slice(at).find(isPeril), phrases.slice(0, at).findLast(isPeril)];
    return next?.clause === phrase.clause ? next : (last ?? next);
  });
  return phrases.flatMap((phrase, at) => {
    const host = hosts[at];
    if (!host) return { ...phrase, hazards: ["multi-peril"] };
    if (host !== phrase) return phrase.share === undefined ? [] : { ...phrase, hazards: host.hazards };
    const joined = phrases.filter((each, n) => hosts[n] === host && (each === host || each.share === undefined));
    return {
      ...host,
      slug: host.hazards.length > 0 ? joined.map(({ slug }) => slug).join("-") : host.slug,
      places: joined.flatMap(({ places }) => places),
      isGuessed: joined.some(({ isGuessed }) => isGuessed) || (host.hazards.length === 0 && joined.length > 1),
    };
  });
}

function kindAt(place: string, hazard: string): string {
  const isStorm = IS_STORM.test(hazard) || (place === "europe" && hazard === "winter-storm");
  return (isStorm && STORMS.get(place)) || (hazard === "cyclone" ? "hurricane" : hazard);
}

/** `excluded` hazards are left out of a multi-peril mix. */
function perilsAt(hazard: string, place: Place | undefined, excluded: readonly Word[]): NamedPeril[] {
  if (!place && hazard === "flood") return [{ id: hazard, weight: 1, isGuessed: true }];
  const { id, chief } = place ?? { id: HOMES[hazard] ?? "us" };
  const isMixed = hazard === "multi-peril";
  const mix = (isMixed && (chief ? { [chief]: 1 } : MIXES.get(id))) || { [kindAt(id, hazard)]: 1 };
  const isGuessed = isMixed || (!place && hazard !== "typhoon");
  return Object.entries(mix)
    .filter(([kind]) => !isMixed || !excluded.some((word) => kindAt(id, word.id) === kind))
    .map(([kind, weight]) => ({ id: slugOf(`${id} ${kind}`), weight, isGuessed }));
}

/** Each peril once, but for those with a share, and none that only adds to its US twin. */
function distinctPerils(perils: readonly NamedPeril[]): NamedPeril[] {
  return perils.filter(({ id, share }, at) => {
    const isBeside = BESIDE_US.test(id) && perils.some((each) => each.id === id.replace(BESIDE_US, "us"));
    const isRepeated = perils.some((each, n) => each.id === id && (n < at || each.share !== undefined));
    return share !== undefined || !(isBeside || isRepeated);
  });
}

/** A hazard without a place takes those `before` it that fit: in "US hurricane, typhoon" the typhoon takes none. */
function perilsOf(phrase: Phrase, before: readonly Place[], otherwise: readonly Place[]): NamedPeril[] {
  const { hazards, share, words } = phrase;
  const perils = distinctPerils(
    hazards.flatMap((hazard) => {
      const fits = ({ id }: Place) => !/^(hurricane|typhoon)$/.test(hazard) || kindAt(id, hazard) === hazard;
      const places = [phrase.places, before.filter(fits), otherwise].find(({ length }) => length > 0) ?? [undefined];
      return places.flatMap((place) => perilsAt(hazard, place, having(words, "except")));
    }),
  );
  const total = sum(perils.map(({ weight }) => weight));
  return perils.map((peril) => ({
    ...peril,
    share: share && (share * peril.weight) / total,
    isGuessed: peril.isGuessed || phrase.isGuessed || (share !== undefined && perils.length > 1),
  }));
}

/** Whether the region's cell tells the perils: beside places alone, or beside a section's label such as "Wind". */
function areSwapped(own: readonly Phrase[], other: readonly Phrase[]): boolean {
  if (!own.some(isPeril)) return other.some(isPeril);
  const isLabel = own.length === 1 && own[0].places.length === 0 && own[0].share === undefined;
  return isLabel && other.some(({ hazards, places }) => hazards.length > 0 && places.length > 0);
}

/**
 * The perils in a cell. `stored` gives the desk's perils by the slugs of their ids and names. A hazard without a place
 * takes the one before it, or else that of the region's own cell, or else one that ends the cell.
 */
export function perilsIn(text: string, regionText: string, stored: ReadonlyMap<string, string>): NamedPeril[] {
  const whole = stored.get(slugOf(text));
  if (whole) return [{ id: whole, weight: 1, isGuessed: false }];
  const [own, other] = [phrasesIn(text), phrasesIn(regionText)];
  if (areSwapped(own, other)) return perilsIn(regionText, text, stored);
  const phrases = withPlacesJoined(own);
  const region = other.flatMap(({ places, hazards, slug }) =>
    places.length + hazards.length > 0 ? places : { id: slug },
  );
  const ending = own.at(-1)?.words.at(-1)?.type === "place" ? (phrases.at(-1)?.places ?? []) : [];
  const hasHazards = phrases.some(({ hazards }) => hazards.length > 0);
  const perils: NamedPeril[] = [];
  let before: readonly Place[] = [];
  let isGuessed = other.some((phrase) => phrase.isGuessed) && phrases.some(({ places }) => places.length === 0);
  for (const phrase of phrases) {
    const { slug, share, hazards, places, words } = phrase;
    const known = phrase.isPlaces && share === undefined ? undefined : stored.get(slug);
    const isMinor = hazards.length + having(words, "unknown").length === 0 && share === undefined;
    if (isMinor && hasHazards && !known) isGuessed = true;
    else if (known) perils.push({ id: known, share, weight: 1, isGuessed: false });
    else if (hazards.length === 0) perils.push({ id: slug, share, weight: 1, isGuessed: phrase.isGuessed });
    else perils.push(...perilsOf(phrase, before, region.length > 0 ? region : ending));
    const isAside = before.some(({ id }) => id === "us") && places.every(({ id }) => BESIDE_US.test(id));
    if (places.length > 0 && !isAside) before = places;
  }
  isGuessed ||= perils.some((peril) => peril.isGuessed);
  return distinctPerils(perils).map((peril) => ({ ...peril, id: stored.get(peril.id) ?? peril.id, isGuessed }));
}
