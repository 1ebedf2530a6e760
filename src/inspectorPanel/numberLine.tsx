import React, { type ReactElement } from "react";
import { sliderOf } from "../settings/controls.js";
import { clampToRange, type NumberParameter } from "../settings/parameter.js";
import { PropertyLine, Slider, SpinButton, SyncedSliderPropertyLine, type Input, type Line } from "./inspectorParts.js";

/**
 * A range whose ends differ by this factor gets a logarithmic slider. On a linear one its low end would be a pixel
 * wide.
 */
const WIDE_RANGE = 1000;
const LOG_STEPS = 200;

type Props = Line & Input<number> & { parameter: NumberParameter };

/** A slider for the useful range, and a text box that accepts any valid value. */
export function NumberLine({ parameter, ...line }: Props): ReactElement {
  const range = sliderOf(parameter);
  const validator = (value: number) =>
    clampToRange(parameter, value) === value && (!parameter.integer || Number.isInteger(value));

  if (range.min > 0 && range.max / range.min >= WIDE_RANGE) {
    return (
      <PropertyLine {...line}>
        <LogSlider {...line} {...range} validator={validator} />
      </PropertyLine>
    );
  }

  // The slider multiplies by its step, which makes 0.3 into 0.30000000000000004.
  const onChange = (value: number) => line.onChange(value && Number(value.toPrecision(12)));
  return <SyncedSliderPropertyLine {...line} {...range} unboundedInput validator={validator} onChange={onChange} />;
}

function LogSlider(props: Input<number> & { min: number; max: number; validator(value: number): boolean }) {
  const { value, onChange, disabled, min, max, validator } = props;
  const position = (LOG_STEPS * Math.log(value / min)) / Math.log(max / min);
  const slideTo = (to: number) => onChange(Number((min * (max / min) ** (to / LOG_STEPS)).toPrecision(2)));

  return (
    <div data-bloom-ratio="" style={{ display: "grid", gridTemplateColumns: "75px 75px", alignItems: "center" }}>
      <style>{"[data-bloom-ratio] .fui-Slider { min-width: 0; }"}</style>
      <Slider value={position} min={0} max={LOG_STEPS} disabled={disabled} onChange={slideTo} />
      <SpinButton value={value} validator={validator} disabled={disabled} disableDragButton onChange={onChange} />
    </div>
  );
}
