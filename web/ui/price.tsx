import { useId } from "preact/hooks";
import { lowSpreadReason, type Range, rangeOf } from "../../shared/text/prices.ts";
import { basisPoints, type Format } from "../format.ts";

export const rangeText = (range: Range | undefined, format: Format): string | undefined =>
  range && `${format(range.low)} to ${format(range.high)}`;

/** Under a price, where it could stand, if anything that is uncertain today moves it. */
export function RangeBelow({ of, format }: { readonly of: Parameters<typeof rangeOf>[0]; readonly format: Format }) {
  const text = rangeText(rangeOf(of), format);
  return text ? <small class="below">{text}</small> : null;
}

type Spread = Parameters<typeof lowSpreadReason>[0] & { readonly fairSpread?: number | null };

/** One below the yearly expected loss looks like a mistake, so it comes with its reason. */
export function FairSpread({ of }: { readonly of: Spread }) {
  const id = useId();
  const reason = lowSpreadReason(of);
  return (
    <>
      {basisPoints(of.fairSpread)}
      {reason && (
        <small class="below">
          <button type="button" class="badge" popovertarget={id} title={reason}>
            why low?
          </button>
          <div id={id} popover="auto" class="notice plain">
            {reason}
          </div>
        </small>
      )}
    </>
  );
}
