// The inputs of light.wgsl.
var sceneSampler: texture_2d<f32>;
uniform sceneSize: vec4f; // width, height and their inverses
uniform curve: vec4f; // linear threshold, knee, brightness cap, gain of unselected pixels
#ifdef ADAPTIVE
var adaptationSampler: texture_2d<f32>;
#endif
#ifdef SELECTION
var selectedSampler: texture_2d<f32>;
uniform selectedWeight: vec3f;
uniform selectedSize: vec3f; // width, height, and how far the selected light may exceed the picture's
#endif
#ifdef SELECTION_WEIGHTS
var weightSampler: texture_2d<f32>;
#endif
