#include "../include/taps.wgsl"

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = 0.25 * (tap(-1.0, -1.0) + tap(1.0, -1.0) + tap(-1.0, 1.0) + tap(1.0, 1.0));
}
