// Ends the vertex shader. It moves the surface a few steps of the depth buffer towards the camera.
#ifdef USE_REVERSE_DEPTHBUFFER
vertexOutputs.position.z += 1e-6 * abs(vertexOutputs.position.z);
#else
vertexOutputs.position.z -= 1e-6 * vertexOutputs.position.w;
#endif
