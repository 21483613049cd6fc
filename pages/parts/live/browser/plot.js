// Draws a Plotly figure in place. Streamlit's own chart mounts anew on each change, which loses the
// zoom and flashes blank. During a drag the axes hold still, and the curve from before is a ghost.

import { AXIS, copyLine, groupOf, moveCurves, outlineOf, withDotOf } from "./curves.js";
import { savePicture, themed } from "./picture.js";

const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d"]],
};
const GHOST = { name: "Before the move", opacity: 0.32, showlegend: false };

let loading;

function loadPlotly() {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL("../plotly.min.js", import.meta.url);
    script.onload = resolve;
    script.onerror = () => {
      loading = undefined;
      reject(new Error("The chart library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return loading;
}

// The colours that a figure leaves to the theme.
function themeOf(element) {
  const style = getComputedStyle(element);
  const ink = style.color.match(/[\d.]+/g).slice(0, 3).join(",");
  return {
    ink: `rgb(${ink})`,
    muted: `rgba(${ink},0.6)`,
    grid: `rgba(${ink},0.13)`,
    paper: style.getPropertyValue("--st-background-color"),
    font: style.fontFamily,
  };
}

// The curve that a chart is about is its widest line.
function mainCurve(traces) {
  const lines = traces.filter((trace) => trace.mode === "lines" && !trace.fill);
  return lines.sort((one, other) => (other.line?.width ?? 0) - (one.line?.width ?? 0))[0];
}

export class Plot {
  revision = 0;
  inView = true;

  constructor(element) {
    this.element = element;
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: Math.round(contentRect.width), height: Math.round(contentRect.height) };
      this.draw();
    });
    this.observer.observe(element);
    this.watcher = new IntersectionObserver((entries) => {
      this.inView = entries.at(-1).isIntersecting;
      if (this.holding) this.draw();
    });
    this.watcher.observe(element);
  }

  show({ name, figure, description, height }) {
    this.name = name;
    this.figure = figure;
    if (height !== this.height) this.element.style.height = `${(this.height = height)}px`;
    this.element.ariaLabel = description;
    this.draw();
  }

  async save(format) {
    await loadPlotly();
    await savePicture(this, format);
  }

  hold({ ghost }) {
    if (!this.onScreen || this.element.hidden) return;
    this.holding = { ghost, moved: false };
    this.holdAxes();
  }

  // An axis that was given a range keeps that very setting, which also keeps a visitor's zoom.
  holdAxes() {
    const { layout } = this.onScreen;
    const axes = Object.entries(this.element._fullLayout).filter(([name]) => AXIS.test(name));
    this.holding.axes = Object.fromEntries(
      axes.map(([name, { autorange, range }]) => [
        name,
        autorange ? { ...layout[name], autorange: false, range: [...range] } : layout[name],
      ]),
    );
  }

  release() {
    const moved = this.holding?.moved;
    this.holding = undefined;
    if (moved) this.drawn = "";
    // The last frame may still be on its way, and one full redraw is enough.
    if (moved) this.timer = setTimeout(() => this.draw(), 50);
  }

  dropGhost() {
    this.ghost = undefined;
  }

  draw() {
    if (!this.figure || !this.size?.width) return;
    if (!window.Plotly) {
      const explain = (error) => (this.element.textContent = error.message);
      return void loadPlotly().then(() => this.draw(), explain);
    }
    if (!this.holding) this.theme = themeOf(this.element);
    const text = themed(this.figure, this.theme);
    const drawn = `${this.size.width} by ${this.size.height}: ${text}`;
    if (drawn === this.drawn) return;
    if (this.holding && !this.holding.moved) this.startMoving();
    if (this.holding && !this.inView) return;
    if (this.drawn === undefined) this.element.textContent = "";
    this.drawn = drawn;

    const figure = JSON.parse(text);
    Object.assign(figure.layout, this.size);
    const held = this.holding && !this.isOutOfView(figure.data);
    this.onScreen = figure;
    if (held && this.move(withDotOf(this.redrawn, figure))) return;
    [this.redrawn, this.outline] = [figure, outlineOf(figure)];
    // Plotly writes into what it is given, so it gets a copy.
    this.redraw(JSON.parse(text), held ? this.holding.axes : {});
    if (this.holding && !held) this.holdAxes();
  }

  move(figure) {
    return outlineOf(figure) === this.outline && moveCurves(this.element, figure);
  }

  // The first frame of a drag that differs. Until the next redraw, a copy stands in for the ghost.
  startMoving() {
    this.holding.moved = true;
    const { data } = this.onScreen;
    const curve = this.holding.ghost && mainCurve(data);
    if (!curve) return;
    this.ghost = { ...curve, ...GHOST };
    this.copy?.remove();
    groupOf(this.element, this.redrawn.data.length)?.querySelector(".js-line")?.setAttribute("d", "");
    this.copy = copyLine(this.element, data.indexOf(curve), GHOST.opacity);
  }

  redraw({ data, layout }, axes) {
    this.copy?.remove();
    const traces = this.ghost ? [...data, this.ghost] : data;
    // Plotly cannot see that curves were moved behind its back, so it is told to redraw all.
    const whole = { ...layout, ...axes, ...this.size, datarevision: ++this.revision };
    window.Plotly.react(this.element, traces, whole, CONFIG);
  }

  // Held axes give way, once, when the main curve has left them altogether.
  isOutOfView(traces) {
    const curve = mainCurve(traces);
    const { xaxis, yaxis } = this.element._fullLayout;
    if (!curve || curve.xaxis || curve.yaxis) return false;
    const within = (axis, value) => Math.abs(axis.d2p(value) / axis._length - 0.5) <= 0.5;
    return !curve.x.some((x, index) => within(xaxis, x) && within(yaxis, curve.y[index]));
  }

  remove() {
    clearTimeout(this.timer);
    this.observer.disconnect();
    this.watcher.disconnect();
    this.figure = undefined;
    window.Plotly?.purge(this.element);
  }
}
