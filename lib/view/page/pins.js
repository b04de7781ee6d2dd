// The backlight, the buzzer and the outputs, and the inputs that the model has.

import { find, make, setText } from "./dom.js";
import { isBusy, sendLatest, sendStep } from "./queue.js";

const PINS = [1, 2, 3, 4, 5, 6, 7, 8];
const FULL_SCALE = 5000;

const card = find("pins", HTMLElement);
const light = find("light", HTMLElement);
const buzzer = find("buzzer", HTMLElement);
const inputRow = find("input-row", HTMLElement);
const analogRows = find("analog", HTMLElement);
const outputs = PINS.map(makeOutput);
const inputs = PINS.map(makeInput);
const channels = [1, 2].map(makeChannel);
let levels = 0;

/** @param {number} pin */
function makeOutput(pin) {
  const lamp = make("span", "", String(pin));
  lamp.setAttribute("role", "img");
  return lamp;
}

/** @param {number} pin */
function makeInput(pin) {
  const button = make("button", "", String(pin));
  button.setAttribute("aria-label", `Input ${pin} high`);
  button.title = `Input ${pin}: filled is high`;
  button.addEventListener("click", () => {
    showInputs(levels ^ (1 << (pin - 1)));
    sendStep(`inputs 0x${levels.toString(16).toUpperCase().padStart(2, "0")}`);
  });
  return button;
}

/**
 * @param {"range" | "number"} type
 * @param {number} channel
 */
function makeVoltageControl(type, channel) {
  const control = Object.assign(make("input"), { type, min: "0", max: String(FULL_SCALE) });
  control.setAttribute("aria-label", `Analog ${channel} in millivolts`);
  return control;
}

/** @param {number} channel */
function makeChannel(channel) {
  const slider = makeVoltageControl("range", channel);
  const field = makeVoltageControl("number", channel);
  const send = () => {
    field.value = slider.value;
    sendLatest(`analog ${channel}`, `analog ${channel},${slider.value}`);
  };
  slider.addEventListener("input", send);
  field.addEventListener("change", () => {
    // The slider rounds the value, and keeps it in range.
    slider.value = field.value || slider.value;
    send();
  });
  analogRows.append(
    make("span", "", `Analog ${channel}`),
    make("div", "level", slider, field, "mV"),
  );
  return { slider, field };
}

/** @param {number} fresh */
function showInputs(fresh) {
  levels = fresh;
  inputs.forEach((button, bit) => {
    button.setAttribute("aria-pressed", String(((levels >> bit) & 1) === 1));
  });
}

/** @param {number[]} voltages */
function showVoltages(voltages) {
  voltages.map(String).forEach((millivolts, index) => {
    const { slider, field } = channels[index];
    // What is being typed stays until the voltage changes.
    if (slider.value !== millivolts || field !== document.activeElement) field.value = millivolts;
    slider.value = millivolts;
  });
}

/** @param {import("./server.js").State} state */
export function showPins(state) {
  light.classList.toggle("on", state.light);
  setText(light, state.light ? `on, ${state.brightness}%` : "off");
  buzzer.classList.toggle("on", state.buzzer);
  setText(buzzer, state.buzzer ? "sounding" : "off");
  outputs.forEach((lamp, bit) => {
    const high = lamp.classList.toggle("on", ((state.outputs >> bit) & 1) === 1);
    lamp.setAttribute("aria-label", `Output ${bit + 1} ${high ? "high" : "low"}`);
  });
  inputRow.hidden = !state.hasInputs;
  analogRows.hidden = state.analog.length === 0;
  // A control is ahead of the display while its steps are under way, and must not jump back.
  if (isBusy() && card.contains(document.activeElement)) return;
  showInputs(state.inputs);
  showVoltages(state.analog);
}

find("outputs", HTMLElement).append(...outputs);
find("inputs", HTMLElement).append(...inputs);
find("reset", HTMLButtonElement).addEventListener("click", () => sendStep("reset"));
