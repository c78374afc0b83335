import { sum } from "../../numerics/arrays.ts";
import type { Distribution } from "../../probability/distribution.ts";
import { constant } from "../../probability/laws/discrete.ts";
import type { Revisions } from "../../probability/loss-model.ts";
import { distributionOf } from "../../probability/severity.ts";
import { mixture } from "../../probability/transforms.ts";
import type { PosteriorCell } from "../posterior-cell.ts";
import { type Rise, tabulatedLoss } from "../tabulated-loss.ts";
import { ceilingOf, chancesGiven, driftGiven, errorLaws, errorSize, laterError } from "./process.ts";

/** An estimate as it stands at `age`, in years. A `reported` of 0 means that none has been published. */
export interface PublishedEstimate {
  readonly revisions: Revisions;
  readonly age: number;
  readonly reported: number;
  readonly posterior: readonly PosteriorCell[];
}

/** The error at a `later` age as a mixture of normal laws, given the ultimate K. Each mean rises by its `slope` with ln K. */
function laterErrors({ revisions, age, reported }: PublishedEstimate, later: number) {
  const laws = errorLaws(revisions, reported === 0 ? later : age);
  const lefts = laws.map((law) => errorSize(law.decay, later) / law.size);
  return (ultimate: number) => {
    if (reported === 0) return laws.map(({ weight, mean, sd }) => ({ weight, mean, sd, slope: 0 }));
    const error = Math.log(ultimate / reported);
    const chances = chancesGiven(laws, error);
    return laws
      .map((law, i) => {
        const left = lefts[i];
        return {
          weight: chances[i],
          mean: laterError(error, driftGiven(law, error, 0), law.noise, left, 0),
          sd: left * law.noise * Math.sqrt((1 - left) ** 2 * law.driftShare + 1 - left ** 2),
          slope: laterError(1, law.driftShare, 0, left, 0),
        };
      })
      .filter(({ weight }) => weight > 1e-6);
  };
}

type LaterErrors = ReturnType<typeof laterErrors>;

function atPoint(reported: number, ultimate: number, errorsGiven: LaterErrors): Distribution {
  if (ultimate === 0) return constant(0);
  const laws = errorsGiven(ultimate);
  if (laws.every(({ sd }) => sd < 1e-12)) return constant(ultimate * Math.exp(-laws[0].mean));
  return distributionOf({
    type: "mixture",
    components: laws.map(({ mean, sd }) => ({
      type: "lognormal",
      meanlog: Math.log(ultimate) - mean,
      sdlog: Math.max(sd, 1e-12),
    })),
    weights: laws.map(({ weight }) => weight),
    cap: ceilingOf(ultimate, reported),
  });
}

function risesIn(reported: number, cell: PosteriorCell, errorsGiven: LaterErrors): Rise[] {
  const ends = [reported + cell.low, reported + cell.high];
  const middle = (ends[0] + ends[1]) / 2;
  return errorsGiven(middle).map(({ weight, mean, sd, slope }) => {
    const [low, high] = ends.map((ultimate) => ({
      base: -reported,
      size: middle * (ultimate / middle) ** (1 - slope) * Math.exp(-mean),
      most: ceilingOf(ultimate, reported) - reported,
    }));
    return { weight: cell.weight * weight, sdlog: sd, low, high };
  });
}

/** The law of the estimate at a `later` age. It is exact where the ultimate is a point, and tabulated elsewhere. */
export function revisedLoss(standing: PublishedEstimate, later: number): Distribution {
  const [{ reported, posterior }, errorsGiven] = [standing, laterErrors(standing, later)];
  const parts = posterior
    .filter(({ low, high }) => low === high)
    .map(({ low, weight }) => ({ law: atPoint(reported, reported + low, errorsGiven), weight }));
  const ranges = posterior.filter(({ low, high }) => low < high);
  if (ranges.length > 0) {
    const rises = ranges.flatMap((cell) => risesIn(reported, cell, errorsGiven));
    parts.push({ law: tabulatedLoss(reported, rises, ranges), weight: sum(ranges.map(({ weight }) => weight)) });
  }
  return mixture(
    parts.map(({ law }) => law),
    parts.map(({ weight }) => weight),
  );
}
