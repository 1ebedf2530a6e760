// The inputs of light.glsl.
uniform sampler2D sceneSampler;
uniform vec4 sceneSize; // width, height and their inverses
uniform vec4 curve; // linear threshold, knee, brightness cap, gain of unselected pixels
#ifdef ADAPTIVE
uniform sampler2D adaptationSampler;
#endif
#ifdef SELECTION
uniform sampler2D selectedSampler;
uniform vec3 selectedWeight;
uniform vec3 selectedSize; // width, height, and how far the selected light may exceed the picture's
#endif
#ifdef SELECTION_WEIGHTS
uniform sampler2D weightSampler;
#endif
