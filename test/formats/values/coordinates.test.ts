import { expect, test } from "@jest/globals";
import { firstEvent } from "../support.ts";

const placed = (header, cells) => firstEvent([`time;mag;${header}`, `2016-02-03;5;${cells}`]);

test.each([
  ["lat;lon", "-33,5;-71,250"],
  ["lat;lon", "−33.5;288.75"],
  ["lat;lon", "33.5S;71.25 W"],
  ["lat;lon", "S 33.5°;O 71.25º"],
  ["lat;lon", `33°30'S;71°15'00"W`],
  ["lat;lon", "-33 30 0;-71:15"],
  ["Lat (°S);Lon (°W)", "33.5;71.25"],
  ["Lat (N/S);Lon (E/W)", "-33.5;-71.25"],
  ["Latitud / Longitud", "-33.5 -71.25"],
  ["lat_lon", "-33.5,-71.25"],
])("%s written as %s is read", async (header, cells) => {
  expect(await placed(header, cells)).toMatchObject({ latitude: -33.5, longitude: -71.25 });
});

test.each(["90.1;0", "0;361", "0;-181", "33.5W;71", "33°61'S;71"])("%s is refused by row", (cells) =>
  expect(placed("lat;lon", cells)).rejects.toThrow(/^Row 2: l/),
);
