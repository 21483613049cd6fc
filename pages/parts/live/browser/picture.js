// Saves a chart as a file for print: dark ink on white, at one size whatever the screen.

import { AXIS } from "./curves.js";

const ON_PAPER = {
  ink: "#222",
  muted: "#777",
  grid: "#ddd",
  paper: "#fff",
  font: "Arial, Helvetica, sans-serif",
};
const DPI = 300;
const CSS_DPI = 96;
const WIDTH = 7 * CSS_DPI;
const LEAST_HEIGHT = 240;
const BORDER = 12;

// The figure, with the colours that it leaves to a theme filled in.
export function themed(figure, theme) {
  return figure.replace(/"@(ink|muted|grid|paper|font)"/g, (_, name) => JSON.stringify(theme[name]));
}

// It is drawn anew from the server's figure, so it has no zoom and no curve from before a move.
export async function savePicture({ name, figure, height }, format) {
  const { data, layout } = JSON.parse(themed(figure, ON_PAPER));
  for (const [key, axis] of Object.entries(layout)) {
    if (AXIS.test(key)) axis.automargin ??= true;
  }
  layout.paper_bgcolor = ON_PAPER.paper;
  for (const side of "lrtb") layout.margin[side] = (layout.margin[side] ?? 0) + BORDER;
  const size = { width: WIDTH, height: Math.max(height, LEAST_HEIGHT) + 2 * BORDER };
  const scale = format === "png" ? DPI / CSS_DPI : 1;
  const image = await window.Plotly.toImage(
    { data, layout },
    { format, scale, ...size, imageDataOnly: true },
  );
  const parts = format === "png" ? withResolution(image) : [image];
  const type = format === "png" ? "image/png" : "image/svg+xml";
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement("a"), { href, download: `spanlife-${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// A canvas states no resolution, so a word processor would place its picture three times too large.
// This is PNG's pHYs chunk for 300 dpi, which is 11,811 pixels a metre, with its checksum.
const RESOLUTION = [
  [0, 0, 0, 9],
  [0x70, 0x48, 0x59, 0x73],
  [0, 0, 0x2e, 0x23, 0, 0, 0x2e, 0x23, 1],
  [0x78, 0xa5, 0x3f, 0x76],
].flat();
const HEADER_BYTES = 33;

function withResolution(base64) {
  const png = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return [png.subarray(0, HEADER_BYTES), Uint8Array.from(RESOLUTION), png.subarray(HEADER_BYTES)];
}
