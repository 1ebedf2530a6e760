// Ends a fragment shader that may write its own depth, which the vertex shader's bias does not reach.
#ifdef LOGARITHMICDEPTH
gl_FragDepthEXT -= 1e-6;
#endif
