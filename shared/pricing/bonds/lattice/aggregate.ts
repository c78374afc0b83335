import { afterEventTerms } from "../../../contracts/cover.ts";
import type { Layer } from "../../../contracts/layer.ts";
import { attachesAbove, isBinary, PRINCIPAL, shareLost, widthOf } from "../../../contracts/layer.ts";
import { atField } from "../../../errors.ts";
import { changeClaim, periodParts } from "../../../probability/class-parts.ts";
import type { Distribution } from "../../../probability/distribution.ts";
import { compound, single } from "../../../probability/lattice/compound.ts";
import type { Part } from "../../../probability/lattice/part.ts";
import type { Aims } from "../../../probability/lattice/readings.ts";
import { discrete } from "../../../probability/laws/discrete.ts";
import { totalLoss } from "../../../probability/total-loss.ts";
import { layer, scaled } from "../../../probability/transforms.ts";
import { withCoarseReadings } from "./coarse-readings.ts";
import type { IndexEvents } from "./index-events.ts";
import { countedClaim, fitsLattice, inheritedError, windowIn } from "./index-events.ts";
import type { Forecast, IndexLaw } from "./index-law.ts";
import { lossIn } from "./index-law.ts";

/** The law of the share of principal that one event costs by itself. */
function lawOfShare(paying: Layer, law: Distribution): Distribution {
  if (!isBinary(paying)) return scaled(layer(law, paying.attachment, widthOf(paying)), 1 / widthOf(paying));
  const chance = law.survival(attachesAbove(paying));
  return discrete([0, 1], [1 - chance, chance]);
}

/** Gives a stretch's independent parts: of its index, or, given a layer, of what its events each cost in it. */
function countedParts(index: IndexEvents): (paying?: Layer) => Part[] {
  const { known, classes, perEvent } = index;
  const toCome = classes.map((weighed): ((paying?: Layer) => Part[]) => {
    const window = windowIn(weighed, index);
    if (weighed.type === "periods") {
      const counted = (loss: number) => afterEventTerms(perEvent, loss);
      return (paying) => periodParts(weighed, window, paying ? (loss) => shareLost(paying, counted(loss)) : counted);
    }
    const claim = countedClaim(weighed, index);
    const paid = (paying?: Layer) => (paying ? changeClaim(claim, (law) => lawOfShare(paying, law)) : claim);
    return (paying) => [atField(`classes.${weighed.at}`, () => compound(weighed.arrivals, paid(paying), window))];
  });
  return (paying) => [
    ...known.map((law) => single(paying ? lawOfShare(paying, law) : law)),
    ...toCome.flatMap((partsOf) => partsOf(paying)),
  ];
}

const fits = (index: IndexEvents): boolean => index.classes.every((weighed) => fitsLattice(weighed, index));

function lawOfSum(parts: readonly Part[], stretches: readonly IndexEvents[], asked: Aims): IndexLaw {
  const error = Math.max(...stretches.map(inheritedError));
  // A lattice gains nothing by being far finer than the laws that it adds up.
  const aims = { probability: Math.max(asked.probability, error / 2), amount: Math.max(asked.amount, error / 2) };
  const total = totalLoss(parts, aims);
  const { survival, atLeast, layerMean } = withCoarseReadings(parts, aims, total);
  const open = stretches.flatMap(({ known }) => known.filter(({ min, max }) => min < max));
  const closedForm = stretches.every(({ classes }) => classes.length === 0) && open.length <= 1;
  return {
    method: closedForm && error === 0 ? "exact" : "lattice",
    error,
    get mean() {
      return total.mean;
    },
    tailIndex: total.tailIndex,
    survival,
    atLeast,
    layerMean,
  };
}

/** The sum of the reported losses, on the lattice. Nothing if a class has no lattice method. */
export const aggregateLaw = (index: IndexEvents, aims: Aims): IndexLaw | undefined =>
  fits(index) ? lawOfSum(countedParts(index)(), [index], aims) : undefined;

/** Per-occurrence cover of independent stretches: the events' shares of principal add up as losses do. */
export function occurrenceLoss(stretches: readonly IndexEvents[], aims: Aims): Forecast["loss"] | undefined {
  if (!stretches.every(fits)) return undefined;
  const partsOf = stretches.map(countedParts);
  return (layers) => {
    const parts = stretches.flatMap(({ stretch }, n) => partsOf[n](layers[stretch]));
    return lossIn(lawOfSum(parts, stretches, aims), PRINCIPAL);
  };
}
