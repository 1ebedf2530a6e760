// Ends the vertex shader. It moves the surface a few steps of the depth buffer towards the camera.
#ifdef USE_REVERSE_DEPTHBUFFER
gl_Position.z += 1e-6 * abs(gl_Position.z);
#else
gl_Position.z -= 1e-6 * gl_Position.w;
#endif
