// A slider with a field for typing its value. Both are the browser's own controls, so keyboards,
// touch and screen readers work as they do elsewhere. The server reads what is typed, which may
// have a unit, as "80,000 lb" does.

import { boardFor, isOlder } from "./board.js";

const KEYS_REST_MS = 350; // A run of key presses counts as one drag.
const ARROWS = { ArrowUp: 1, ArrowDown: -1 };
const HTML = `
  <div class="spanlife-slider-head">
    <span><label></label><button type="button" aria-expanded="false">?</button></span>
    <span class="spanlife-slider-value">
      <input type="text" role="spinbutton" maxlength="40" autocomplete="off" spellcheck="false">
      <span aria-hidden="true"></span>
    </span>
  </div>
  <input type="range">
  <p class="spanlife-slider-help" hidden></p>
  <p class="spanlife-slider-refused" role="alert"></p>`;

let count = 0;

class Slider {
  stamp = { edit: -1, run: 0 };
  edited = 0; // The number of this slider's last edit

  constructor(root) {
    root.innerHTML = HTML;
    const find = (selector) => root.querySelector(selector);
    this.label = find("label");
    this.range = find("[type=range]");
    this.field = find("[type=text]");
    this.unit = find(".spanlife-slider-value span");
    this.helpButton = find("button");
    this.help = find(".spanlife-slider-help");
    this.refused = find(".spanlife-slider-refused");
    this.label.htmlFor = this.range.id = `spanlife-slider-${++count}`;
    this.help.id = `${this.range.id}-help`;
    this.range.setAttribute("aria-describedby", this.help.id);
    this.listen();
  }

  listen() {
    const { range, field } = this;
    range.addEventListener("pointerdown", () => {
      this.held = true;
      const over = new AbortController();
      const letGo = () => {
        over.abort();
        this.held = false;
        this.board.release();
      };
      for (const type of ["pointerup", "touchend", "touchcancel", "blur"]) {
        addEventListener(type, letGo, { signal: over.signal });
      }
    });
    range.addEventListener("input", () => this.followTrack());
    range.addEventListener("blur", () => this.board.release());
    field.addEventListener("input", () => {
      this.typing = true;
      this.fitField();
    });
    field.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && this.typing) return this.takeTyped();
      const way = ARROWS[event.key];
      if (!way) return;
      event.preventDefault();
      const from = (this.typing && Number(field.value)) || this.value;
      this.typing = false;
      range.value = from; // The track takes the nearest step, which may be the next one already.
      if (way * (range.valueAsNumber - from) <= 0) range.stepUp(way);
      this.followTrack();
    });
    field.addEventListener("blur", () => {
      if (this.typing) this.takeTyped();
      this.board.release();
    });
    this.helpButton.addEventListener("click", () => {
      this.help.hidden = !this.help.hidden;
      this.helpButton.ariaExpanded = String(!this.help.hidden);
    });
  }

  // Only typing counts. The field may show a rounded value, which must not replace the exact one.
  takeTyped() {
    this.typing = false;
    const text = this.field.value.trim();
    if (!text) return this.display(this.value);
    this.send(text);
    this.board.release();
  }

  followTrack() {
    this.display(this.range.valueAsNumber);
    this.send(this.value);
    if (!this.held) this.timer = setTimeout(() => this.board.release(), KEYS_REST_MS);
  }

  // A number is a place on the track, and text is what was typed.
  send(entry) {
    clearTimeout(this.timer);
    this.board.movingInSidebar = Boolean(this.range.closest("[data-testid=stSidebar]"));
    this.edited = this.board.move(this.key, entry);
  }

  // Streamlit has run the page.
  update(data, tellStreamlit) {
    const board = boardFor(data.board);
    if (board !== this.board) {
      this.board?.leave(this.board.sliders, this);
      Object.assign(this, { board, stamp: { edit: -1, run: 0 }, edited: 0 });
    }
    Object.assign(this, { key: data.key, tellStreamlit });
    this.label.textContent = data.label;
    this.unit.textContent = data.unit;
    this.help.textContent = this.helpButton.title = data.help;
    this.helpButton.ariaLabel = `About ${data.label}`;
    this.field.ariaLabel = data.unit ? `${data.label}, in ${data.unit}` : data.label;
    this.range.step = data.step;
    this.field.inputMode = data.keypad;
    this.range.disabled = this.field.disabled = data.disabled;
    this.show(data.state, data);
    board.join(board.sliders, this, data);
  }

  show(state, stamp) {
    if (stamp.edit < this.edited || isOlder(stamp, this.stamp)) return;
    this.stamp = { edit: stamp.edit, run: stamp.run };
    if (this.refused.textContent !== state.refused) this.refused.textContent = state.refused;
    const shown = JSON.stringify([state, this.key, this.edited]);
    if (state.value === undefined || shown === this.shown) return;
    this.shown = shown;
    [this.range.min, this.range.max] = [state.low, state.high];
    [this.field.ariaValueMin, this.field.ariaValueMax] = [state.low, state.high];
    this.display(state.value);
  }

  display(value) {
    const { range, field } = this;
    this.value = value;
    range.value = value;
    range.ariaValueText = `${value} ${this.unit.textContent}`.trim();
    range.style.setProperty("--share", (range.value - range.min) / (range.max - range.min));
    field.ariaValueNow = value;
    if (!this.typing) field.value = value;
    this.fitField();
  }

  // The field holds still during a drag: it fits any value on the track, and the last one off it.
  fitField() {
    const { range, field } = this;
    const decimals = range.step.split(".")[1]?.length ?? 0;
    const longest = Number(range.max).toFixed(decimals).length;
    const least = this.held ? this.width : 2;
    this.width = Math.max(longest, Math.min(field.value.length, 14), least);
    field.style.width = `${this.width + 0.3}ch`;
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".spanlife-slider");
  const slider = (root.slider ??= new Slider(root));
  slider.update(data, (edit) => setStateValue("edit", edit));
  // Streamlit also cleans up after a call that a newer one has overtaken.
  const call = (root.latestCall = Symbol());
  return () => {
    if (root.latestCall !== call) return;
    if (slider.held) slider.board.release();
    slider.board.leave(slider.board.sliders, slider);
  };
}
