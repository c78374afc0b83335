import { checkLimit } from "../limits.ts";
import { detached } from "../reading.ts";
import type { Grid, GridRow } from "../source/grid.ts";
import { childrenNamed, elementsIn, textAt, type XmlElement } from "../source/xml.ts";

const HEADER = [
  "id",
  "type",
  "updated",
  "place",
  "time",
  "latitude",
  "longitude",
  "depth (m)",
  "magnitude",
  "magType",
  "ids",
];

export const isQuakeMl = (text: string): boolean =>
  /^\s*(?=<).*?<(\w+:)?(quakeml|eventParameters)\b/s.test(text.slice(0, 4000));

/** The id that the agency's other formats give: `us6000mtli` from USGS's attributes, or the end of the resource name. */
function agencyId({ attributes }: XmlElement): string {
  const { eventsource, eventid, publicID = "" } = attributes;
  if (eventsource && eventid) return (eventsource + eventid).toLowerCase();
  const queried = /\b(?:eventid|evid)=([^&;]+)/i.exec(publicID)?.[1];
  const last = publicID
    .split("/")
    .slice(1)
    .findLast((segment) => /\d/.test(segment));
  return queried ?? last?.replace(/\.(quakeml|xml)$/, "") ?? publicID;
}

/** USGS marks each origin and magnitude with its network's id for the event. It may send only the preferred ones. */
function otherIds(event: XmlElement): string {
  const own = agencyId(event);
  return [...childrenNamed(event, "origin"), ...childrenNamed(event, "magnitude")]
    .filter(({ attributes }) => attributes.eventsource && attributes.eventid)
    .map(agencyId)
    .filter((id, at, ids) => id !== own && ids.indexOf(id) === at)
    .join();
}

/** The child that the event names as preferred, or else the first that `isBest`, or else the first. */
function preferred(
  event: XmlElement,
  name: string,
  idName: string,
  isBest = (_: XmlElement) => true,
): XmlElement | undefined {
  const all = childrenNamed(event, name);
  const id = textAt(event, idName);
  const standing = all.filter((child) => textAt(child, "evaluationStatus") !== "rejected");
  return all.find((child) => child.attributes.publicID?.trim() === id) ?? standing.find(isBest) ?? standing[0];
}

function eventCells(event: XmlElement): string[] {
  const origin = preferred(event, "origin", "preferredOriginID");
  const magnitude = preferred(event, "magnitude", "preferredMagnitudeID", (child) =>
    /^mw/i.test(textAt(child, "type")),
  );
  return [
    agencyId(event),
    textAt(event, "type"),
    textAt(event, "creationInfo", "modificationTime") || textAt(event, "creationInfo", "creationTime"),
    textAt(event, "description", "text"),
    ...["time", "latitude", "longitude", "depth"].map((name) => textAt(origin, name, "value")),
    textAt(magnitude, "mag", "value"),
    textAt(magnitude, "type"),
    otherIds(event),
  ];
}

/** A row for each event, numbered by the line on which it opens. */
export function quakeMlGrid(xml: string): Grid {
  const rows: GridRow[] = [];
  for (const event of elementsIn(xml, "event")) {
    checkLimit("rows", rows.push({ number: event.line, cells: eventCells(event).map(detached) }));
  }
  return { format: "quakeml", rowName: "row", header: HEADER, rows: () => rows };
}
