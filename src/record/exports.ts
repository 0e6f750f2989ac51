import { escapeMarkup } from "./markup.js";
import type { Moment } from "./moments.js";

/** A text format that is written as the log is read. */
export interface Export {
  readonly head: string;
  add(moment: Moment): string;
  tail(): string;
}

/** A spreadsheet takes a cell that begins with one of these for a formula, spaces before it or not. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

function textCell(text: string | undefined): string {
  if (text === undefined) return "";
  // Where the list separator is a semicolon, a spreadsheet starts a new cell after each, within quotes too.
  const parts = text.replace(/\p{Cc}/gu, " ").split(";");
  const safe = parts.map((part) => (FORMULA.test(part.replaceAll('"', "")) ? `'${part}` : part)).join(";");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvExport(startMs: number): Export {
  return {
    head: "time_s,time_utc,latitude,longitude,sea_altitude_m,altitude_m,speed_mps,battery_percent,flying_state,event\r\n",
    add(moment) {
      const cells = [
        (moment.timeMs / 1000).toFixed(3),
        new Date(startMs + moment.timeMs).toISOString(),
        ...[moment.latitude, moment.longitude].map((degrees) => degrees?.toFixed(7)),
        ...[moment.seaAltitudeM, moment.altitudeM, moment.speedMps].map((value) => value?.toFixed(2)),
        moment.batteryPercent,
        ...[moment.flyingState, moment.event].map(textCell),
      ];
      return `${cells.join(",")}\r\n`;
    },
    tail: () => "",
  };
}

/** GPX 1.1, with a segment for each stretch that has a position. */
export function gpxExport(startMs: number, name: string): Export {
  let isInSegment = false;
  const setInSegment = (wanted: boolean) => {
    const tag = wanted === isInSegment ? "" : wanted ? "    <trkseg>\n" : "    </trkseg>\n";
    isInSegment = wanted;
    return tag;
  };
  return {
    head:
      '<?xml version="1.0" encoding="UTF-8"?>\n' +
      '<gpx version="1.1" creator="Voltige" xmlns="http://www.topografix.com/GPX/1/1">\n' +
      `  <trk>\n    <name>${escapeMarkup(name)}</name>\n`,
    add({ latitude, longitude, seaAltitudeM, timeMs, event }) {
      if (latitude === undefined || longitude === undefined) return setInSegment(false);
      if (event !== undefined) return "";
      // GPX has a longitude of -180 and none of 180, and its numbers have no exponent.
      const place = `lat="${latitude.toFixed(7)}" lon="${longitude.toFixed(7).replace(/^180/, "-180")}"`;
      const height = Math.abs(seaAltitudeM ?? NaN) < 1e6 ? `<ele>${seaAltitudeM!.toFixed(2)}</ele>` : "";
      const time = `<time>${new Date(startMs + timeMs).toISOString()}</time>`;
      return `${setInSegment(true)}      <trkpt ${place}>${height}${time}</trkpt>\n`;
    },
    tail: () => `${setInSegment(false)}  </trk>\n</gpx>\n`,
  };
}
