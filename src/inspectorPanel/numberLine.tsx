import React, { type ReactElement } from "react";
import { sliderOf } from "../settings/controls.js";
import { clampToRange, type NumberParameter } from "../settings/parameter.js";
import { PropertyLine, Slider, SpinButton, type Input, type Line } from "./inspectorParts.js";

/**
 * A range whose ends differ by this factor gets a logarithmic slider. On a linear one its low end would be a pixel
 * wide.
 */
const WIDE_RANGE = 1000;
const LOG_STEPS = 200;

type Props = Line & Input<number> & { parameter: NumberParameter };

type SliderProps = Input<number> & ReturnType<typeof sliderOf>;

/**
 * A slider for the useful range, and a text box that accepts any valid value. Before version 9.33, the Inspector's own
 * pair of them refuses a typed value beyond the slider's ends.
 */
export function NumberLine({ parameter, ...line }: Props): ReactElement {
  const { value, onChange, disabled } = line;
  const range = sliderOf(parameter);
  const isWide = range.min > 0 && range.max / range.min >= WIDE_RANGE;
  const RangeSlider = isWide ? LogSlider : LinearSlider;
  const step = isWide ? undefined : range.step;
  const validator = (typed: number) =>
    clampToRange(parameter, typed) === typed && (!parameter.integer || Number.isInteger(typed));
  // Steps add up with an error, which makes 0.3 into 0.30000000000000004.
  const input = { value, disabled, onChange: (next: number) => onChange(next && Number(next.toPrecision(12))) };

  return (
    <PropertyLine {...line}>
      <div data-bloom-number="" style={{ display: "grid", gridTemplateColumns: "75px 75px", alignItems: "center" }}>
        <style>{"[data-bloom-number] .fui-Slider { min-width: 0; }"}</style>
        <RangeSlider {...input} {...range} />
        <SpinButton {...input} step={step} validator={validator} disableDragButton />
      </div>
    </PropertyLine>
  );
}

function LinearSlider({ value, onChange, disabled, min, max, step }: SliderProps): ReactElement {
  return <Slider value={value} min={min} max={max} step={step} disabled={disabled} onChange={onChange} />;
}

function LogSlider({ value, onChange, disabled, min, max }: SliderProps): ReactElement {
  const position = (LOG_STEPS * Math.log(value / min)) / Math.log(max / min);
  const slideTo = (to: number) => onChange(Number((min * (max / min) ** (to / LOG_STEPS)).toPrecision(2)));
  return <Slider value={position} min={0} max={LOG_STEPS} disabled={disabled} onChange={slideTo} />;
}
